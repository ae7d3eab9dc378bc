(* Insertion into a binomial heap keeps every tree binomial and the ranks strictly increasing. *)
type tree = Node of int * int * tree list (* rank, root, children *)

let rank (Node (r, _, _)) = r

let link (Node (r, x, xs) as a) (Node (_, y, ys) as b) =
  if x <= y then Node (r + 1, x, b :: xs) else Node (r + 1, y, a :: ys)

let rec insert_tree t = function
  | [] -> [ t ]
  | first :: rest as heap ->
    if rank t < rank first then t :: heap else insert_tree (link t first) rest

let insert x heap = insert_tree (Node (0, x, [])) heap

(* The children of a tree of rank r have the ranks r - 1 down to 0. *)
let rec binomial (Node (r, _, children)) = descending r children

and descending r = function
  | [] -> r = 0
  | t :: rest -> rank t = r - 1 && binomial t && descending (r - 1) rest

let rec increasing = function
  | a :: (b :: _ as rest) -> rank a < rank b && increasing rest
  | _ -> true

let valid heap = List.for_all binomial heap && increasing heap

let main x heap =
  assume (valid heap);
  assert (valid (insert x heap))
