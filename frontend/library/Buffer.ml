(* A buffer is its contents. *)
type t = private { mutable buffer : string }

let create (_ : int) = { buffer = "" }
let contents b = b.buffer
let length b = String.length b.buffer
let clear b = b.buffer <- ""
let reset b = b.buffer <- ""
let add_string b s = b.buffer <- b.buffer ^ s
let add_char b c = b.buffer <- b.buffer ^ Next (c, End)
let add_buffer b other = b.buffer <- b.buffer ^ other.buffer
let _lacks s start n = start < 0 || n < 0 || start > String.length s - n
let _part name s start n = if _lacks s start n then invalid_arg name else String.sub s start n
let sub b start n = _part "Buffer.sub" b.buffer start n
let add_substring b s start n =
  if _lacks s start n && _is_ocaml_5 () then invalid_arg "Buffer.add_substring"
  else add_string b (_part "Buffer.add_substring/add_subbytes" s start n)
let truncate b n = b.buffer <- _part "Buffer.truncate" b.buffer 0 n
let nth b i = if i < 0 || i >= length b then invalid_arg "Buffer.nth" else b.buffer.[i]
let add_seq b chars = Seq.iter (add_char b) chars
let of_seq chars = { buffer = String.of_seq chars }
let _listed b = _chars b.buffer

(* These have no model. *)
external to_bytes : t -> bytes = ""
external blit : t -> int -> bytes -> int -> int -> unit = ""
external output_buffer : out_channel -> t -> unit = ""
external add_utf_8_uchar : t -> Uchar.t -> unit = ""
external add_utf_16le_uchar : t -> Uchar.t -> unit = ""
external add_utf_16be_uchar : t -> Uchar.t -> unit = ""
external add_bytes : t -> bytes -> unit = ""
external add_subbytes : t -> bytes -> int -> int -> unit = ""
external add_substitute : t -> (string -> string) -> string -> unit = ""
external add_channel : t -> in_channel -> int -> unit = ""
external to_seq : t -> char Seq.t = ""
external to_seqi : t -> (int * char) Seq.t = ""
external add_uint8 : t -> int -> unit = ""
external add_int8 : t -> int -> unit = ""
external add_uint16_ne : t -> int -> unit = ""
external add_uint16_be : t -> int -> unit = ""
external add_uint16_le : t -> int -> unit = ""
external add_int16_ne : t -> int -> unit = ""
external add_int16_be : t -> int -> unit = ""
external add_int16_le : t -> int -> unit = ""
external add_int32_ne : t -> int32 -> unit = ""
external add_int32_be : t -> int32 -> unit = ""
external add_int32_le : t -> int32 -> unit = ""
external add_int64_ne : t -> int64 -> unit = ""
external add_int64_be : t -> int64 -> unit = ""
external add_int64_le : t -> int64 -> unit = ""
