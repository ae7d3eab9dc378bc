(* Preorder traversal with an explicit stack and an accumulator equals the recursive one. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec preorder = function
  | Leaf -> []
  | Node (l, x, r) -> (x :: preorder l) @ preorder r

let preorder_iter t =
  let rec loop seen = function
    | [] -> List.rev seen
    | Leaf :: stack -> loop seen stack
    | Node (l, x, r) :: stack -> loop (x :: seen) (l :: r :: stack)
  in
  loop [] [ t ]

let main (t : int tree) = assert (preorder_iter t = preorder t)
