(* Tree sort, which inserts every item into a search tree and reads it off in order, returns a sorted permutation. *)
type tree = Leaf | Node of tree * int * tree

let rec insert t x =
  match t with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, k, r) -> if x < k then Node (insert l x, k, r) else Node (l, k, insert r x)

let rec inorder t acc =
  match t with
  | Leaf -> acc
  | Node (l, k, r) -> inorder l (k :: inorder r acc)

let tree_sort l = inorder (List.fold_left insert Leaf l) []

let rec is_sorted = function
  | a :: (b :: _ as rest) -> a <= b && is_sorted rest
  | _ -> true

let main (l : int list) =
  let s = tree_sort l in
  assert (is_sorted s);
  assert (eq_as_multiset s l)
