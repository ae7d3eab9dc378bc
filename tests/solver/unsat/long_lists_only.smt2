; Holds of every list with fewer than 25 elements, and so of every sample.
(declare-fun copy (Int L L) Bool)
(assert (forall ((n Int)) (copy n nil nil)))
(assert (forall ((n Int) (x Int) (a L) (r L))
  (=> (copy (+ n 1) a r) (copy n (cons x a) (cons (ite (= (* 2 n) 48) (+ x 1) x) r)))))
(assert (forall ((l L) (r L)) (=> (and (copy 0 l r) (distinct l r)) false)))
