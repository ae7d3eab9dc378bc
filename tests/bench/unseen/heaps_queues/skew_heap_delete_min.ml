(* Deleting the minimum of a skew heap leaves a heap with one item fewer and no smaller root. *)
type heap = Empty | Node of heap * int * heap

let rec meld a b =
  match a, b with
  | Empty, h | h, Empty -> h
  | Node (l1, x, r1), Node (l2, y, r2) ->
    if x <= y then Node (meld r1 b, x, l1) else Node (meld r2 a, y, l2)

let delete_min = function
  | Empty -> invalid_arg "delete_min"
  | Node (l, x, r) -> (x, meld l r)

let root_at_least bound = function
  | Empty -> true
  | Node (_, x, _) -> bound <= x

let rec is_heap = function
  | Empty -> true
  | Node (l, x, r) -> root_at_least x l && root_at_least x r && is_heap l && is_heap r

let rec size = function
  | Empty -> 0
  | Node (l, _, r) -> size l + 1 + size r

let main h =
  assume (h <> Empty && is_heap h);
  let least, rest = delete_min h in
  assert (is_heap rest && root_at_least least rest);
  assert (size rest = size h - 1)
