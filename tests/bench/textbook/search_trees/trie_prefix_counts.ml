(* A binary trie with a counter in each node tells how many of the inserted words start with a prefix. *)
type trie = Empty | Node of int * trie * trie (* count, zero branch, one branch *)

let parts = function
  | Empty -> (0, Empty, Empty)
  | Node (n, zero, one) -> (n, zero, one)

let rec add word t =
  let n, zero, one = parts t in
  match word with
  | [] -> Node (n + 1, zero, one)
  | false :: rest -> Node (n + 1, add rest zero, one)
  | true :: rest -> Node (n + 1, zero, add rest one)

let rec count prefix t =
  match t, prefix with
  | Empty, _ -> 0
  | Node (n, _, _), [] -> n
  | Node (_, zero, one), bit :: rest -> count rest (if bit then one else zero)

let rec starts_with prefix word =
  match prefix, word with
  | [], _ -> true
  | _, [] -> false
  | p :: prefix', w :: word' -> p = w && starts_with prefix' word'

let main (words : bool list list) (prefix : bool list) =
  let t = List.fold_right add words Empty in
  assert (count prefix t = List.length (List.filter (starts_with prefix) words))
