(* Inserting the items of a list into a skew heap and draining it lists them in ascending order. *)
type heap = Empty | Node of heap * int * heap

let rec merge a b =
  match a, b with
  | Empty, h | h, Empty -> h
  | Node (l1, x, r1), Node (l2, y, r2) ->
    if x <= y then Node (merge r1 b, x, l1) else Node (merge r2 a, y, l2)

let insert h x = merge (Node (Empty, x, Empty)) h

let rec drain = function
  | Empty -> []
  | Node (l, x, r) -> x :: drain (merge l r)

let rec ascending = function
  | x :: (y :: _ as rest) -> x <= y && ascending rest
  | _ -> true

let main (items : int list) =
  let out = drain (List.fold_left insert Empty items) in
  assert (ascending out);
  assert (eq_as_multiset out items)
