(* QCheck 0.20, as far as a test depends on it. A generator is a function that may return any of
   the values that QCheck's may, so the two kinds of generator, and both interfaces, share one type.
   Printers, shrinkers and the like are dropped where they are passed, and have no parameter here.

   [_gives_g] tells whether generator [g] can give a value. It takes the arguments of [g], with such
   a predicate for each generator among them. [_gives_g_of_any] does without the last, for elements
   that may be anything, and [_gives_g_in_order] is for bounds that are evidently in order. Any other
   generator is read through its definition, if that passes [()] on to another.

   An [external], or an empty module, has no model. Replays include this text without the externals,
   so the rest must be plain OCaml. *)
exception QCheck_discarded
exception QCheck_failed of string

open struct
  (* The built-in [assume], under a name that QCheck's does not hide. *)
  let _require holds = assume holds

  (* Unlike [Random.int] and [List.nth], these leave no exception for a proof to rule out. *)
  external _below : int -> int = "%choose_below"
  let rec _nth l n =
    match l with
    | [] -> _require false; _nth l n
    | x :: rest -> if n = 0 then x else _nth rest (n - 1)
end

module QCheck = struct
  let assume holds = if not holds then raise QCheck_discarded
  let assume_fail () = raise QCheck_discarded
  let ( ==> ) holds result = if holds then result else raise QCheck_discarded

  module Gen = struct
    type 'a t = unit -> 'a
    type 'a sized = int -> 'a t

    let return x () = x
    let _gives_return x y = compare x y = 0
    let pure x () = return x ()
    let ( >>= ) g f () = f (g ()) ()
    let ( <*> ) f g () = f () (g ())
    let map f g () = f (g ())
    let map2 f a b () = f (a ()) (b ())
    let map3 f a b c () = f (a ()) (b ()) (c ())
    let ( >|= ) g f () = f (g ())
    let ( <$> ) f g () = f (g ())
    let ( let* ) g f () = f (g ()) ()
    let ( let+ ) g f () = f (g ())
    let join g () = g () ()
    let delay f () = f () ()
    let rec fix f x () = f (fix f) x ()

    let unit () = ()
    let bool () = Random.bool ()
    let int () = read_int ()
    let pint () = let n = read_int () in _require (n >= 0); n
    let _gives_pint n = n >= 0
    let int_range low high () =
      if high < low then invalid_arg "Gen.int_range"
      else if low > -0x10000000 && high < 0x10000000 then low + _below (high - low + 1)
      else let n = read_int () in _require (low <= n && n <= high); n
    let _gives_int_range_in_order low high (n : int) = low <= n && n <= high
    let _gives_int_range low high n =
      if high < low then invalid_arg "Gen.int_range" else _gives_int_range_in_order low high n
    let ( -- ) low high () = int_range low high ()
    let int_bound high () = int_range 0 high ()
    let small_nat () = int_range 0 99 ()
    let small_int () = small_nat ()
    let small_signed_int () = int_range (-99) 99 ()
    (* Small values get a choice of their own, so that a search comes upon them. *)
    let nat () = if Random.bool () then _below 10_000 else _below 4
    let _gives_nat n = 0 <= n && n < 10_000
    let big_nat () = int_range 0 999_999 ()
    let neg_int () = int_range (-9_999) 0 ()
    let int_pos_corners = [ 0; 1; 2; max_int ]
    let int_corners = [ 0; 1; 2; max_int; min_int ]

    let char () = Char.chr (_below 256)
    let char_range low high () = Char.chr (int_range (Char.code low) (Char.code high) ())
    let _gives_char_range low high c = _gives_int_range (Char.code low) (Char.code high) (Char.code c)
    let _gives_char_range_in_order low high (c : char) = low <= c && c <= high
    let numeral () = char_range '0' '9' ()
    let _line_or_up_to last () = if Random.bool () then '\n' else char_range ' ' last ()
    let _gives__line_or_up_to last c = c = '\n' || (' ' <= c && c <= last)
    let printable () = _line_or_up_to '}' ()

    let oneofl values () = let n = List.length values in _require (n > 0); _nth values (_below n)
    let _gives_oneofl values x = List.mem x values
    let oneofa values () = oneofl (Array.to_list values) ()
    let oneof choices () = oneofl choices () ()
    let frequencyl values () = let weight, x = oneofl values () in _require (weight > 0); x
    let _gives_frequencyl values x = List.exists (fun (w, y) -> w > 0 && compare x y = 0) values
    let frequencya values () = frequencyl (Array.to_list values) ()
    let frequency choices () = frequencyl choices () ()
    let graft_corners g corners () () =
      if corners <> [] && Random.bool () then oneofl corners () else g ()

    let option ?ratio:(_ : float option) g () = if Random.bool () then Some (g ()) else None
    let _gives_option gives = function None -> true | Some x -> gives x
    let opt ?ratio:(_ : float option) g () = option g ()
    let pair a b () = (a (), b ())
    let _gives_pair a b (x, y) = a x && b y
    let triple a b c () = (a (), b (), c ())
    let _gives_triple a b c (x, y, z) = a x && b y && c z
    let quad a b c d () = (a (), b (), c (), d ())
    let _gives_quad a b c d (w, x, y, z) = a w && b x && c y && d z
    let ( and+ ) a b () = pair a b ()
    let ( and* ) a b () = pair a b ()
    let tup2 a b () = pair a b ()
    let tup3 a b c () = triple a b c ()
    let tup4 a b c d () = quad a b c d ()
    let tup5 a b c d e () = (a (), b (), c (), d (), e ())
    let tup6 a b c d e f () = (a (), b (), c (), d (), e (), f ())
    let tup7 a b c d e f g () = (a (), b (), c (), d (), e (), f (), g ())
    let tup8 a b c d e f g h () = (a (), b (), c (), d (), e (), f (), g (), h ())
    let tup9 a b c d e f g h i () = (a (), b (), c (), d (), e (), f (), g (), h (), i ())

    let rec _repeat n g = if n <= 0 then [] else g () :: _repeat (n - 1) g
    let list_size size g () = _repeat (size ()) g
    let _gives_list_size size gives l = size (List.length l) && List.for_all gives l
    let _gives_list_size_of_any size l = size (List.length l)
    let list g () = list_size nat g ()
    let small_list g () = list_size small_nat g ()
    let list_repeat n g () = list_size (return n) g ()
    let flatten_l choices () = List.map (fun g -> g ()) choices
    let rec _insert x l =
      match l with first :: rest when Random.bool () -> first :: _insert x rest | _ -> x :: l
    let shuffle_l l () = List.fold_right _insert l []
    let _gives_shuffle_l l shuffled = eq_as_multiset l shuffled

    let array_size size g () = Array.init (size ()) (fun _ -> g ())
    let _gives_array_size size gives a = size (Array.length a) && Array.for_all gives a
    let _gives_array_size_of_any size a = size (Array.length a)
    let array g () = array_size nat g ()
    let small_array g () = array_size small_nat g ()
    let array_repeat n g () = array_size (return n) g ()

    let _text size g () = String.init (size ()) (fun _ -> g ())
    let _gives__text size gives s = size (String.length s) && String.for_all gives s
    let _gives__text_of_any size s = size (String.length s)
    let string_size ?(gen = char) size () = _text size gen ()
    let string ?(gen = char) () = _text nat gen ()
    let small_string ?(gen = char) () = _text small_nat gen ()
    let string_of g () = _text nat g ()
    let string_printable () = _text nat printable ()
    let string_small () = _text small_nat char ()
    let string_small_of g () = _text small_nat g ()

    let sized_size size f () = f (size ()) ()
    let sized f () = f (nat ()) ()

    external ( --. ) : 'a = ""
    external array_subset : 'a = ""
    external bytes : 'a = ""
    external bytes_of : 'a = ""
    external bytes_printable : 'a = ""
    external bytes_size : 'a = ""
    external bytes_small : 'a = ""
    external bytes_small_of : 'a = ""
    external flatten_a : 'a = ""
    external flatten_opt : 'a = ""
    external flatten_res : 'a = ""
    external float : 'a = ""
    external float_bound_exclusive : 'a = ""
    external float_bound_inclusive : 'a = ""
    external float_range : 'a = ""
    external generate : 'a = ""
    external generate1 : 'a = ""
    external map_keep_input : 'a = ""
    external nat_split : 'a = ""
    external nat_split2 : 'a = ""
    external nfloat : 'a = ""
    external pfloat : 'a = ""
    external pos_split : 'a = ""
    external pos_split2 : 'a = ""
    external range_subset : 'a = ""
    external shuffle_a : 'a = ""
    external shuffle_w_l : 'a = ""
    external string_readable : 'a = ""
    external ui32 : 'a = ""
    external ui64 : 'a = ""
  end

  type 'a arbitrary = 'a Gen.t
  type 'a stat = string * ('a -> int)

  let make g () = g ()
  let gen g () = g ()
  let get_gen g () = g ()
  let set_gen g _ () = g ()
  let set_print g () = g ()
  let set_small g () = g ()
  let set_shrink g () = g ()
  let set_collect g () = g ()
  let set_stats g () = g ()
  let add_stat g () = g ()
  let add_shrink_invariant g () = g ()

  let always x () = Gen.return x ()
  let map f g () = f (g ())
  let map_same_type f g () = f (g ())
  let choose choices () = Gen.oneof choices ()
  let oneof choices () = Gen.oneof choices ()
  let oneofl choices () = Gen.oneofl choices ()
  let oneofa choices () = Gen.oneofa choices ()
  let frequency choices () = Gen.frequency choices ()
  let frequencyl choices () = Gen.frequencyl choices ()
  let frequencya choices () = Gen.frequencya choices ()

  let unit () = Gen.unit ()
  let bool () = Gen.bool ()
  let int () = Gen.int ()
  let small_nat () = Gen.small_nat ()
  let small_int () = Gen.small_int ()
  let small_signed_int () = Gen.small_signed_int ()
  let neg_int () = Gen.neg_int ()
  let char () = Gen.char ()
  let pos_int () = Gen.pint ()
  let int_bound high () = Gen.int_bound high ()
  let int_range low high () = Gen.int_range low high ()
  let ( -- ) low high () = Gen.int_range low high ()
  let small_int_corners () () = Gen.oneof [ Gen.nat; Gen.return max_int ] ()
  let printable_char () = Gen.printable ()
  let numeral_char () = Gen.numeral ()

  let option ?ratio:(_ : float option) g () = Gen.option g ()
  let pair a b () = Gen.pair a b ()
  let triple a b c () = Gen.triple a b c ()
  let quad a b c d () = Gen.quad a b c d ()
  let tup2 a b () = Gen.pair a b ()
  let tup3 a b c () = Gen.triple a b c ()
  let tup4 a b c d () = Gen.quad a b c d ()
  let tup5 a b c d e () = Gen.tup5 a b c d e ()
  let tup6 a b c d e f () = Gen.tup6 a b c d e f ()
  let tup7 a b c d e f g () = Gen.tup7 a b c d e f g ()
  let tup8 a b c d e f g h () = Gen.tup8 a b c d e f g h ()
  let tup9 a b c d e f g h i () = Gen.tup9 a b c d e f g h i ()
  let list g () = Gen.list g ()
  let small_list g () = Gen.small_list g ()
  let list_of_size size g () = Gen.list_size size g ()
  let array g () = Gen.array g ()
  let array_of_size size g () = Gen.array_size size g ()

  let string_gen_of_size size g () = Gen._text size g ()
  let string_gen g () = Gen._text Gen.nat g ()
  let string_of g () = Gen._text Gen.nat g ()
  let string () = Gen._text Gen.nat Gen.char ()
  let string_of_size size () = Gen._text size Gen.char ()
  let small_string () = Gen._text Gen.small_nat Gen.char ()
  let string_small () = Gen._text Gen.small_nat Gen.char ()
  let string_small_of g () = Gen._text Gen.small_nat g ()
  let printable_string () = Gen._text Gen.nat Gen.printable ()
  let string_printable () = Gen._text Gen.nat Gen.printable ()
  let printable_string_of_size size () = Gen._text size Gen.printable ()
  let string_printable_of_size size () = Gen._text size Gen.printable ()
  let small_printable_string () = Gen._text Gen.small_nat Gen.printable ()
  let string_small_printable () = Gen._text Gen.small_nat Gen.printable ()
  let numeral_string () = Gen._text Gen.nat Gen.numeral ()
  let string_numeral () = Gen._text Gen.nat Gen.numeral ()
  let numeral_string_of_size size () = Gen._text size Gen.numeral ()
  let string_numeral_of_size size () = Gen._text size Gen.numeral ()

  external bytes : 'a = ""
  external bytes_gen_of_size : 'a = ""
  external bytes_of : 'a = ""
  external bytes_of_size : 'a = ""
  external bytes_printable : 'a = ""
  external bytes_small : 'a = ""
  external bytes_small_of : 'a = ""
  external find_example : 'a = ""
  external find_example_gen : 'a = ""
  external float : 'a = ""
  external float_bound_exclusive : 'a = ""
  external float_bound_inclusive : 'a = ""
  external float_range : 'a = ""
  external fun1 : 'a = ""
  external fun1_unsafe : 'a = ""
  external fun2 : 'a = ""
  external fun2_unsafe : 'a = ""
  external fun3 : 'a = ""
  external fun4 : 'a = ""
  external fun_nary : 'a = ""
  external get_print : 'a = ""
  external int32 : 'a = ""
  external int64 : 'a = ""
  external map_keep_input : 'a = ""
  external neg_float : 'a = ""
  external pos_float : 'a = ""

  module Test = struct
    type t
    let fail_report message = raise (QCheck_failed message)
    external make : 'a = ""
    external make_neg : 'a = ""
    external make_cell : 'a = ""
    external check_exn : 'a = ""
    external check_cell : 'a = ""
    external check_cell_exn : 'a = ""
    external fail_reportf : 'a = ""
  end

  module Fn = struct end
  module Iter = struct end
  module Observable = struct end
  module Print = struct end
  module Shrink = struct end
  module TestResult = struct end
  module Tuple = struct end
