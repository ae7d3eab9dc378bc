(* What every program sees without opening a module. library.hpp explains the conventions. *)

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
(* What a signature's [val] makes of those operators. *)
let _both a b = a && b
let _either a b = a || b
let _pipe x f = f x
let _apply f x = f x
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
let rec _lsl a n = if n <= 0 then a else 2 * _lsl a (n - 1)
let rec _asr a n = if n <= 0 then a else _asr (_half a) (n - 1)
let _lsr a n = if a >= 0 || n <= 0 then _asr a n else _asr (_half a + max_int + 1) (n - 1)

(* OCaml does not say what other counts give. In practice the processor takes them modulo 64. *)
external _unspecified : int -> int = "%unspecified"
let _low_bits n = ((n mod 64) + 64) mod 64
let ( lsl ) a n = if 0 <= n && n <= 63 then _lsl a n else _unspecified (_lsl a (_low_bits n))
let ( asr ) a n = if 0 <= n && n <= 63 then _asr a n else _unspecified (_asr a (_low_bits n))
let ( lsr ) a n = if 0 <= n && n <= 63 then _lsr a n else _unspecified (_lsr a (_low_bits n))

(* For where OCaml 5 differs: a proof must hold for both answers, and a failing run is one of 4.13. *)
let _is_ocaml_5 () = _unspecified 0 <> 0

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
(* The digits so far are [2 * half + bit], which may take all 63 bits. Those are read as two's
   complement in the end. *)
let rec _number base half bit chars =
  match chars with
  | [] -> Some ((2 * if half > max_int / 2 then half + min_int else half) + bit)
  | '_' :: rest -> _number base half bit rest
  | c :: rest ->
      let low = (base * bit) + _digit_value c in
      if _digit_value c >= base || half > (max_int - (low / 2)) / base then None
      else _number base ((base * half) + (low / 2)) (low mod 2) rest
let _magnitude base digits = match digits with [] | '_' :: _ -> None | _ -> _number base 0 0 digits
let _unsigned is_negated chars =
  match chars with
  | '0' :: ('x' | 'X') :: rest -> _magnitude 16 rest
  | '0' :: ('o' | 'O') :: rest -> _magnitude 8 rest
  | '0' :: ('b' | 'B') :: rest -> _magnitude 2 rest
  | '0' :: ('u' | 'U') :: rest -> _magnitude 10 rest
  | _ -> (
      match _magnitude 10 chars with
      | Some n when n >= 0 || (is_negated && n = min_int) -> Some n
      | _ -> None)
let int_of_string_opt s =
  match _chars s with
  | '-' :: rest -> (
      match _unsigned true rest with Some n -> Some (if n = min_int then n else -n) | None -> None)
  | '+' :: rest | rest -> _unsigned false rest
let int_of_string s =
  match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"

(* For sprintf: a negative width pads on the right. *)
let _pad width s =
  let spaces = String.make (max 0 (abs width - String.length s)) ' ' in
  if width < 0 then s ^ spaces else spaces ^ s
let _zeros width s = String.make (max 0 (width - String.length s)) '0' ^ s
let _signed plus width least_digits n =
  let sign = if n < 0 then "-" else plus in
  sign ^ _zeros (max least_digits (width - String.length sign)) (_digits n End)
(* A negative number is read as its 63 bits. [letter] is the code of the digit ten. *)
let rec _unsigned_digits base letter n =
  let half = n lsr 1 in
  let last = (2 * (half mod (base / 2))) + abs (n mod 2) in
  let digit = _string_of_char (_char (if last < 10 then 48 + last else letter + last - 10)) in
  if half < base / 2 then digit else _unsigned_digits base letter (half / (base / 2)) ^ digit
let _quoted_string s = "\"" ^ String.escaped s ^ "\""
let _quoted_char c = "'" ^ Char.escaped c ^ "'"

let stdout = Output
let stderr = Errors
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

external ref : 'a -> 'a ref = "%reference"
external ( ! ) : 'a ref -> 'a = "%dereference"
external ( := ) : 'a ref -> 'a -> unit = "%assign"
external incr : int ref -> unit = "%increment"
external decr : int ref -> unit = "%decrement"

(* For the models of other modules: see Primitive in types/typed_tree.hpp. *)
external _same_key : 'a -> 'a -> bool = "%same_key"
external _arbitrary : unit -> 'a = "%arbitrary"
external _is_apart : ('a -> 'b) -> 'c -> bool = "%is_apart"
external _unordered : (unit -> 'a) -> 'a = "%unordered"
external _refuse : string -> 'a = "%refuse"

(* Outside the subset. *)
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
external print_bytes : bytes -> unit = "byte sequences" "total"
external format_of_string : 'a = "computed formats"
external ( ^^ ) : 'a = "computed formats"
external at_exit : (unit -> unit) -> unit = "exit handlers"
external __LOC__ : string = ""
external __FILE__ : string = ""
external __LINE__ : int = ""
external __MODULE__ : string = ""
external __POS__ : string * int * int * int = ""
external __FUNCTION__ : string = ""
external __LOC_OF__ : 'a -> string * 'a = ""
external __LINE_OF__ : 'a -> int * 'a = ""
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = ""
external acosh : float -> float = "floats"
external asinh : float -> float = "floats"
external atanh : float -> float = "floats"
external classify_float : float -> fpclass = "floats"
external prerr_bytes : bytes -> unit = "byte sequences"
external open_out_gen : open_flag list -> int -> string -> out_channel = "files"
external output_substring : out_channel -> string -> int -> int -> unit = "files"
external output_binary_int : out_channel -> int -> unit = "files"
external seek_out : out_channel -> int -> unit = "files"
external pos_out : out_channel -> int = "files"
external out_channel_length : out_channel -> int = "files"
external set_binary_mode_out : out_channel -> bool -> unit = "files"
external open_in_gen : open_flag list -> int -> string -> in_channel = "files"
external input_binary_int : in_channel -> int = "files"
external set_binary_mode_in : in_channel -> bool -> unit = "files"
external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "computed formats"
external valid_float_lexem : string -> string = ""
external unsafe_really_input : in_channel -> bytes -> int -> int -> unit = "files"
external do_at_exit : unit -> unit = ""
