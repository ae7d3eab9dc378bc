(* The extended Euclidean algorithm finds the gcd together with coefficients for Bezout's identity. *)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)

let rec extended_gcd a b =
  if b = 0 then (a, 1, 0)
  else
    let g, x, y = extended_gcd b (a mod b) in
    (g, y, x - (a / b) * y)

let main a b =
  assume (a >= 0 && b >= 0);
  let g, x, y = extended_gcd a b in
  assert (g = gcd a b);
  assert (a * x + b * y = g)
