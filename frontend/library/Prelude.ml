(* What mlverify adds to OCaml. These are not in Stdlib, so opening it hides no name of theirs. *)
external assume : bool -> unit = "%assume"
external eq_as_multiset : 'a list -> 'a list -> bool = "%same_multiset"
external eq_as_set : 'a list -> 'a list -> bool = "%same_set"
