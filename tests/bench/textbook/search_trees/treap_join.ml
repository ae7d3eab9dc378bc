(* Joining two treaps keeps the priorities in heap order and puts the keys of the first before the second. *)
type treap = Nil | Node of treap * int * int * treap (* left, key, priority, right *)

let rec join a b =
  match a, b with
  | Nil, t | t, Nil -> t
  | Node (l1, k1, p1, r1), Node (l2, k2, p2, r2) ->
    if p1 >= p2 then Node (l1, k1, p1, join r1 b) else Node (join a l2, k2, p2, r2)

let below p = function
  | Nil -> true
  | Node (_, _, q, _) -> q <= p

let rec heap_ordered = function
  | Nil -> true
  | Node (l, _, p, r) -> below p l && below p r && heap_ordered l && heap_ordered r

let rec keys = function
  | Nil -> []
  | Node (l, k, _, r) -> keys l @ [ k ] @ keys r

let main a b =
  assume (heap_ordered a && heap_ordered b);
  let t = join a b in
  assert (heap_ordered t);
  assert (keys t = keys a @ keys b)
