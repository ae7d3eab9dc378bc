; Mapping commutes with reversing, given that it distributes over appending.
(declare-fun rev (L L) Bool)
(assert (rev nil nil))
(assert (forall ((x Int) (a L) (s L) (r L)) (=> (and (rev a s) (app s (cons x nil) r)) (rev (cons x a) r))))
(assert (forall ((l L) (a L) (b L) (c L) (d L))
  (=> (and (rev l a) (inc a b) (inc l c) (rev c d) (distinct b d)) false)))
