(* Linking two binomial trees of rank k gives a binomial tree of rank k + 1 with 2^(k + 1) nodes. *)
type tree = Node of int * tree list

let link (Node (x, xs) as s) (Node (y, ys) as t) =
  if x <= y then Node (x, t :: xs) else Node (y, s :: ys)

(* The children of a tree of rank k have ranks k - 1 down to 0. *)
let rec has_rank k (Node (_, children)) = descending k children

and descending k = function
  | [] -> k = 0
  | child :: rest -> k > 0 && has_rank (k - 1) child && descending (k - 1) rest

let rec size (Node (_, children)) = List.fold_left (fun n child -> n + size child) 1 children

let rec two_to n = if n = 0 then 1 else 2 * two_to (n - 1)

let main k s t =
  assume (has_rank k s && has_rank k t);
  let linked = link s t in
  assert (has_rank (k + 1) linked);
  assert (size linked = two_to (k + 1))
