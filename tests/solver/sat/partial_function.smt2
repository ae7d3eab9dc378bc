; Taking commutes with mapping. `take` has no result for a negative count on a list with elements.
(declare-fun take (Int L L) Bool)
(assert (forall ((n Int)) (take n nil nil)))
(assert (forall ((l L)) (take 0 l nil)))
(assert (forall ((n Int) (x Int) (l L) (r L))
  (=> (and (> n 0) (take (- n 1) l r)) (take n (cons x l) (cons x r)))))
(assert (forall ((n Int) (l L) (a L) (b L) (c L) (d L))
  (=> (and (take n l a) (inc a b) (inc l c) (take n c d) (distinct b d)) false)))
