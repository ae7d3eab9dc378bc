(* expect: unsafe *)
(* A rotation must keep the order of the elements. This one swaps two subtrees. *)
type tree = Leaf | Node of tree * int * tree

let rec inorder t =
  match t with
  | Leaf -> []
  | Node (left, x, right) -> inorder left @ x :: inorder right

let rotate_right t =
  match t with
  | Node (Node (a, x, b), y, c) -> Node (a, x, Node (c, y, b))
  | _ -> t

let main t = assert (inorder (rotate_right t) = inorder t)
