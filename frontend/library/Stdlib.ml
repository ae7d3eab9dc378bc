(* What every program sees without opening a module. library.hpp explains the conventions. *)

external assume : bool -> unit = "%assume"
external eq_as_multiset : 'a list -> 'a list -> bool = "%same_multiset"
external eq_as_set : 'a list -> 'a list -> bool = "%same_set"

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"
external failwith : string -> 'a = "%failwith"
external invalid_arg : string -> 'a = "%invalid_arg"
external exit : int -> 'a = "%stop"

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%not_equal"
external ( < ) : 'a -> 'a -> bool = "%less"
external ( <= ) : 'a -> 'a -> bool = "%less_equal"
external ( > ) : 'a -> 'a -> bool = "%greater"
external ( >= ) : 'a -> 'a -> bool = "%greater_equal"
external ( == ) : 'a -> 'a -> bool = "%identical"
external ( != ) : 'a -> 'a -> bool = "%not_identical"
external compare : 'a -> 'a -> int = "%compare"
external _same : 'a -> 'a -> bool = "%same"
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b

external not : bool -> bool = "%not"
external ( && ) : bool -> bool -> bool = "%and"
external ( & ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external ( or ) : bool -> bool -> bool = "%or"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%pipe"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ignore : 'a -> unit = "%ignore"
external fst : 'a * 'b -> 'a = "%first"
external snd : 'a * 'b -> 'b = "%second"

external ( + ) : int -> int -> int = "%add"
external ( - ) : int -> int -> int = "%subtract"
external ( * ) : int -> int -> int = "%multiply"
external ( / ) : int -> int -> int = "%divide"
external ( mod ) : int -> int -> int = "%remainder"
external ( ~- ) : int -> int = "%negate"
external ( ~+ ) : int -> int = "%identity"
let succ n = n + 1
let pred n = n - 1
let abs n = if n >= 0 then n else -n
let max_int = 4611686018427387903
let min_int = -4611686018427387904

(* Bits are those of two's complement with no upper end. *)
let _half n = if n >= 0 then n / 2 else (n + 1) / 2 - 1
let lnot a = -1 - a
let rec ( land ) a b =
  if a = 0 || b = -1 then a
  else if b = 0 || a = -1 then b
  else (2 * (_half a land _half b)) + if a mod 2 <> 0 && b mod 2 <> 0 then 1 else 0
let ( lor ) a b = a - (a land b) + b
let ( lxor ) a b = (a lor b) - (a land b)
let rec ( lsl ) a n = if n <= 0 then a else 2 * (a lsl (n - 1))
let rec ( asr ) a n = if n <= 0 then a else _half a asr (n - 1)
let ( lsr ) a n = if a >= 0 || n <= 0 then a asr n else (_half a + max_int + 1) asr (n - 1)

let rec ( @ ) l1 l2 = match l1 with [] -> l2 | x :: rest -> x :: (rest @ l2)

(* Inside the library, a string is [End] or [Next of char * string]. *)
let rec ( ^ ) s1 s2 = match s1 with End -> s2 | Next (c, rest) -> Next (c, rest ^ s2)
let rec _chars s = match s with End -> [] | Next (c, rest) -> c :: _chars rest
let rec _string chars = match chars with [] -> End | c :: rest -> Next (c, _string rest)
external int_of_char : char -> int = "%identity"
external _char : int -> char = "%identity"
let char_of_int n = if n < 0 || n > 255 then invalid_arg "char_of_int" else _char n
let _string_of_char c = Next (c, End)
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
let bool_of_string s =
  match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"
let rec _digits n rest =
  let rest = Next (_char (48 + abs (n mod 10)), rest) in
  if n / 10 = 0 then rest else _digits (n / 10) rest
let string_of_int n = if n < 0 then Next ('-', _digits n End) else _digits n End
let _digit_value c =
  match c with
  | '0' .. '9' -> int_of_char c - 48
  | 'a' .. 'f' -> int_of_char c - 87
  | 'A' .. 'F' -> int_of_char c - 55
  | _ -> 16
let rec _number base n = function
  | [] -> Some n
  | '_' :: rest -> _number base n rest
  | c :: rest -> if _digit_value c < base then _number base ((base * n) + _digit_value c) rest else None
let _unsigned chars =
  let base, digits =
    match chars with
    | '0' :: ('x' | 'X') :: rest -> (16, rest)
    | '0' :: ('o' | 'O') :: rest -> (8, rest)
    | '0' :: ('b' | 'B') :: rest -> (2, rest)
    | '0' :: ('u' | 'U') :: rest -> (10, rest)
    | _ -> (10, chars)
  in
  match digits with [] | '_' :: _ -> None | _ -> _number base 0 digits
let int_of_string_opt s =
  match _chars s with
  | '-' :: rest -> ( match _unsigned rest with Some n -> Some (-n) | None -> None)
  | '+' :: rest | rest -> _unsigned rest
let int_of_string s =
  match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"

(* For sprintf: a negative width pads on the right. *)
let _pad width s =
  let spaces = String.make (max 0 (abs width - String.length s)) ' ' in
  if width < 0 then s ^ spaces else spaces ^ s
let _pad_number width n =
  let zeros = String.make (max 0 (width - String.length (string_of_int n))) '0' in
  (if n < 0 then "-" else "") ^ zeros ^ _digits n End

external _channel : unit -> out_channel = "%identity"
let stdout = _channel ()
let stderr = _channel ()
external flush : out_channel -> unit = "%ignore"
external flush_all : unit -> unit = "%ignore"
let output_string (_ : out_channel) (_ : string) = ()
let output_char (_ : out_channel) (_ : char) = ()
external print_char : char -> unit = "%ignore"
external print_string : string -> unit = "%ignore"
external print_int : int -> unit = "%ignore"
external print_endline : string -> unit = "%ignore"
external print_newline : unit -> unit = "%ignore"
external prerr_char : char -> unit = "%ignore"
external prerr_string : string -> unit = "%ignore"
external prerr_int : int -> unit = "%ignore"
external prerr_endline : string -> unit = "%ignore"
external prerr_newline : unit -> unit = "%ignore"
external read_int : unit -> int = "%choose"

(* Outside the subset. *)
external ref : 'a -> 'a ref = "references" "total"
external ( ! ) : 'a ref -> 'a = "references" "total"
external ( := ) : 'a ref -> 'a -> unit = "references" "total"
external incr : int ref -> unit = "references" "total"
external decr : int ref -> unit = "references" "total"
external ( +. ) : float -> float -> float = "floats" "total"
external ( -. ) : float -> float -> float = "floats" "total"
external ( *. ) : float -> float -> float = "floats" "total"
external ( /. ) : float -> float -> float = "floats" "total"
external ( ** ) : float -> float -> float = "floats" "total"
external ( ~-. ) : float -> float = "floats" "total"
external ( ~+. ) : float -> float = "floats" "total"
external sqrt : float -> float = "floats" "total"
external exp : float -> float = "floats" "total"
external expm1 : float -> float = "floats" "total"
external log : float -> float = "floats" "total"
external log10 : float -> float = "floats" "total"
external log1p : float -> float = "floats" "total"
external cos : float -> float = "floats" "total"
external sin : float -> float = "floats" "total"
external tan : float -> float = "floats" "total"
external acos : float -> float = "floats" "total"
external asin : float -> float = "floats" "total"
external atan : float -> float = "floats" "total"
external cosh : float -> float = "floats" "total"
external sinh : float -> float = "floats" "total"
external tanh : float -> float = "floats" "total"
external ceil : float -> float = "floats" "total"
external floor : float -> float = "floats" "total"
external abs_float : float -> float = "floats" "total"
external atan2 : float -> float -> float = "floats" "total"
external hypot : float -> float -> float = "floats" "total"
external copysign : float -> float -> float = "floats" "total"
external mod_float : float -> float -> float = "floats" "total"
external infinity : float = "floats" "total"
external neg_infinity : float = "floats" "total"
external nan : float = "floats" "total"
external max_float : float = "floats" "total"
external min_float : float = "floats" "total"
external epsilon_float : float = "floats" "total"
external float : int -> float = "floats" "total"
external float_of_int : int -> float = "floats" "total"
external truncate : float -> int = "floats" "total"
external int_of_float : float -> int = "floats" "total"
external modf : float -> float * float = "floats" "total"
external frexp : float -> float * int = "floats" "total"
external ldexp : float -> int -> float = "floats" "total"
external string_of_float : float -> string = "floats" "total"
external float_of_string_opt : string -> float option = "floats" "total"
external print_float : float -> unit = "floats" "total"
external prerr_float : float -> unit = "floats" "total"
external float_of_string : string -> float = "floats"
external read_float : unit -> float = "floats"
external read_line : unit -> string = "lines of input"
external read_int_opt : unit -> int option = "lines of input"
external stdin : in_channel = "files" "total"
external open_in : string -> in_channel = "files"
external open_in_bin : string -> in_channel = "files"
external open_out : string -> out_channel = "files"
external open_out_bin : string -> out_channel = "files"
external close_in : in_channel -> unit = "files"
external close_in_noerr : in_channel -> unit = "files"
external close_out : out_channel -> unit = "files"
external close_out_noerr : out_channel -> unit = "files"
external input_line : in_channel -> string = "files"
external input_char : in_channel -> char = "files"
external input_byte : in_channel -> int = "files"
external in_channel_length : in_channel -> int = "files"
external really_input_string : in_channel -> int -> string = "files"
external input_value : in_channel -> 'a = "files"
external output_value : out_channel -> 'a -> unit = "files"
external output_byte : out_channel -> int -> unit = "files"
external input : in_channel -> bytes -> int -> int -> int = "files"
external really_input : in_channel -> bytes -> int -> int -> unit = "files"
external output : out_channel -> bytes -> int -> int -> unit = "files"
external output_bytes : out_channel -> bytes -> unit = "files"
external seek_in : in_channel -> int -> unit = "files"
external pos_in : in_channel -> int = "files"
external read_float_opt : unit -> float option = "floats"
external log2 : float -> float = "floats" "total"
external print_bytes : bytes -> unit = "byte sequences" "total"
external format_of_string : 'a = "computed formats"
external ( ^^ ) : 'a = "computed formats"
external at_exit : (unit -> unit) -> unit = "exit handlers"
