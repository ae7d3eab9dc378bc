let rec reva l1 l2 = match l1 with [] -> l2 | x::l1' -> reva l1' (x::l2)
let main l1 l2 = assert(reva (reva l1 l2) [] = reva l2 l1)

(* reva moves the elements of l1 onto l2. main is checked for all lists.
   Nobody says what reva computes: mlverify guesses that from a few runs,
   and then proves it. The program is from "Solvable Tuple Patterns and
   Their Applications to Program Verification", by Kobayashi et al. *)
