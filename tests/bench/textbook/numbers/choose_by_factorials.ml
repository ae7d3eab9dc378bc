(* The binomial coefficient given by Pascal's rule is n! divided by k! (n - k)!. *)
let rec factorial n = if n <= 1 then 1 else n * factorial (n - 1)

let rec choose n k =
  if k = 0 || k = n then 1
  else choose (n - 1) (k - 1) + choose (n - 1) k

let main n k =
  assume (0 <= k && k <= n);
  assert (choose n k * factorial k * factorial (n - k) = factorial n)
