(* Repeated subtraction finds the quotient and the remainder of a natural number by a positive one. *)
let rec divide a b =
  if a < b then (0, a)
  else
    let q, r = divide (a - b) b in
    (q + 1, r)

let main a b =
  assume (a >= 0 && b > 0);
  let q, r = divide a b in
  assert (a = q * b + r);
  assert (0 <= r && r < b)
