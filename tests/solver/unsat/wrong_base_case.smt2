; The step of the induction goes through; only the base case fails.
(declare-fun dec (L L) Bool)
(assert (dec nil (cons 0 nil)))
(assert (forall ((x Int) (a L) (r L)) (=> (dec a r) (dec (cons x a) (cons (- x 1) r)))))
(assert (forall ((l L) (a L) (b L)) (=> (and (inc l a) (dec a b) (distinct l b)) false)))
