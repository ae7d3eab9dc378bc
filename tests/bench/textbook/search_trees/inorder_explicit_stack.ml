(* The tail-recursive inorder traversal with an explicit stack equals the recursive one. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec inorder = function
  | Leaf -> []
  | Node (l, x, r) -> inorder l @ (x :: inorder r)

let inorder_iter t =
  let rec walk acc stack t =
    match t, stack with
    | Node (l, x, r), _ -> walk acc ((x, r) :: stack) l
    | Leaf, (x, r) :: below -> walk (x :: acc) below r
    | Leaf, [] -> List.rev acc
  in
  walk [] [] t

let main (t : int tree) = assert (inorder_iter t = inorder t)
