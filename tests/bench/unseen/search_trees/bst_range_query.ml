(* A range query that skips subtrees of a search tree lists exactly the keys between the bounds. *)
type tree = Leaf | Node of tree * int * tree

let rec keys = function
  | Leaf -> []
  | Node (l, k, r) -> keys l @ (k :: keys r)

let rec is_bst = function
  | Leaf -> true
  | Node (l, k, r) ->
    List.for_all (fun y -> y < k) (keys l)
    && List.for_all (fun y -> k < y) (keys r)
    && is_bst l && is_bst r

let rec range lo hi = function
  | Leaf -> []
  | Node (_, k, r) when k < lo -> range lo hi r
  | Node (l, k, _) when k > hi -> range lo hi l
  | Node (l, k, r) -> range lo hi l @ (k :: range lo hi r)

let main t lo hi =
  assume (is_bst t);
  assert (range lo hi t = List.filter (fun k -> lo <= k && k <= hi) (keys t))
