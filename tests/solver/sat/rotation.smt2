; Rotating by the length changes nothing. The invariant cuts the list at the count.
(declare-fun rot (Int L L) Bool)
(assert (forall ((l L)) (rot 0 l l)))
(assert (forall ((n Int)) (=> (> n 0) (rot n nil nil))))
(assert (forall ((n Int) (x Int) (l L) (s L) (r L))
  (=> (and (> n 0) (app l (cons x nil) s) (rot (- n 1) s r)) (rot n (cons x l) r))))
(assert (forall ((l L) (n Int) (r L)) (=> (and (len l n) (rot n l r) (distinct l r)) false)))
