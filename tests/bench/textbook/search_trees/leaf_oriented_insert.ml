(* In a search tree that keeps its keys in the leaves, insertion adds the new key and changes no other. *)
type tree = Key of int | Fork of tree * int * tree

(* Keys up to the signpost lie to the left of it. *)
let rec member x = function
  | Key k -> x = k
  | Fork (l, signpost, r) -> if x <= signpost then member x l else member x r

let rec insert x = function
  | Key k when x < k -> Fork (Key x, x, Key k)
  | Key k when x > k -> Fork (Key k, k, Key x)
  | Key k -> Key k
  | Fork (l, signpost, r) ->
    if x <= signpost then Fork (insert x l, signpost, r) else Fork (l, signpost, insert x r)

let of_list first others = List.fold_left (fun t x -> insert x t) (Key first) others

let main first others y =
  assert (member y (of_list first others) = List.mem y (first :: others))
