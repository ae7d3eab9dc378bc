(* The binomial coefficients given by Pascal's rule are symmetric: C(n, k) = C(n, n - k). *)
let rec choose n k =
  if k = 0 || k = n then 1
  else choose (n - 1) (k - 1) + choose (n - 1) k

let main n k =
  assume (0 <= k && k <= n);
  assert (choose n k = choose n (n - k))
