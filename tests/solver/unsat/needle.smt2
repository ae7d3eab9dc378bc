; One pair of elements in billions fails.
(assert (forall ((x Int) (y Int) (l L))
  (=> (and (inc (cons x (cons y nil)) l) (= l (cons (* 3 y) (cons 123457 nil)))) false)))
