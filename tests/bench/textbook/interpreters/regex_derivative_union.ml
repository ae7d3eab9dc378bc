(* Matching by derivatives accepts a word for an alternative exactly when it accepts it for one of the branches. *)
type regex =
  | Nothing
  | Epsilon
  | Letter of char
  | Alt of regex * regex
  | Cat of regex * regex
  | Star of regex

let rec nullable = function
  | Nothing | Letter _ -> false
  | Epsilon | Star _ -> true
  | Alt (r, s) -> nullable r || nullable s
  | Cat (r, s) -> nullable r && nullable s

let rec derive c = function
  | Nothing | Epsilon -> Nothing
  | Letter d -> if c = d then Epsilon else Nothing
  | Alt (r, s) -> Alt (derive c r, derive c s)
  | Cat (r, s) when nullable r -> Alt (Cat (derive c r, s), derive c s)
  | Cat (r, s) -> Cat (derive c r, s)
  | Star r -> Cat (derive c r, Star r)

let rec matches r = function
  | [] -> nullable r
  | c :: rest -> matches (derive c r) rest

let main r s word =
  assert (matches (Alt (r, s)) word = (matches r word || matches s word))
