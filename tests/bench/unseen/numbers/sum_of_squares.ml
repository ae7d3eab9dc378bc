(* The sum of the squares of 1 to n is n (n + 1) (2n + 1) / 6. *)
let rec sigma f lo hi = if lo > hi then 0 else f lo + sigma f (lo + 1) hi

let square x = x * x

let main n =
  assume (n >= 0);
  assert (6 * sigma square 1 n = n * (n + 1) * (2 * n + 1))
