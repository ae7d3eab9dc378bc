(* The integer logarithm found by repeated halving is the k with 2^k <= n < 2^(k + 1). *)
let log2 n =
  let rec loop k n = if n < 2 then k else loop (k + 1) (n / 2) in
  loop 0 n

let rec pow2 k = if k = 0 then 1 else 2 * pow2 (k - 1)

let main n =
  assume (n >= 1);
  let k = log2 n in
  assert (pow2 k <= n && n < pow2 (k + 1))
