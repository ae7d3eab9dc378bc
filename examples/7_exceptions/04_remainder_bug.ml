(* expect: unsafe *)
(* In OCaml a remainder has the sign of the dividend, so this test for odd numbers is wrong. *)
let is_odd n = n mod 2 = 1

let main n = assert (is_odd n <> is_odd (n + 1))
