(* The external path length of a binary tree is its internal path length plus twice its number of nodes. *)
type tree = Tip | Fork of tree * int * tree

let rec nodes = function
  | Tip -> 0
  | Fork (l, _, r) -> 1 + nodes l + nodes r

let internal_length t =
  let rec walk depth = function
    | Tip -> 0
    | Fork (l, _, r) -> depth + walk (depth + 1) l + walk (depth + 1) r
  in
  walk 0 t

let external_length t =
  let rec walk depth = function
    | Tip -> depth
    | Fork (l, _, r) -> walk (depth + 1) l + walk (depth + 1) r
  in
  walk 0 t

let main t = assert (external_length t = internal_length t + 2 * nodes t)
