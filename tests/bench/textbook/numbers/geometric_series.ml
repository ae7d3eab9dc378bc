(* The sum of the first n powers of r, multiplied by r - 1, is r to the n minus one. *)
let rec power r n = if n = 0 then 1 else r * power r (n - 1)

let rec sum_below f n = if n = 0 then 0 else sum_below f (n - 1) + f (n - 1)

let main r n =
  assume (n >= 0);
  assert ((r - 1) * sum_below (power r) n = power r n - 1)
