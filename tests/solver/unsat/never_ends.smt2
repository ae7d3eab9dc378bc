; Read as a total function, f 977 = f 977 + 1 is a contradiction from which anything follows.
(declare-fun f (Int Int) Bool)
(assert (forall ((n Int)) (=> (distinct n 977) (f n n))))
(assert (forall ((r Int)) (=> (f 977 r) (f 977 (+ r 1)))))
(assert (forall ((n Int) (r Int)) (=> (and (f n r) (= (* 3 r) 2934)) false)))
