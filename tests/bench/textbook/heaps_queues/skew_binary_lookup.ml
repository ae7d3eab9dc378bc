(* Lookup in a skew binary random-access list built by consing agrees with List.nth. *)
type 'a tree = Leaf of 'a | Node of 'a * 'a tree * 'a tree

(* The structure is a list of complete trees, each paired with its size. *)
let cons x = function
  | (w1, t1) :: (w2, t2) :: rest when w1 = w2 -> (1 + w1 + w2, Node (x, t1, t2)) :: rest
  | trees -> (1, Leaf x) :: trees

let rec lookup_tree w i = function
  | Leaf x -> if i = 0 then x else raise Not_found
  | Node (x, l, r) ->
    let half = w / 2 in
    if i = 0 then x
    else if i <= half then lookup_tree half (i - 1) l
    else lookup_tree half (i - 1 - half) r

let rec lookup i = function
  | [] -> raise Not_found
  | (w, t) :: rest -> if i < w then lookup_tree w i t else lookup (i - w) rest

let of_list xs = List.fold_right cons xs []

let main (xs : int list) i =
  assume (0 <= i && i < List.length xs);
  assert (lookup i (of_list xs) = List.nth xs i)
