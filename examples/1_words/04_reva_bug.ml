(* expect: unsafe *)
(* The twin of reva.ml, with the arguments on the right swapped. The claim still holds for lists of
   one element, so a counterexample needs two. *)
let rec reva l1 l2 = match l1 with [] -> l2 | x :: rest -> reva rest (x :: l2)

let main l1 l2 = assert (reva (reva l1 l2) [] = reva l1 l2)
