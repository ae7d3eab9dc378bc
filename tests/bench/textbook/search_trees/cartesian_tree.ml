(* The Cartesian tree of a list has that list as its inorder and no node smaller than its parent. *)
type tree = Leaf | Node of tree * int * tree

(* A new last item goes down the right spine until it meets a larger one. *)
let rec add_last t x =
  match t with
  | Node (l, y, r) when y <= x -> Node (l, y, add_last r x)
  | _ -> Node (t, x, Leaf)

let cartesian xs = List.fold_left add_last Leaf xs

let rec inorder = function
  | Leaf -> []
  | Node (l, x, r) -> inorder l @ (x :: inorder r)

let rec above bound = function
  | Leaf -> true
  | Node (l, x, r) -> bound <= x && above x l && above x r

let heap_ordered = function
  | Leaf -> true
  | Node (l, x, r) -> above x l && above x r

let main xs =
  let t = cartesian xs in
  assert (inorder t = xs);
  assert (heap_ordered t)
