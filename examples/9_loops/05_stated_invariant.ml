(* An invariant can be stated. It is checked on entry and after each round, and the proof uses it. *)
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

let fib_by_loop n =
  let current = ref 0 and next = ref 1 in
  for i = 1 to n do
    let sum = !current + !next in
    current := !next;
    next := sum
  done [@invariant i >= 1 && !current = fib (i - 1) && !next = fib i];
  !current

let main n = assume (n >= 0); assert (fib_by_loop n = fib n)
