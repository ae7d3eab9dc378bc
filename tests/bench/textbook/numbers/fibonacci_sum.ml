(* The Fibonacci numbers up to the n-th add up to one less than number n + 2. *)
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

let rec range lo hi = if lo > hi then [] else lo :: range (lo + 1) hi

let main n =
  assume (n >= 0);
  let total = range 0 n |> List.map fib |> List.fold_left ( + ) 0 in
  assert (total = fib (n + 2) - 1)
