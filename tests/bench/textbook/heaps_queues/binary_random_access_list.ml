(* Looking up an index in a binary random-access list agrees with List.nth on the list it was built from. *)
type tree = Leaf of int | Node of int * tree * tree
type digit = Zero | One of tree

let size = function Leaf _ -> 1 | Node (w, _, _) -> w

let rec cons_tree t = function
  | [] -> [ One t ]
  | Zero :: ds -> One t :: ds
  | One u :: ds -> Zero :: cons_tree (Node (size t + size u, t, u)) ds

let cons x ds = cons_tree (Leaf x) ds

let rec lookup_tree i = function
  | Leaf x -> if i = 0 then x else raise Not_found
  | Node (w, l, r) -> if i < w / 2 then lookup_tree i l else lookup_tree (i - w / 2) r

let rec lookup i = function
  | [] -> raise Not_found
  | Zero :: ds -> lookup i ds
  | One t :: ds -> if i < size t then lookup_tree i t else lookup (i - size t) ds

let main xs i =
  assume (0 <= i && i < List.length xs);
  assert (lookup i (List.fold_right cons xs []) = List.nth xs i)
