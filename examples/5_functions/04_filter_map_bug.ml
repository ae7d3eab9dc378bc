(* expect: unsafe *)
(* filter and map do not commute. The counterexample makes up the functions as well as the list. *)
let main (f : int -> int) keep l =
  assert (List.filter keep (List.map f l) = List.map f (List.filter keep l))
