; The length times a number is a product of two large primes.
(assert (forall ((l L) (n Int) (m Int))
  (=> (and (len l n) (> n 1) (> m 1) (= (* n m) 2000009000009)) false)))
