(* Sifting down at every node, from the bottom up, turns any tree into a min-heap with the same items. *)
type tree = Empty | Node of tree * int * tree

let below x = function Empty -> true | Node (_, y, _) -> x <= y

let rec sift l x r =
  match l, r with
  | Node (ll, y, lr), _ when y < x && below y r -> Node (sift ll x lr, y, r)
  | _, Node (rl, z, rr) when z < x -> Node (l, z, sift rl x rr)
  | _ -> Node (l, x, r)

let rec heapify = function
  | Empty -> Empty
  | Node (l, x, r) -> sift (heapify l) x (heapify r)

let rec is_heap = function
  | Empty -> true
  | Node (l, x, r) -> below x l && below x r && is_heap l && is_heap r

let rec items = function
  | Empty -> []
  | Node (l, x, r) -> x :: (items l @ items r)

let main t =
  let h = heapify t in
  assert (is_heap h);
  assert (eq_as_multiset (items h) (items t))
