(* A binary tree has one more leaf than it has inner nodes. *)
type tree = Leaf | Node of tree * int * tree

let rec leaves t = match t with Leaf -> 1 | Node (l, _, r) -> leaves l + leaves r
let rec nodes t = match t with Leaf -> 0 | Node (l, _, r) -> nodes l + 1 + nodes r

let main t = assert (leaves t = nodes t + 1)
