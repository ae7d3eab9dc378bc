(* Folding from the left and from the right give the same sum. *)
let main l = assert (List.fold_left ( + ) 0 l = List.fold_right ( + ) l 0)
