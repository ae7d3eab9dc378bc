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
let index_opt s c = List.find_index (fun other -> other = c) (_chars s)
let index s c = match index_opt s c with Some i -> i | None -> raise Not_found
let rindex_opt s c =
  Option.map (fun i -> length s - 1 - i) (index_opt (_string (List.rev (_chars s))) c)
let rindex s c = match rindex_opt s c with Some i -> i | None -> raise Not_found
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
let _rest = ()
