(* Right rotations turn a tree into a vine without left children that has the same inorder listing. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec to_vine = function
  | Leaf -> Leaf
  | Node (Leaf, x, r) -> Node (Leaf, x, to_vine r)
  | Node (Node (a, x, b), y, c) -> to_vine (Node (a, x, Node (b, y, c)))

let rec is_vine = function
  | Leaf -> true
  | Node (l, _, r) -> l = Leaf && is_vine r

let rec inorder = function
  | Leaf -> []
  | Node (l, x, r) -> inorder l @ (x :: inorder r)

let main (t : int tree) =
  let vine = to_vine t in
  assert (is_vine vine);
  assert (inorder vine = inorder t)
