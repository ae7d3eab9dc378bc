(* The invariant of this loop is a pattern over words. --explain shows it round by round. *)
let reverse l =
  let todo = ref l and acc = ref [] in
  while !todo <> [] do
    acc := List.hd !todo :: !acc;
    todo := List.tl !todo
  done;
  !acc

let main l = assert (reverse l = List.rev l)
