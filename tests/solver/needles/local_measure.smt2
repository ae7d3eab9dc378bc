; The first clause of F bounds x by k, a variable of its own, so k - x is no measure of F's input.
; The goal fails for l = [10], x = 10, n = 1000003 and m = 2000003.
(declare-fun F (Int Int) Bool)
(declare-fun P (L Int) Bool)
(assert (forall ((x Int) (r Int) (k Int)) (=> (and (F (+ x 1) r) (<= x k) (< x 10)) (F x (* 2 r)))))
(assert (forall ((x Int)) (=> (>= x 10) (F x 1))))
(assert (forall ((x Int) (r Int)) (=> (and (F (+ x 1) r) (< x 10)) (F x (* 2 r)))))
(assert (forall ((x Int) (r Int)) (=> (and (< (* x x) 0) (F (+ x 1) r)) (F x r))))
(assert (forall ((x Int) (k Int)) (=> (>= k x) (P (cons k nil) x))))
(assert (forall ((x Int) (k Int) (t L)) (=> (and (>= k x) (P t 0)) (P (cons k t) x))))
(assert (forall ((l L) (x Int) (r Int) (n Int) (m Int))
  (=> (and (P l x) (P (cons (+ (hd l) 1) (tl l)) (+ x 1)) (F x r) (> r 0) (> n 1) (> m 1) (= (* n m) 2000009000009)) false)))
