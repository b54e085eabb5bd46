; Square roots, exponentials and logarithms.  src/theories/real/exponentials.cc picks the instances.
(in-package "SMTLINK")
(include-book "series")
(include-book "derive")
(local (include-book "proof/series"))

(theory-lemma square-root-is-real (realp (acl2::acl2-sqrt x)))
(local (acl2::defthm-std square-root-of-a-negative
         (implies (and (realp x) (< x 0)) (equal (acl2::acl2-sqrt x) 0))
         :hints (("Goal" :in-theory (enable acl2::acl2-sqrt acl2::sqrt-iter)))))
(theory-lemma square-root-squares
  (let ((root (acl2::acl2-sqrt x)))
    (and (<= 0 root) (implies (realp x) (if (< x 0) (equal root 0) (equal (* root root) x))))))

(theory-lemma exp-is-real (implies (realp x) (realp (exponential x))))
(theory-lemma exp-is-a-number (acl2-numberp (exponential x)))
(theory-lemma exp-grows
  (implies (and (realp x) (realp y))
           (and (equal (< x y) (< (exponential x) (exponential y)))
                (equal (< y x) (< (exponential y) (exponential x)))))
  :hints (("Goal" :in-theory (disable acl2::acl2-exp-is-increasing)
           :cases ((equal x y))
           :use ((:instance acl2::acl2-exp-is-increasing (acl2::x x) (acl2::y y))
                 (:instance acl2::acl2-exp-is-increasing (acl2::x y) (acl2::y x))))))
(theory-lemma exp-has-signs
  (implies (realp x)
           (and (< 0 (exponential x))
                (equal (< x 0) (< (exponential x) 1))
                (equal (< 0 x) (< 1 (exponential x)))))
  :hints (("Goal" :in-theory (disable (acl2::acl2-exp)) :use (:instance exp-grows (y 0)))))
(theory-lemma exp-of-sum
  (implies (and (realp x) (realp y) (equal z (+ x y)))
           (equal (exponential z) (* (exponential x) (exponential y)))))

(local (theory-lemma exp-is-positive
         (implies (realp x) (and (realp (exponential x)) (< 0 (exponential x))))))
(local (theory-lemma exp-inverts
         (implies (realp x) (equal (* (exponential x) (exponential (- x))) 1))))

(theory-lemma exp-series-opens
  (equal (exp-series x k n)
         (if (zp n)
             0
           (+ 1 (* (/ (+ k 1)) x)
              (* (/ (* (+ k 1) (+ k 2))) (* x x) (exp-series x (+ k 2) (- n 1))))))
  :hints (("Goal" :by exp-series)))

(theory-lemma exp-above-series
  (implies (and (realp x) (natp n)) (<= (exp-series x 0 n) (exponential x)))
  :hints (("Goal" :by exp-is-above-its-series)))

(derive exp-below-series
  (implies (and (realp x) (natp n)) (<= (* (exponential x) (exp-series (- x) 0 n)) 1))
  (:instance exp-above-series (x (- x))) exp-is-positive exp-inverts
  (:instance exp-is-positive (x (- x))))

(local (theory-lemma exp-is-convex
         (implies (realp x) (and (<= (+ 1 x) (exponential x)) (realp (exponential x))))
         :hints (("Goal" :use (:instance exp-above-series (n 1))
                  :expand ((:free (k n) (exp-series x k n)))))))

(derive exp-above-its-tangent
  (implies (and (realp x) (realp y)) (<= (* (exponential y) (+ 1 x (- y))) (exponential x)))
  (:instance exp-is-convex (x (- x y))) (:instance exp-is-positive (x y))
  (:instance exp-of-sum (x (- x y)) (z x)))

(derive exp-above-line
  (implies (and (exp-at-least c low n) (realp x)) (<= (* low (+ 1 x (- c))) (exponential x)))
  (:instance exp-above-its-tangent (y c)) (:instance exp-above-series (x c))
  exp-is-positive (:instance exp-is-positive (x c)))

(local (derive exp-is-at-most
         (implies (exp-at-most c high n)
                  (and (realp c) (realp high) (realp (exponential c)) (<= (exponential c) high)))
         (:instance exp-below-series (x c)) (:instance exp-is-positive (x c))))

(local (derive between-tangents
         (implies (and (realp a) (realp b) (realp x) (realp e) (realp u) (realp v)
                       (<= a x) (<= x b) (<= (* e (+ 1 a (- x))) u) (<= (* e (+ 1 b (- x))) v))
                  (<= (* (- b a) e) (+ (* u (- b x)) (* v (- x a)))))))

(local (derive chord-is-above
         (implies (and (realp a) (realp b) (realp x) (realp u) (realp v) (<= a x) (<= x b)
                       (<= (exponential a) u) (<= (exponential b) v))
                  (<= (* (- b a) (exponential x)) (+ (* u (- b x)) (* v (- x a)))))
         (:instance exp-above-its-tangent (x a) (y x)) (:instance exp-above-its-tangent (x b) (y x))
         (:instance between-tangents (e (exponential x))) exp-is-real))

(derive exp-below-chord
  (implies (and (exp-at-most a u n) (exp-at-most b v n) (realp x))
           (and (implies (<= x a) (<= (exponential x) u))
                (implies (and (<= a x) (<= x b))
                         (<= (* (- b a) (exponential x)) (+ (* u (- b x)) (* v (- x a)))))))
  (:instance exp-is-at-most (c a) (high u)) (:instance exp-is-at-most (c b) (high v))
  chord-is-above (:instance exp-grows (y a)))

(theory-lemma log-is-a-number (acl2-numberp (logarithm x)))
(theory-lemma log-is-real (implies (and (realp x) (< 0 x)) (realp (logarithm x))))

; The real part is known to be real even where X is not known to be positive.
(theory-lemma exp-of-log
  (implies (and (realp x) (< 0 x)) (equal (exponential (realpart (logarithm x))) x)))

(derive log-of-product
  (implies (and (realp x) (realp y) (< 0 x) (< 0 y) (equal z (* x y)))
           (equal (logarithm z) (+ (logarithm x) (logarithm y))))
  log-is-real (:instance log-is-real (x y)) (:instance log-is-real (x z))
  exp-of-log (:instance exp-of-log (x y)) (:instance exp-of-log (x z))
  (:instance exp-of-sum (x (realpart (logarithm x))) (y (realpart (logarithm y)))
             (z (+ (realpart (logarithm x)) (realpart (logarithm y)))))
  (:instance exp-grows (x (realpart (logarithm z)))
             (y (+ (realpart (logarithm x)) (realpart (logarithm y))))))
