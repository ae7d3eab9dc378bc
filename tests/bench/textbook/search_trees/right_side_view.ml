(* Seen from the right, a tree shows one of its own labels for each level. *)
type 'a tree = Nil | Node of 'a tree * 'a * 'a tree

(* The items of front hide those of back at the same positions. *)
let rec overlay front back =
  match front, back with
  | [], rest | rest, [] -> rest
  | x :: xs, _ :: ys -> x :: overlay xs ys

let rec view = function
  | Nil -> []
  | Node (l, x, r) -> x :: overlay (view r) (view l)

let rec height = function
  | Nil -> 0
  | Node (l, _, r) -> 1 + max (height l) (height r)

let rec contains t y =
  match t with
  | Nil -> false
  | Node (l, x, r) -> x = y || contains l y || contains r y

let main (t : int tree) =
  let seen = view t in
  assert (List.length seen = height t);
  assert (List.for_all (contains t) seen)
