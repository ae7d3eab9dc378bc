(* Appended to student.ml by --spec. With no main, each function that asserts something is checked. *)
let rev_keeps_length l = assert (length (rev l) = length l)
let last_is_first_of_rev x l = assert (last (rev (x :: l)) = x)
let remove_removes x l = assert (not (List.mem x (remove x l)))
