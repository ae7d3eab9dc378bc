(* Inserting the keys of a search tree in preorder into an empty tree rebuilds the very same tree. *)
type tree = Leaf | Node of tree * int * tree

let rec insert t x =
  match t with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, k, r) ->
    if x < k then Node (insert l x, k, r) else if x > k then Node (l, k, insert r x) else t

let rec preorder = function
  | Leaf -> []
  | Node (l, k, r) -> k :: (preorder l @ preorder r)

let rec is_bst = function
  | Leaf -> true
  | Node (l, k, r) ->
    List.for_all (fun x -> x < k) (preorder l)
    && List.for_all (fun x -> x > k) (preorder r)
    && is_bst l && is_bst r

let main t =
  assume (is_bst t);
  assert (List.fold_left insert Leaf (preorder t) = t)
