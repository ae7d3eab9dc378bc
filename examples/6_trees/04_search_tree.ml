(* Inserting into a search tree adds one element and keeps the others. *)
type tree = Leaf | Node of tree * int * tree

let rec inorder t =
  match t with
  | Leaf -> []
  | Node (left, x, right) -> inorder left @ x :: inorder right

let rec insert x t =
  match t with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) ->
    if x < y then Node (insert x left, y, right) else Node (left, y, insert x right)

let main x t = assert (eq_as_multiset (inorder (insert x t)) (x :: inorder t))
