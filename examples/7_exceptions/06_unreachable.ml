(* An assertion that no run gets to holds, but for a poor reason. The report calls it unreachable,
   which here shows that the precondition is a mistake. *)
let main l =
  assume (List.length (l @ l) = 3);
  assert (List.rev l = l)
