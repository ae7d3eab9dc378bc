(* Euclid's algorithm returns a positive common divisor, and dividing by it puts a fraction in lowest terms. *)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)

let divides d n = n mod d = 0

let lowest_terms (num, den) =
  let g = gcd num den in
  (num / g, den / g)

let main (a : int) (b : int) =
  assume (a >= 0 && b > 0);
  let g = gcd a b in
  assert (g > 0 && divides g a && divides g b);
  let p, q = lowest_terms (a, b) in
  assert (p * b = a * q && gcd p q = 1)
