(* The derivative matcher accepts exactly the words in the language of a regular expression without star. *)
type regex = Nothing | Epsilon | Sym of int | Alt of regex * regex | Seq of regex * regex

let rec nullable = function
  | Nothing | Sym _ -> false
  | Epsilon -> true
  | Alt (r, s) -> nullable r || nullable s
  | Seq (r, s) -> nullable r && nullable s

let rec derive c = function
  | Nothing | Epsilon -> Nothing
  | Sym d -> if c = d then Epsilon else Nothing
  | Alt (r, s) -> Alt (derive c r, derive c s)
  | Seq (r, s) ->
    let first = Seq (derive c r, s) in
    if nullable r then Alt (first, derive c s) else first

let rec matches r = function
  | [] -> nullable r
  | c :: word -> matches (derive c r) word

let rec language = function
  | Nothing -> []
  | Epsilon -> [ [] ]
  | Sym c -> [ [ c ] ]
  | Alt (r, s) -> language r @ language s
  | Seq (r, s) -> List.concat_map (fun u -> List.map (fun v -> u @ v) (language s)) (language r)

let main r (word : int list) = assert (matches r word = List.mem word (language r))
