; True if `shift` is taken for a function, but on 409 it has two results.
(declare-fun shift (L L) Bool)
(assert (shift nil nil))
(assert (forall ((x Int) (a L) (r L)) (=> (shift a r) (shift (cons x a) (cons (+ x 1) r)))))
(assert (forall ((x Int) (a L) (r L)) (=> (and (= (* 7 x) 2863) (shift a r)) (shift (cons x a) (cons (+ x 2) r)))))
(assert (forall ((l L) (a L) (b L)) (=> (and (shift l a) (shift l b) (distinct a b)) false)))
