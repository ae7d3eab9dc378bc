(* Rows one and two of the Ackermann function are n + 2 and 2n + 3. *)
let rec ackermann m n =
  if m = 0 then n + 1
  else if n = 0 then ackermann (m - 1) 1
  else ackermann (m - 1) (ackermann m (n - 1))

let main (n : int) =
  assume (n >= 0);
  assert (ackermann 1 n = n + 2);
  assert (ackermann 2 n = 2 * n + 3)