end

module QCheck2 = struct
  let assume holds = QCheck.assume holds
  let assume_fail () = QCheck.assume_fail ()
  let ( ==> ) holds result = if holds then result else raise QCheck_discarded
  type 'a stat = 'a QCheck.stat

  module Gen = struct
    include QCheck.Gen
    let ap f g () = f () (g ())
    let bind g f () = f (g ()) ()
    let no_shrink g () = g ()
    let set_shrink g () = g ()
    let add_shrink_invariant g () = g ()
    let small_int_corners () () = QCheck.small_int_corners () ()
    let printable () = _line_or_up_to '~' ()
    let string () = _text nat char ()
    let string_printable () = _text nat printable ()
    external generate_tree : 'a = ""
    external int32 : 'a = ""
    external int64 : 'a = ""
    external make_primitive : 'a = ""
  end

  external find_example : 'a = ""
  external find_example_gen : 'a = ""
  external fun1 : 'a = ""
  external fun2 : 'a = ""
  external fun3 : 'a = ""
  external fun4 : 'a = ""
  external fun_nary : 'a = ""

  module Test = QCheck.Test
  module Fn = struct end
  module Observable = struct end
  module Print = struct end
  module Shrink = struct end
  module TestResult = struct end
  module Tree = struct end
  module Tuple = struct end
end

module QCheck_base_runner = struct
  external run_tests : 'a = ""
  external run_tests_main : 'a = ""
  external set_seed : 'a = ""
  external set_verbose : 'a = ""
  external set_long_tests : 'a = ""
end

module QCheck_ounit = struct
  include QCheck_base_runner
  external ( >::: ) : 'a = ""
  external run : 'a = ""
  external to_ounit_test : 'a = ""
  external to_ounit2_test : 'a = ""
  external to_ounit2_test_list : 'a = ""
end

module QCheck_runner = QCheck_ounit

module QCheck_alcotest = struct
  external to_alcotest : 'a = ""
end

(* What the entry of a test is built from. *)
module Mlverify_tests = struct
  let _any _ = true
  let _either a b x = a x || b x
  let _given gives check x = _require (gives x); check x
  let _drawn g check () = check (g ())
  let _unless_discarded law x = try law x with QCheck_discarded -> (_require false; true)
end
