(* The exponent of 2 in n factorial, by Legendre's formula or factor by factor, is n less its number of one bits. *)
let rec legendre n = if n = 0 then 0 else (n / 2) + legendre (n / 2)

let rec twos k = if k mod 2 = 1 then 0 else 1 + twos (k / 2)

let rec twos_in_factorial = function
  | 0 -> 0
  | n -> twos n + twos_in_factorial (n - 1)

let rec ones n = if n = 0 then 0 else (n mod 2) + ones (n / 2)

let main n =
  assume (n >= 0);
  assert (legendre n = n - ones n);
  assert (twos_in_factorial n = legendre n)
