; Sines, cosines and pi.  src/theories/real/waves.cc picks the instances.
(in-package "SMTLINK")
(include-book "series")
(include-book "derive")
(local (include-book "proof/series"))
(local (in-theory (disable acl2::sin**2->1-cos**2 acl2::cos**2->1-sin**2)))

(theory-lemma pi-is-real (realp (half-turn)))
(theory-lemma pi-is-between
  (implies (and (rationalp low) (rationalp high)
                (<= low 314159265358979323846/100000000000000000000)
                (<= 314159265358979323847/100000000000000000000 high))
           (and (< low (half-turn)) (< (half-turn) high)))
  :hints (("Goal" :use acl2::pi-tight-bound :in-theory (disable acl2::pi-tight-bound))))

(theory-lemma sine-is-real (implies (realp x) (realp (sine x))))
(theory-lemma cosine-is-real (implies (realp x) (realp (cosine x))))
(theory-lemma waves-are-on-a-circle (equal (+ (* (sine x) (sine x)) (* (cosine x) (cosine x))) 1))

(local (theory-lemma waves-are-real (implies (realp x) (and (realp (sine x)) (realp (cosine x))))))

(derive sine-is-bounded (implies (realp x) (within 1 (sine x) 0))
  waves-are-real waves-are-on-a-circle)
(derive cosine-is-bounded (implies (realp x) (within 1 (cosine x) 0))
  waves-are-real waves-are-on-a-circle)

(theory-lemma waves-at-zero (implies (equal x 0) (and (equal (sine x) 0) (equal (cosine x) 1))))
(theory-lemma waves-of-sum
  (implies (equal z (+ x y))
           (and (equal (sine z) (+ (* (sine x) (cosine y)) (* (cosine x) (sine y))))
                (equal (cosine z) (- (* (cosine x) (cosine y)) (* (sine x) (sine y)))))))
(theory-lemma waves-of-negation
  (implies (and (realp x) (equal z (- x)))
           (and (equal (sine z) (- (sine x))) (equal (cosine z) (cosine x)))))

; Multiples of pi

(local (defun toward-zero (n)
         (declare (xargs :measure (abs (ifix n))))
         (cond ((zip n) 0) ((< n 0) (toward-zero (+ n 1))) (t (toward-zero (- n 1))))))

(local (theory-lemma next-half-turn
         (implies (equal z (+ (half-turn) x))
                  (and (equal (sine z) (- (sine x))) (equal (cosine z) (- (cosine x)))))))

(theory-lemma waves-at-half-turns
  (implies (and (integerp n) (equal x (* n (half-turn))))
           (and (equal (sine x) 0) (equal (cosine x) (if (evenp n) 1 -1))))
  :hints (("Goal" :use (:instance (:theorem
                                   (implies (integerp n)
                                            (and (equal (sine (* n (half-turn))) 0)
                                                 (equal (cosine (* n (half-turn)))
                                                        (if (evenp n) 1 -1)))))))
          ("Subgoal 1" :induct (toward-zero n) :in-theory '((:induction toward-zero)))
          (and (acl2::access acl2::clause-id id :pool-lst)
               '(:use ((:instance next-half-turn (z (* n (half-turn))) (x (* (+ n -1) (half-turn))))
                       (:instance next-half-turn (x (* n (half-turn))) (z (* (+ n 1) (half-turn))))
                       (:instance waves-are-real (x (* n (half-turn))))
                       acl2::sine-0 acl2::cosine-0 pi-is-real)
                 :smtlink (:search nil)))))

(theory-lemma waves-at-quarter-turns
  (implies (and (integerp n) (equal x (* (+ n 1/2) (half-turn))))
           (and (equal (cosine x) 0) (equal (sine x) (if (evenp n) 1 -1))))
  :hints (("Goal" :use (:instance waves-at-half-turns (x (* n (half-turn))))
           :in-theory (disable evenp))))

; Signs and slopes

(local (theory-lemma sine-is-positive
         (implies (and (realp x) (< 0 x) (< x (half-turn))) (< 0 (sine x)))
         :hints (("Goal" :cases ((< x (* 1/2 (half-turn))) (equal x (* 1/2 (half-turn))))))))

