; `copy` drops an element that is a factor of a large number, so it passes every test of a lemma.
(declare-fun copy (L L) Bool)
(assert (copy nil nil))
(assert (forall ((x Int) (a L) (r L)) (=> (copy a r) (copy (cons x a) (cons x r)))))
(assert (forall ((x Int) (y Int) (a L) (r L))
  (=> (and (copy a r) (> x 1) (> y 1) (= (* x y) 2000009000009)) (copy (cons x (cons y a)) r))))
(assert (forall ((a L) (b L) (r L) (s L))
  (=> (and (copy a b) (inc b r) (inc a s) (not (= r s))) false)))
