; A total function that is `inc` but for one pair of numbers.
(declare-fun step (Int L L) Bool)
(assert (forall ((k Int)) (step k nil nil)))
(assert (forall ((k Int) (x Int) (a L) (r L))
  (=> (step k a r)
      (step k (cons x a) (cons (ite (and (> k 1) (> x 1) (= (* k x) 2000009000009)) x (+ x 1)) r)))))
(assert (forall ((k Int) (a L) (r L) (s L)) (=> (and (step k a r) (inc a s) (not (= r s))) false)))
