; Multiplication on naturals commutes. The result comes first, so the modes must be inferred.
(declare-fun plus (N N N) Bool)
(declare-fun times (N N N) Bool)
(assert (forall ((y N)) (plus y zero y)))
(assert (forall ((r N) (x N) (y N)) (=> (plus r x y) (plus (succ r) (succ x) y))))
(assert (forall ((y N)) (times zero zero y)))
(assert (forall ((r N) (s N) (x N) (y N)) (=> (and (times s x y) (plus r y s)) (times r (succ x) y))))
(assert (forall ((r N) (s N) (x N) (y N)) (=> (and (times r x y) (times s y x) (distinct r s)) false)))
