(* Euclid's algorithm returns a positive number that divides both of its arguments. *)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)

let divides d n = n mod d = 0

let main a b =
  assume (a > 0 && b >= 0);
  let g = gcd a b in
  assert (g > 0 && divides g a && divides g b)
