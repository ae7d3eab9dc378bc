(* The property is stated through the program's own functions, so no invariant of `insert` alone
   proves it. The solver finds what `for_all` sees in the result of `insert`. *)
type tree = Leaf | Node of tree * int * tree

let rec for_all p = function
  | Leaf -> true
  | Node (l, v, r) -> p v && for_all p l && for_all p r

let rec is_bst = function
  | Leaf -> true
  | Node (l, v, r) ->
    for_all (fun y -> y < v) l && for_all (fun y -> y > v) r && is_bst l && is_bst r

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, v, r) when x < v -> Node (insert x l, v, r)
  | Node (l, v, r) when x > v -> Node (l, v, insert x r)
  | t -> t

let rec member x = function
  | Leaf -> false
  | Node (l, v, r) -> x = v || member x (if x < v then l else r)

let main x t =
  assume (is_bst t);
  let t' = insert x t in
  assert (is_bst t' && member x t')
