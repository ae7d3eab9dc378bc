let empty = ""
let rec length s = match s with End -> 0 | Next (_, rest) -> 1 + length rest
let rec get s i =
  match s with
  | Next (c, rest) when i >= 0 -> if i = 0 then c else get rest (i - 1)
  | _ -> invalid_arg "index out of bounds"
let init n f = if n < 0 then invalid_arg "Bytes.create" else _string (List._init_from 0 n f)
let make n c = init n (fun _ -> c)
let cat s1 s2 = s1 ^ s2
let rec concat separator l =
  match l with [] -> "" | [ s ] -> s | s :: rest -> s ^ separator ^ concat separator rest
external equal : string -> string -> bool = "%equal"
external compare : string -> string -> int = "%compare"

let sub s start n =
  if start < 0 || n < 0 || start > length s - n then invalid_arg "String.sub / Bytes.sub"
  else _string (fst (List._halve n (snd (List._halve start (_chars s)))))
let starts_with ~prefix s = length prefix <= length s && sub s 0 (length prefix) = prefix
let ends_with ~suffix s =
  length suffix <= length s && sub s (length s - length suffix) (length suffix) = suffix
let contains s c = List.mem c (_chars s)
let rec _index_in s c i first =
  match s with
  | End -> None
  | Next (other, rest) -> if i >= first && other = c then Some i else _index_in rest c (i + 1) first
let rec _rindex_in s c i last =
  match s with
  | Next (other, rest) when i <= last -> (
      match _rindex_in rest c (i + 1) last with None when other = c -> Some i | later -> later)
  | _ -> None
let _found index = match index with Some i -> i | None -> raise Not_found
let _search name s i c = if i < 0 || i > length s then invalid_arg name else _index_in s c 0 i
let _rsearch name s i c = if i < -1 || i >= length s then invalid_arg name else _rindex_in s c 0 i
let index_opt s c = _index_in s c 0 0
let index s c = _found (index_opt s c)
let rindex_opt s c = _rindex_in s c 0 (length s)
let rindex s c = _found (rindex_opt s c)
let index_from_opt s i c = _search "String.index_from_opt / Bytes.index_from_opt" s i c
let index_from s i c = _found (_search "String.index_from / Bytes.index_from" s i c)
let rindex_from_opt s i c = _rsearch "String.rindex_from_opt / Bytes.rindex_from_opt" s i c
let rindex_from s i c = _found (_rsearch "String.rindex_from / Bytes.rindex_from" s i c)
let contains_from s i c = _search "String.contains_from / Bytes.contains_from" s i c <> None
let rcontains_from s i c =
  if i < 0 || i >= length s then invalid_arg "String.rcontains_from / Bytes.rcontains_from"
  else _rindex_in s c 0 i <> None
let rec _split separator chars =
  match chars with
  | [] -> ([], [])
  | c :: rest ->
      let first, others = _split separator rest in
      if c = separator then ([], _string first :: others) else (c :: first, others)
let split_on_char separator s =
  let first, others = _split separator (_chars s) in
  _string first :: others
let rec _drop_spaces chars =
  match chars with (' ' | '\012' | '\n' | '\r' | '\t') :: rest -> _drop_spaces rest | _ -> chars
let trim s = _string (List.rev (_drop_spaces (List.rev (_drop_spaces (_chars s)))))

let map f s = _string (List.map f (_chars s))
let mapi f s = _string (List.mapi f (_chars s))
let iter f s = List.iter f (_chars s)
let iteri f s = List.iteri f (_chars s)
let fold_left f acc s = List.fold_left f acc (_chars s)
let fold_right f s acc = List.fold_right f (_chars s) acc
let for_all p s = List.for_all p (_chars s)
let exists p s = List.exists p (_chars s)
let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s
let capitalize_ascii s = mapi (fun i c -> if i = 0 then Char.uppercase_ascii c else c) s
let uncapitalize_ascii s = mapi (fun i c -> if i = 0 then Char.lowercase_ascii c else c) s
let rec escaped s =
  match s with
  | End -> End
  | Next ('"', rest) -> "\\\"" ^ escaped rest
  | Next ('\'', rest) -> Next ('\'', escaped rest)
  | Next (c, rest) -> Char.escaped c ^ escaped rest
let _listed s = _chars s
let to_seq s = List.to_seq (_chars s)
let to_seqi s = List.to_seq (List.mapi (fun i c -> (i, c)) (_chars s))
let of_seq chars = _string (List.of_seq chars)

(* These have no model. *)
external of_bytes : bytes -> string = "byte sequences"
external to_bytes : string -> bytes = "byte sequences"
external create : int -> bytes = "byte sequences"
external set : bytes -> int -> char -> unit = "byte sequences"
external blit : string -> int -> bytes -> int -> int -> unit = "byte sequences"
external copy : string -> string = ""
external fill : bytes -> int -> int -> char -> unit = "byte sequences"
external uppercase : string -> string = ""
external lowercase : string -> string = ""
external capitalize : string -> string = ""
external uncapitalize : string -> string = ""
external get_uint8 : string -> int -> int = ""
external get_int8 : string -> int -> int = ""
external get_uint16_ne : string -> int -> int = ""
external get_uint16_be : string -> int -> int = ""
external get_uint16_le : string -> int -> int = ""
external get_int16_ne : string -> int -> int = ""
external get_int16_be : string -> int -> int = ""
external get_int16_le : string -> int -> int = ""
external get_int32_ne : string -> int -> int32 = "boxed integers"
external get_int32_be : string -> int -> int32 = "boxed integers"
external get_int32_le : string -> int -> int32 = "boxed integers"
external get_int64_ne : string -> int -> int64 = "boxed integers"
external get_int64_be : string -> int -> int64 = "boxed integers"
external get_int64_le : string -> int -> int64 = "boxed integers"
external unsafe_get : string -> int -> char = ""
external unsafe_set : bytes -> int -> char -> unit = "byte sequences"
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "byte sequences"
external unsafe_fill : bytes -> int -> int -> char -> unit = "byte sequences"

(* After OCaml 4.13 *)
external hash : string -> int = ""
external seeded_hash : int -> string -> int = ""
external get_utf_8_uchar : string -> int -> Uchar.utf_decode = ""
external is_valid_utf_8 : string -> bool = ""
external get_utf_16be_uchar : string -> int -> Uchar.utf_decode = ""
external is_valid_utf_16be : string -> bool = ""
external get_utf_16le_uchar : string -> int -> Uchar.utf_decode = ""
external is_valid_utf_16le : string -> bool = ""
