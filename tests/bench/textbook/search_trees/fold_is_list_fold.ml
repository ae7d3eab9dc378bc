(* Folding over a tree in order is the same as folding over its inorder listing. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec fold f acc = function
  | Leaf -> acc
  | Node (l, x, r) -> fold f (f (fold f acc l) x) r

let to_list t =
  let rec go t acc =
    match t with
    | Leaf -> acc
    | Node (l, x, r) -> go l (x :: go r acc)
  in
  go t []

let main (f : int -> int -> int) start t =
  assert (fold f start t = List.fold_left f start (to_list t))
