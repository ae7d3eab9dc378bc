(* A tree is read as the word of its elements from left to right, so what is known about lists
   carries over. *)
type tree = Leaf | Node of tree * int * tree

let rec inorder t =
  match t with
  | Leaf -> []
  | Node (left, x, right) -> inorder left @ x :: inorder right

let rec mirror t =
  match t with
  | Leaf -> Leaf
  | Node (left, x, right) -> Node (mirror right, x, mirror left)

let main t = assert (inorder (mirror t) = List.rev (inorder t))
