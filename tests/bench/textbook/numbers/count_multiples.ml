(* Up to n, the multiples of 3 or 5 number n / 3 + n / 5 - n / 15. *)
let rec range lo hi = if lo > hi then [] else lo :: range (lo + 1) hi

let divides d n = n mod d = 0

let multiples n = List.filter (fun k -> divides 3 k || divides 5 k) (range 1 n)

let main n =
  assume (n >= 0);
  assert (List.length (multiples n) = n / 3 + n / 5 - n / 15)
