(* After adding a binding to a trie keyed by bit strings, that key has the new value and the others are unchanged. *)
type 'a trie = Empty | Branch of 'a trie * 'a option * 'a trie

let rec find key t =
  match t, key with
  | Empty, _ -> None
  | Branch (_, here, _), [] -> here
  | Branch (zero, _, one), bit :: rest -> find rest (if bit then one else zero)

let rec add key v t =
  let zero, here, one =
    match t with
    | Empty -> (Empty, None, Empty)
    | Branch (zero, here, one) -> (zero, here, one)
  in
  match key with
  | [] -> Branch (zero, Some v, one)
  | false :: rest -> Branch (add rest v zero, here, one)
  | true :: rest -> Branch (zero, here, add rest v one)

let main (t : int trie) key v query =
  assert (find query (add key v t) = if query = key then Some v else find query t)
