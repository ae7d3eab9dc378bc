(* Mirroring a tree reverses its inorder listing and turns its preorder into the reversed postorder. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec mirror = function
  | Leaf -> Leaf
  | Node (l, x, r) -> Node (mirror r, x, mirror l)

let rec preorder = function
  | Leaf -> []
  | Node (l, x, r) -> (x :: preorder l) @ preorder r

let rec inorder = function
  | Leaf -> []
  | Node (l, x, r) -> inorder l @ (x :: inorder r)

let rec postorder = function
  | Leaf -> []
  | Node (l, x, r) -> postorder l @ postorder r @ [ x ]

let main (t : int tree) =
  assert (inorder (mirror t) = List.rev (inorder t));
  assert (preorder (mirror t) = List.rev (postorder t))
