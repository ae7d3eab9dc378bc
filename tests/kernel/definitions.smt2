; What the operators of the laws mean. The test declares the naturals N, the elements E with their
; `key`, the lists L and the trees T before this, with the measures of N.
(define-fun one ((x E)) L (cons x nil))
(define-fun-rec append ((a L) (b L)) L (ite (= a nil) b (cons (hd a) (append (tl a) b))))
(define-fun-rec reverse ((a L)) L (ite (= a nil) nil (append (reverse (tl a)) (one (hd a)))))
(define-fun-rec take ((n Int) (a L)) L
  (ite (or (<= n 0) (= a nil)) nil (cons (hd a) (take (- n 1) (tl a)))))
(define-fun-rec drop ((n Int) (a L)) L (ite (or (<= n 0) (= a nil)) a (drop (- n 1) (tl a))))
(define-fun-rec last ((a L)) E (ite (or (= a nil) (= (tl a) nil)) (hd a) (last (tl a))))
(define-fun-rec length ((a L)) Int (ite (= a nil) 0 (+ 1 (length (tl a)))))
(define-fun-rec count ((x E) (a L)) Int
  (ite (= a nil) 0 (+ (ite (= x (hd a)) 1 0) (count x (tl a)))))
(define-fun-rec sum ((a L)) Int (ite (= a nil) 0 (+ (key (hd a)) (sum (tl a)))))
(define-fun-rec sorted ((a L)) Bool
  (ite (or (= a nil) (= (tl a) nil)) true (and (<= (key (hd a)) (key (hd (tl a)))) (sorted (tl a)))))
(define-fun-rec witness ((a L) (b L)) E
  (ite (= a nil) (hd b) (ite (= b nil) (hd a)
    (ite (= (hd a) (hd b)) (witness (tl a) (tl b))
      (ite (< (key (hd a)) (key (hd b))) (hd a) (hd b))))))
(define-fun-rec cells_L ((a L)) Int (ite (= a nil) 0 (+ 1 (cells_E (hd a)) (cells_L (tl a)))))
(define-fun-rec natural ((n Int)) N (ite (<= n 0) zero (succ (natural (- n 1)))))

(define-fun-rec size_T ((t T)) Int
  (ite (is-node t) (+ 1 (size_T (left t)) (size_T (right t))) 0))
(define-fun larger ((i Int) (j Int)) Int (ite (< i j) j i))
(define-fun-rec height_T ((t T)) Int
  (ite (is-node t) (+ 1 (larger (height_T (left t)) (height_T (right t)))) 0))
(define-fun-rec elements ((t T)) L
  (ite (is-node t) (append (elements (left t)) (at_node t (elements (right t)))) (at_leaf t)))
(define-fun-rec cells_T ((t T)) Int
  (+ (own_cells t) (ite (is-node t) (+ (cells_T (left t)) (cells_T (right t))) 0)))

; The steps of induction.
(define-fun smaller_L ((a L) (b L)) Bool (and (is-cons b) (= a (tl b))))
(define-fun smaller_N ((a N) (b N)) Bool (and (is-succ b) (= a (pred b))))
(define-fun smaller_T ((a T) (b T)) Bool (and (is-node b) (or (= a (left b)) (= a (right b)))))
(define-fun smaller_Int ((a Int) (b Int)) Bool (and (<= 0 a) (< a b)))
