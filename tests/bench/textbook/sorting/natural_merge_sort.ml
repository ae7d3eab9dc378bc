(* Splitting a list into ascending runs and merging them in pairs returns a sorted permutation. *)
let rec runs = function
  | [] -> []
  | x :: rest ->
    (match runs rest with
     | (y :: _ as run) :: others when x <= y -> (x :: run) :: others
     | others -> [ x ] :: others)

let rec merge xs ys =
  match xs, ys with
  | [], l | l, [] -> l
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'

let rec merge_pairs = function
  | a :: b :: rest -> merge a b :: merge_pairs rest
  | short -> short

let rec merge_all = function
  | [] -> []
  | [ run ] -> run
  | many -> merge_all (merge_pairs many)

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (l : int list) =
  let s = merge_all (runs l) in
  assert (sorted s && eq_as_multiset s l)
