; Both outputs are prefixes of the input, and either may be the longer: no single pattern says so.
(declare-fun cut (L L L) Bool)
(declare-fun start (L L) Bool)
(assert (forall ((l L)) (start l nil)))
(assert (forall ((x Int) (l L) (p L)) (=> (start l p) (start (cons x l) (cons x p)))))
(assert (forall ((l L) (p L)) (=> (start l p) (cut l p nil))))
(assert (forall ((l L) (p L)) (=> (start l p) (cut l nil p))))
(assert (forall ((x Int) (l L) (p L) (q L)) (=> (cut l p q) (cut (cons x l) (cons x p) (cons x q)))))
; Neither differs from the input at any position.
(assert (forall ((l L) (p L) (q L) (w L) (a L) (x Int) (u L) (y Int) (v L))
  (=> (and (cut l p q) (or (= w p) (= w q)) (app a (cons x u) w) (app a (cons y v) l) (distinct x y))
      false)))
