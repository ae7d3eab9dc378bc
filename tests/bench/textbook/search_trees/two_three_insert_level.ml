(* Insertion into a 2-3 tree keeps all the leaves at the same depth. *)
type tree = Leaf | Two of tree * int * tree | Three of tree * int * tree * int * tree
type outcome = Fits of tree | Splits of tree * int * tree

let rec add x t =
  match t with
  | Leaf -> Splits (Leaf, x, Leaf)
  | Two (l, a, r) ->
    if x = a then Fits t
    else if x < a then
      (match add x l with
       | Fits l' -> Fits (Two (l', a, r))
       | Splits (p, k, q) -> Fits (Three (p, k, q, a, r)))
    else
      (match add x r with
       | Fits r' -> Fits (Two (l, a, r'))
       | Splits (p, k, q) -> Fits (Three (l, a, p, k, q)))
  | Three (l, a, m, b, r) ->
    if x = a || x = b then Fits t
    else if x < a then
      (match add x l with
       | Fits l' -> Fits (Three (l', a, m, b, r))
       | Splits (p, k, q) -> Splits (Two (p, k, q), a, Two (m, b, r)))
    else if x < b then
      (match add x m with
       | Fits m' -> Fits (Three (l, a, m', b, r))
       | Splits (p, k, q) -> Splits (Two (l, a, p), k, Two (q, b, r)))
    else
      (match add x r with
       | Fits r' -> Fits (Three (l, a, m, b, r'))
       | Splits (p, k, q) -> Splits (Two (l, a, m), b, Two (p, k, q)))

let insert x t =
  match add x t with
  | Fits t' -> t'
  | Splits (l, k, r) -> Two (l, k, r)

let rec depth = function
  | Leaf -> 0
  | Two (l, _, _) | Three (l, _, _, _, _) -> 1 + depth l

let rec level = function
  | Leaf -> true
  | Two (l, _, r) -> depth l = depth r && level l && level r
  | Three (l, _, m, _, r) ->
    depth l = depth m && depth m = depth r && level l && level m && level r

let main x t =
  assume (level t);
  assert (level (insert x t))
