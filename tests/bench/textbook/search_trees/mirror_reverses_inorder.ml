(* Mirroring a tree reverses its inorder listing, and mirroring twice changes nothing. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec mirror = function
  | Leaf -> Leaf
  | Node (l, x, r) -> Node (mirror r, x, mirror l)

let inorder t =
  let rec go t acc =
    match t with
    | Leaf -> acc
    | Node (l, x, r) -> go l (x :: go r acc)
  in
  go t []

let main (t : int tree) =
  assert (inorder (mirror t) = List.rev (inorder t));
  assert (mirror (mirror t) = t)
