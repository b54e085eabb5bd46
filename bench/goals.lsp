; The benchmark's own goals: small facts of the kinds that circuit and control proofs need.
(defund parallel (a b) (/ (* a b) (+ a b)))
(defund clamp (x low high) (max low (min x high)))
(defund smooth (y x a n) (if (zp n) y (smooth (+ (* a y) (* (- 1 a) x)) x a (- n 1))))

(prove parallel-is-smaller
  (implies (and (rationalp a) (rationalp b) (< 0 a) (< 0 b)) (< (parallel a b) (min a b))))
(prove matched-load-takes-most-power
  (implies (and (rationalp v) (rationalp r) (rationalp load) (< 0 r) (< 0 load))
           (<= (/ (* v v load) (expt (+ r load) 2)) (/ (* v v) (* 4 r)))))
(prove divider-within-tolerance
  (implies (and (rationalp a) (rationalp b) (<= 99 a) (<= a 101) (<= 99 b) (<= b 101))
           (<= (abs (- (/ a (+ a b)) 1/2)) 1/200)))
(prove feedback-desensitises
  (implies (and (rationalp a) (rationalp b) (rationalp f) (< 0 a) (< a b) (< 0 f))
           (< (- (/ b (+ 1 (* b f))) (/ a (+ 1 (* a f)))) (- b a))))
(prove clamp-does-not-expand
  (implies (and (rationalp x) (rationalp y) (rationalp low) (rationalp high))
           (<= (abs (- (clamp x low high) (clamp y low high))) (abs (- x y)))))
(prove smoothing-stays-in-range
  (implies (and (rationalp y) (rationalp x) (rationalp a) (<= 0 a) (<= a 1) (<= 0 y) (<= y x))
           (<= (smooth y x a 6) x)))
(prove rotation-keeps-length
  (implies (and (rationalp c) (rationalp s) (rationalp x) (rationalp y) (equal (+ (* c c) (* s s)) 1))
           (equal (+ (expt (- (* c x) (* s y)) 2) (expt (+ (* s x) (* c y)) 2)) (+ (* x x) (* y y)))))
(prove newton-step-overshoots
  (implies (and (rationalp a) (rationalp x) (< 0 a) (< 0 x))
           (<= a (expt (/ (+ x (/ a x)) 2) 2))))
(prove logistic-map-stays-in-range
  (implies (and (rationalp r) (rationalp x) (<= 0 r) (<= r 4) (<= 0 x) (<= x 1))
           (<= (* r x (- 1 x)) 1)))
(prove damped-energy-falls
  (implies (and (rationalp x) (rationalp v) (rationalp h) (< 0 h) (<= h 1/2))
           (<= (+ (expt (+ x (* h (- v x))) 2) (expt (- v (* h (+ x v))) 2)) (+ (* x x) (* v v)))))
(prove chebyshev-is-bounded
  (implies (and (rationalp x) (<= (abs x) 1))
           (<= (abs (+ (* 16 (expt x 5)) (* -20 (expt x 3)) (* 5 x))) 1)))
(prove decay-is-monotone
  (implies (and (rationalp a) (< 0 a) (< a 1) (natp m) (natp n) (< m n))
           (< (expt a n) (expt a m))))
(prove midpoint-does-not-overflow
  (implies (and (natp low) (natp high) (<= low high))
           (<= (+ low (floor (- high low) 2)) high)))
(prove product-fits
  (implies (and (integerp a) (integerp b) (<= (abs a) 127) (<= (abs b) 127))
           (< (abs (* a b)) 16384)))
