(* An accumulator makes the traversal linear, and gives the same list. *)
type tree = Leaf | Node of tree * int * tree

let rec inorder t =
  match t with
  | Leaf -> []
  | Node (left, x, right) -> inorder left @ x :: inorder right

let rec flatten t acc =
  match t with
  | Leaf -> acc
  | Node (left, x, right) -> flatten left (x :: flatten right acc)

let main t = assert (flatten t [] = inorder t)
