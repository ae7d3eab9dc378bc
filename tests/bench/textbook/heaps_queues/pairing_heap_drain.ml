(* Inserting items into a pairing heap and then draining it yields them in ascending order. *)
type heap = Empty | Heap of int * heap list

let merge a b =
  match a, b with
  | Empty, h | h, Empty -> h
  | Heap (x, xs), Heap (y, ys) -> if x <= y then Heap (x, b :: xs) else Heap (y, a :: ys)

let insert h x = merge (Heap (x, [])) h

let rec merge_pairs = function
  | [] -> Empty
  | [ h ] -> h
  | a :: b :: rest -> merge (merge a b) (merge_pairs rest)

let rec drain = function
  | Empty -> []
  | Heap (x, children) -> x :: drain (merge_pairs children)

let rec ascending = function
  | a :: (b :: _ as rest) -> a <= b && ascending rest
  | _ -> true

let main items =
  let out = drain (List.fold_left insert Empty items) in
  assert (ascending out && List.length out = List.length items)
