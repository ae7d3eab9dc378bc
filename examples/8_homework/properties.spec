(* Properties in place of a solution. Here rev and least are the submission's; all else is standard. *)
let rev_twice (l : int list) = rev (rev l) = l
let rev_swaps (a : int list) b = rev (a @ b) = rev b @ rev a
let least_is_below_head x l = least (x :: l) <= x
