(* Inserting a list into a skew heap and removing the minimum until it is empty gives a sorted permutation. *)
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

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main xs =
  let ys = drain (List.fold_left insert Empty xs) in
  assert (sorted ys);
  assert (eq_as_multiset ys xs)
