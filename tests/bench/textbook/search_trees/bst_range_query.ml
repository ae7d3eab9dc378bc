(* A range query that skips subtrees outside the range finds the same keys as filtering the inorder listing. *)
type tree = Leaf | Node of tree * int * tree

let rec all p = function
  | Leaf -> true
  | Node (l, k, r) -> p k && all p l && all p r

let rec ordered = function
  | Leaf -> true
  | Node (l, k, r) ->
    all (fun y -> y < k) l && all (fun y -> y > k) r && ordered l && ordered r

let rec between lo hi = function
  | Leaf -> []
  | Node (_, k, r) when k < lo -> between lo hi r
  | Node (l, k, _) when k > hi -> between lo hi l
  | Node (l, k, r) -> between lo hi l @ (k :: between lo hi r)

let rec keys = function
  | Leaf -> []
  | Node (l, k, r) -> keys l @ (k :: keys r)

let main t lo hi =
  assume (ordered t);
  assert (between lo hi t = List.filter (fun k -> lo <= k && k <= hi) (keys t))
