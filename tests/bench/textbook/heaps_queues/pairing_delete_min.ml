(* Deleting the minimum of a pairing heap removes just the root and leaves a heap-ordered tree. *)
type heap = Heap of int * heap list

let root (Heap (x, _)) = x

let link (Heap (x, xs) as a) (Heap (y, ys) as b) =
  if x <= y then Heap (x, b :: xs) else Heap (y, a :: ys)

let rec merge_pairs = function
  | [] -> None
  | [ h ] -> Some h
  | a :: b :: rest -> (
    match merge_pairs rest with
    | None -> Some (link a b)
    | Some h -> Some (link (link a b) h))

let delete_min (Heap (_, children)) = merge_pairs children

let rec ordered (Heap (x, children)) =
  List.for_all (fun c -> x <= root c && ordered c) children

let rec elements (Heap (x, children)) = x :: List.concat_map elements children

let main h =
  assume (ordered h);
  match delete_min h with
  | None -> assert (elements h = [ root h ])
  | Some h' ->
    assert (ordered h');
    assert (eq_as_multiset (root h :: elements h') (elements h))
