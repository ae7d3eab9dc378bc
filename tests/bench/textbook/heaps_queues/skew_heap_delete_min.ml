(* Deleting the minimum of a skew heap leaves a heap that holds all the other elements. *)
type heap = Empty | Node of int * heap * heap

let rec merge a b =
  match a, b with
  | Empty, h | h, Empty -> h
  | Node (x, l1, r1), Node (y, l2, r2) ->
    if x <= y then Node (x, merge r1 b, l1) else Node (y, merge r2 a, l2)

let delete_min = function
  | Empty -> None
  | Node (x, l, r) -> Some (x, merge l r)

let rec to_list = function
  | Empty -> []
  | Node (x, l, r) -> x :: (to_list l @ to_list r)

let rec is_heap = function
  | Empty -> true
  | Node (x, l, r) ->
    List.for_all (fun y -> x <= y) (to_list l @ to_list r) && is_heap l && is_heap r

let main h =
  assume (is_heap h);
  match delete_min h with
  | None -> assert (to_list h = [])
  | Some (m, rest) -> assert (is_heap rest && eq_as_multiset (m :: to_list rest) (to_list h))
