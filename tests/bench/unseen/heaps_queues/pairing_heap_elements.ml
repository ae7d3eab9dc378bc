(* Popping a pairing heap removes its root and keeps all the other items. *)
type heap = Empty | Heap of int * heap list

let merge a b =
  match a, b with
  | Empty, h | h, Empty -> h
  | Heap (x, xs), Heap (y, ys) -> if x <= y then Heap (x, b :: xs) else Heap (y, a :: ys)

let rec merge_pairs = function
  | [] -> Empty
  | [ h ] -> h
  | a :: b :: rest -> merge (merge a b) (merge_pairs rest)

let pop = function
  | Empty -> None
  | Heap (x, children) -> Some (x, merge_pairs children)

let rec items = function
  | Empty -> []
  | Heap (x, children) -> x :: List.concat_map items children

let main h =
  match pop h with
  | None -> assert (items h = [])
  | Some (x, rest) -> assert (eq_as_multiset (x :: items rest) (items h))
