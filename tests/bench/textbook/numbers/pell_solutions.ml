(* Every pair in the sequence grown from (1, 0) solves Pell's equation x * x - 2 * y * y = 1. *)
let next (x, y) = (3 * x + 4 * y, 2 * x + 3 * y)

let rec iterate f seed n = if n = 0 then [] else seed :: iterate f (f seed) (n - 1)

let solves (x, y) = x * x - 2 * y * y = 1

let main n =
  assume (n >= 0);
  assert (List.for_all solves (iterate next (1, 0) n))
