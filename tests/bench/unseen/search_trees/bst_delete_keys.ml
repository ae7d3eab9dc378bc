(* Deleting from a binary search tree removes just that key from the inorder listing. *)
type tree = Leaf | Node of tree * int * tree

let rec for_all p = function
  | Leaf -> true
  | Node (l, k, r) -> p k && for_all p l && for_all p r

let rec is_bst = function
  | Leaf -> true
  | Node (l, k, r) ->
    for_all (fun y -> y < k) l && for_all (fun y -> y > k) r && is_bst l && is_bst r

let rec remove_min = function
  | Leaf -> invalid_arg "remove_min"
  | Node (Leaf, k, r) -> (k, r)
  | Node (l, k, r) ->
    let least, l' = remove_min l in
    (least, Node (l', k, r))

let rec delete x = function
  | Leaf -> Leaf
  | Node (l, k, r) when x < k -> Node (delete x l, k, r)
  | Node (l, k, r) when x > k -> Node (l, k, delete x r)
  | Node (l, _, Leaf) -> l
  | Node (l, _, r) ->
    let next, r' = remove_min r in
    Node (l, next, r')

let rec keys = function
  | Leaf -> []
  | Node (l, k, r) -> keys l @ (k :: keys r)

let main x t =
  assume (is_bst t);
  assert (keys (delete x t) = List.filter (fun k -> k <> x) (keys t))
