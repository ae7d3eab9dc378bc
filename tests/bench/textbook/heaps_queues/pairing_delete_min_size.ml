(* Deleting the minimum of a non-empty pairing heap leaves exactly one item fewer. *)
type tree = Tree of int * tree list
type heap = tree option

let link (Tree (x, xs) as a) (Tree (y, ys) as b) =
  if x <= y then Tree (x, b :: xs) else Tree (y, a :: ys)

let rec merge_pairs = function
  | [] -> None
  | [ t ] -> Some t
  | a :: b :: rest ->
    (match merge_pairs rest with
     | None -> Some (link a b)
     | Some t -> Some (link (link a b) t))

let delete_min = function
  | None -> failwith "delete_min: empty heap"
  | Some (Tree (_, children)) -> merge_pairs children

let rec tree_size (Tree (_, children)) = 1 + forest_size children

and forest_size = function
  | [] -> 0
  | t :: rest -> tree_size t + forest_size rest

let size = function None -> 0 | Some t -> tree_size t

let main (h : heap) =
  assume (h <> None);
  assert (size (delete_min h) = size h - 1)
