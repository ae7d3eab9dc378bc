(* The number k of times that n can be halved satisfies 2^k <= n < 2^(k+1). *)
let log2 n =
  let rec halve k n = if n <= 1 then k else halve (k + 1) (n / 2) in
  halve 0 n

let rec two_to k = if k <= 0 then 1 else 2 * two_to (k - 1)

let main (n : int) =
  assume (n >= 1);
  let k = log2 n in
  assert (two_to k <= n && n < two_to (k + 1))
