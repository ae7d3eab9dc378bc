(* After inserting a word into a trie, it holds that word and the words that it held before, and no others. *)
type trie = Trie of bool * (char * trie) list

let empty = Trie (false, [])

let child c children =
  match List.assoc_opt c children with
  | Some t -> t
  | None -> empty

let rec member word (Trie (final, children)) =
  match word with
  | [] -> final
  | c :: rest -> member rest (child c children)

let rec insert word (Trie (final, children)) =
  match word with
  | [] -> Trie (true, children)
  | c :: rest ->
    Trie (final, (c, insert rest (child c children)) :: List.remove_assoc c children)

let main t word query =
  assert (member query (insert word t) = (query = word || member query t))
