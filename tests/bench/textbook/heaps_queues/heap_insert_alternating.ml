(* Inserting into a min-heap while swapping the two subtrees keeps the heap order and adds just the new item. *)
type heap = Empty | Node of int * heap * heap

let rec insert x = function
  | Empty -> Node (x, Empty, Empty)
  | Node (y, l, r) ->
    if x <= y then Node (x, insert y r, l) else Node (y, insert x r, l)

let root_at_least x = function Empty -> true | Node (y, _, _) -> x <= y

let rec is_heap = function
  | Empty -> true
  | Node (x, l, r) -> root_at_least x l && root_at_least x r && is_heap l && is_heap r

let rec items = function
  | Empty -> []
  | Node (x, l, r) -> x :: (items l @ items r)

let main x h =
  assume (is_heap h);
  let h' = insert x h in
  assert (is_heap h');
  assert (eq_as_multiset (items h') (x :: items h))
