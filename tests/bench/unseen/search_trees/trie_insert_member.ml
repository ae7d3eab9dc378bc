(* After adding a word to a binary trie, the trie holds that word and the ones that it held before. *)
type trie = Empty | Branch of bool * trie * trie (* a word ends here, after false, after true *)

let rec member word t =
  match t, word with
  | Empty, _ -> false
  | Branch (ends, _, _), [] -> ends
  | Branch (_, zero, one), bit :: rest -> member rest (if bit then one else zero)

let rec add word t =
  match t, word with
  | Empty, _ -> add word (Branch (false, Empty, Empty))
  | Branch (_, zero, one), [] -> Branch (true, zero, one)
  | Branch (ends, zero, one), false :: rest -> Branch (ends, add rest zero, one)
  | Branch (ends, zero, one), true :: rest -> Branch (ends, zero, add rest one)

let main t word query =
  assert (member query (add word t) = (query = word || member query t))