(local (theory-lemma shifted-waves
         (implies (realp x)
                  (and (equal (sine (- x)) (- (sine x)))
                       (equal (sine (+ x (half-turn))) (- (sine x)))
                       (equal (sine (+ x (* 1/2 (half-turn)))) (cosine x))
                       (equal (sine 0) 0) (equal (sine (half-turn)) 0)
                       (realp (sine x)) (realp (half-turn)) (< 0 (half-turn))))))

(defmacro signed-like (value x)
  `(and (implies (and (< 0 ,x) (< ,x (half-turn))) (< 0 ,value))
        (implies (and (< (- (half-turn)) ,x) (< ,x 0)) (< ,value 0))
        (implies (and (< (half-turn) ,x) (< ,x (* 2 (half-turn)))) (< ,value 0))
        (implies (or (equal ,x 0) (equal ,x (half-turn)) (equal ,x (- (half-turn)))
                     (equal ,x (* 2 (half-turn))))
                 (equal ,value 0))))

(derive sine-has-signs (implies (realp x) (signed-like (sine x) x))
  sine-is-positive shifted-waves acl2::sine-2pi
  (:instance sine-is-positive (x (- x))) (:instance sine-is-positive (x (- x (half-turn))))
  (:instance shifted-waves (x (- x (half-turn)))))

(derive cosine-has-signs (implies (realp x) (signed-like (cosine x) (+ x (* 1/2 (half-turn)))))
  shifted-waves (:instance sine-has-signs (x (+ x (* 1/2 (half-turn))))))

(theory-lemma wave-series-opens
  (equal (wave-series y k n)
         (if (zp n) 0 (- 1 (* (/ (* (+ k 1) (+ k 2))) y (wave-series y (+ k 2) (- n 1))))))
  :hints (("Goal" :by wave-series)))

(theory-lemma sine-by-series
  (implies (and (realp x) (natp n) (within (+ 1 (* 2 n)) x 0))
           (let ((polynomial (* x (wave-series (* x x) 1 n))))
             (if (equal (evenp n) (<= 0 x)) (<= polynomial (sine x)) (<= (sine x) polynomial))))
  :hints (("Goal" :use sine-alternates :in-theory nil)))

(theory-lemma cosine-by-series
  (implies (and (realp x) (natp n) (within (+ 1 (* 2 n)) x 0))
           (let ((polynomial (wave-series (* x x) 0 n)))
             (if (evenp n) (<= polynomial (cosine x)) (<= (cosine x) polynomial))))
  :hints (("Goal" :use cosine-alternates :in-theory nil)))

(local (theory-lemma first-polynomials
         (implies (realp y)
                  (and (equal (wave-series y 0 1) 1) (equal (wave-series y 0 2) (- 1 (* 1/2 y)))
                       (equal (wave-series y 1 1) 1) (equal (wave-series y 1 2) (- 1 (* 1/6 y)))))
         :hints (("Goal" :expand ((:free (k n) (wave-series y k n)))))))

(derive sine-is-below-its-angle
  (implies (realp x) (<= (abs (sine x)) (abs x)))
  (:instance sine-by-series (n 1)) (:instance sine-by-series (n 2)) sine-is-bounded waves-are-real
  (:instance first-polynomials (y (* x x))))

(local (defmacro mean () '(* 1/2 (+ x y))))
(local (defmacro half-gap () '(* 1/2 (- y x))))

(local (include-book "arithmetic/top-with-meta" :dir :system))

(local (theory-lemma differences-are-products
         (implies (and (realp m) (realp d) (equal x (- m d)) (equal y (+ m d)))
                  (and (equal (- (sine y) (sine x)) (* 2 (cosine m) (sine d)))
                       (equal (- (cosine x) (cosine y)) (* 2 (sine m) (sine d)))
                       (realp (sine x)) (realp (sine y)) (realp (sine m)) (realp (sine d))
                       (realp (cosine x)) (realp (cosine y)) (realp (cosine m)) (realp (half-turn))))))

(derive sine-grows
  (implies (and (realp x) (realp y) (<= (* -1/2 (half-turn)) x) (< x y) (<= y (* 1/2 (half-turn))))
           (< (sine x) (sine y)))
  (:instance differences-are-products (m (mean)) (d (half-gap)))
  (:instance cosine-has-signs (x (mean))) (:instance sine-is-positive (x (half-gap))))

(derive cosine-falls
  (implies (and (realp x) (realp y) (<= 0 x) (< x y) (<= y (half-turn))) (< (cosine y) (cosine x)))
  (:instance differences-are-products (m (mean)) (d (half-gap)))
  (:instance sine-is-positive (x (mean))) (:instance sine-is-positive (x (half-gap))))

(derive sine-is-slow
  (implies (and (realp x) (realp y)) (within (abs (- x y)) (sine x) (sine y)))
  (:instance differences-are-products (m (mean)) (d (half-gap)))
  (:instance cosine-is-bounded (x (mean))) (:instance sine-is-below-its-angle (x (half-gap))))

(derive cosine-is-slow
  (implies (and (realp x) (realp y)) (within (abs (- x y)) (cosine x) (cosine y)))
  (:instance differences-are-products (m (mean)) (d (half-gap)))
  (:instance sine-is-bounded (x (mean))) (:instance sine-is-below-its-angle (x (half-gap))))

; Lines through a point

(local (derive waves-are-near
         (implies (waves-near c s k e n)
                  (and (realp c) (realp s) (realp k) (realp e)
                       (within e s (sine c)) (within e k (cosine c))))
         (:instance sine-by-series (x c)) (:instance sine-by-series (x c) (n (+ n 1)))
         (:instance cosine-by-series (x c)) (:instance cosine-by-series (x c) (n (+ n 1)))
         (:instance waves-are-real (x c))))

(local (derive small-angle
         (implies (and (realp x) (realp r) (<= r 1) (within r x 0))
                  (and (within (* 1/2 r r) (cosine x) 1) (within (* 1/6 r r r) (sine x) x)))
         (:instance sine-by-series (n 1)) (:instance sine-by-series (n 2))
         (:instance cosine-by-series (n 1)) (:instance cosine-by-series (n 2))
         waves-are-real (:instance first-polynomials (y (* x x)))))

(local (derive product-is-bounded
         (implies (and (realp a) (realp b) (realp u) (realp v) (within u a 0) (within v b 0))
                  (within (* u v) (* a b) 0))))

(defmacro line-error () '(+ e (* e r) (* 1/2 r r) (* 1/6 r r r)))

; A and B are the value and slope at the centre, and P and Q the cosine and sine of the step H.
(local (derive near-a-line
         (implies (and (realp a) (realp b) (realp s) (realp k) (realp e) (realp h) (realp r)
                       (realp p) (realp q) (within 1 a 0) (within 1 b 0) (within e s a) (within e k b)
                       (within r h 0) (within (* 1/2 r r) p 1) (within (* 1/6 r r r) q h))
                  (within (line-error) (+ (* a p) (* b q)) (+ s (* k h))))
         (:instance product-is-bounded (u 1) (b (- p 1)) (v (* 1/2 r r)))
         (:instance product-is-bounded (a b) (u 1) (b (- q h)) (v (* 1/6 r r r)))
         (:instance product-is-bounded (a (- b k)) (u e) (b h) (v r))))

(defmacro line-lemma (name function value slope exact-value exact-slope)
  `(theory-lemma ,name
     (implies (and (waves-near c s k e n) (rationalp r) (<= r 1) (realp x) (within r x c))
              (within (line-error) (,function x) (+ ,value (* ,slope (- x c)))))
     :hints (("Goal" :in-theory nil
              :use (waves-are-near (:instance small-angle (x (- x c)))
                    (:instance waves-of-sum (z x) (x c) (y (- x c)))
                    (:instance sine-is-bounded (x c)) (:instance cosine-is-bounded (x c))
                    (:instance waves-are-real (x c)) (:instance waves-are-real (x (- x c)))
                    (:instance near-a-line (a ,exact-value) (b ,exact-slope) (s ,value) (k ,slope)
                               (h (- x c)) (p (cosine (- x c))) (q (sine (- x c)))))
              :smtlink (:search nil :closed (waves-near))))))

(line-lemma sine-near-line sine s k (sine c) (cosine c))
(line-lemma cosine-near-line cosine k (- s) (cosine c) (- (sine c)))
