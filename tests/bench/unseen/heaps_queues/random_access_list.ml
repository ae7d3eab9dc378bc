(* Indexing a skew binary random-access list agrees with indexing the plain list it was built from. *)
type tree = Leaf of int | Node of int * tree * tree

(* The structure is a list of complete trees, each paired with its size. *)
let cons x = function
  | (n1, t1) :: (n2, t2) :: rest when n1 = n2 -> (1 + n1 + n2, Node (x, t1, t2)) :: rest
  | trees -> (1, Leaf x) :: trees

let rec tree_get size t i =
  match t with
  | Leaf x -> if i = 0 then x else raise Not_found
  | Node (x, _, _) when i = 0 -> x
  | Node (_, l, r) ->
    let half = size / 2 in
    if i <= half then tree_get half l (i - 1) else tree_get half r (i - 1 - half)

let rec get trees i =
  match trees with
  | [] -> raise Not_found
  | (size, t) :: rest -> if i < size then tree_get size t i else get rest (i - size)

let of_list xs = List.fold_right cons xs []

let main xs i =
  assume (0 <= i && i < List.length xs);
  assert (get (of_list xs) i = List.nth xs i)
