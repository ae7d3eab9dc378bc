(* expect: unsafe *)
(* The same claim for subtraction, which is neither associative nor commutative. *)
let main l = assert (List.fold_left ( - ) 0 l = List.fold_right ( - ) l 0)
