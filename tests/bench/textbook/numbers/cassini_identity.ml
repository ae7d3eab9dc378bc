(* The product of the two neighbours of a Fibonacci number differs from its square by one, with alternating sign. *)
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

let sign n = if n mod 2 = 0 then 1 else -1

let main n =
  assume (n >= 1);
  assert (fib (n - 1) * fib (n + 1) - fib n * fib n = sign n)
