; The count decreases, but not towards a bound, so it is no measure for an induction.
(declare-fun down (Int L) Bool)
(assert (down (- 60) (cons 1 nil)))
(assert (forall ((n Int) (l L) (r L)) (=> (and (down (- n 1) l) (inc l r)) (down n r))))
(assert (forall ((n Int) (l L)) (=> (and (down n l) (= l (cons 70 nil))) false)))
