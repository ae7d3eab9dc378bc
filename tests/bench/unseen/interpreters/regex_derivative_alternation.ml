(* Matching by derivatives accepts a word for an alternation exactly when it does for one of the branches. *)
type regex =
  | Nothing
  | Epsilon
  | Letter of int
  | Alt of regex * regex
  | Seq of regex * regex
  | Star of regex

let rec nullable = function
  | Nothing | Letter _ -> false
  | Epsilon | Star _ -> true
  | Alt (r, s) -> nullable r || nullable s
  | Seq (r, s) -> nullable r && nullable s

let rec derive c = function
  | Nothing | Epsilon -> Nothing
  | Letter d -> if c = d then Epsilon else Nothing
  | Alt (r, s) -> Alt (derive c r, derive c s)
  | Seq (r, s) when nullable r -> Alt (Seq (derive c r, s), derive c s)
  | Seq (r, s) -> Seq (derive c r, s)
  | Star r -> Seq (derive c r, Star r)

let rec matches r = function
  | [] -> nullable r
  | c :: rest -> matches (derive c r) rest

let main r s word = assert (matches (Alt (r, s)) word = (matches r word || matches s word))
