external code : char -> int = "%identity"
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else _char n
external equal : char -> char -> bool = "%equal"
let compare a b = code a - code b
let lowercase_ascii c = match c with 'A' .. 'Z' -> _char (code c + 32) | _ -> c
let uppercase_ascii c = match c with 'a' .. 'z' -> _char (code c - 32) | _ -> c
let escaped c =
  match c with
  | '\'' | '\\' -> _string [ '\\'; c ]
  | '\n' -> "\\n"
  | '\t' -> "\\t"
  | '\r' -> "\\r"
  | '\b' -> "\\b"
  | ' ' .. '~' -> _string [ c ]
  | _ -> "\\" ^ _zeros 3 (string_of_int (code c))

(* These have no model. *)
external lowercase : char -> char = ""
external uppercase : char -> char = ""
external unsafe_chr : int -> char = ""

(* After OCaml 4.13 *)
external hash : char -> int = ""
external seeded_hash : int -> char -> int = ""
