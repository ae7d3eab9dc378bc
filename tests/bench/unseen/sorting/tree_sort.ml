(* Inserting the items into a search tree and listing it in order gives a sorted permutation. *)
type tree = Leaf | Node of tree * int * tree

let rec insert t x =
  match t with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, v, r) -> if x < v then Node (insert l x, v, r) else Node (l, v, insert r x)

let rec flatten t acc =
  match t with
  | Leaf -> acc
  | Node (l, v, r) -> flatten l (v :: flatten r acc)

let tree_sort l = flatten (List.fold_left insert Leaf l) []

let rec sorted = function
  | [] | [ _ ] -> true
  | a :: b :: rest -> a <= b && sorted (b :: rest)

let main l =
  let s = tree_sort l in
  assert (sorted s);
  assert (eq_as_multiset s l)
