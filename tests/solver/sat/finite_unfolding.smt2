; No predicate of the goal is recursive.
(declare-fun pick (Int) Bool)
(assert (pick 3))
(assert (pick 5))
(assert (forall ((x Int) (y Int)) (=> (and (pick x) (pick y) (= (+ x y) 7)) false)))
