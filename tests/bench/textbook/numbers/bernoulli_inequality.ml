(* Bernoulli's inequality: (1 + x)^n is at least 1 + n * x whenever x is at least -1. *)
let rec power base = function
  | 0 -> 1
  | n -> base * power base (n - 1)

let main x n =
  assume (x >= -1 && n >= 0);
  assert (power (1 + x) n >= 1 + n * x)
