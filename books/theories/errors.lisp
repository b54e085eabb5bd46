; Bounds on sizes, and the errors of roundings.  src/theories/arithmetic/sizes.cc and roundings.cc
; pick the instances.
(in-package "SMTLINK")
(include-book "lemma")

; R is X times one more than this.
(defund relative-error (r x)
  (declare (xargs :guard (and (real/rationalp r) (real/rationalp x))))
  (if (equal x 0) 0 (- (/ r x) 1)))

(local (include-book "arithmetic-5/top" :dir :system))

(theory-lemma size-is-above (equal (< c (abs x)) (or (< c x) (< x (- c)))))
(theory-lemma size-is-below (equal (< (abs x) c) (and (< x c) (< (- c) x))))

(theory-lemma relative-error-is-rational
  (implies (and (real/rationalp x) (real/rationalp r)) (real/rationalp (relative-error r x)))
  :hints (("Goal" :in-theory (enable relative-error))))

(local (in-theory (enable relative-error)))

; The hypotheses below are written just as rtl/rel11 concludes them, so that they need no search.
(theory-lemma error-is-a-factor
  (implies (and (real/rationalp x) (real/rationalp r) (real/rationalp u) (<= 0 u)
                (<= (abs (- x r)) (* (abs x) u)))
           (let ((d (relative-error r x)))
             (and (equal r (* x (+ 1 d))) (<= (- u) d) (<= d u))))
  :hints (("Goal" :nonlinearp t :cases ((< x 0) (< 0 x)))))

(defmacro sign-of (x) `(if (or (not (rationalp ,x)) (equal ,x 0)) 0 (if (< ,x 0) -1 1)))

(local (theory-lemma last-place-is-relative
         (implies (and (real/rationalp a) (integerp e) (integerp k) (<= (expt 2 e) a))
                  (<= (expt 2 (+ e k)) (* a (expt 2 k))))
         :hints (("Goal" :use (:instance (:theorem (implies (and (real/rationalp p) (real/rationalp a)
                                                                 (real/rationalp u) (< 0 u) (<= p a))
                                                            (<= (* p u) (* a u))))
                                         (p (expt 2 e)) (u (expt 2 k)))))))

(defmacro last-place-lemma (name error places)
  `(theory-lemma ,name
     (implies (and (rationalp x) (rationalp r) (integerp e) (integerp n)
                   (implies (and (rationalp x) (not (equal x 0))) (<= (expt 2 e) (abs x)))
                   (equal (sign-of r) (sign-of x))
                   ,error)
              (<= (abs (- x r)) (* (abs x) (expt 2 ,places))))
     :hints (("Goal" :in-theory (theory 'ground-zero)
              :use (:instance last-place-is-relative (a (abs x)) (k ,places))))))

(last-place-lemma error-within-a-place
  (or (< (abs (- x r)) (expt 2 (- (+ 1 e) n))) (< (abs (- r x)) (expt 2 (- (+ 1 e) n))))
  (- 1 n))
(last-place-lemma error-within-half-a-place (<= (abs (- x r)) (expt 2 (- e n))) (- n))

(theory-lemma smaller-result-has-negative-error
  (implies (and (real/rationalp x) (real/rationalp r) (<= (abs r) (abs x)))
           (<= (relative-error r x) 0))
  :hints (("Goal" :nonlinearp t :cases ((< x 0) (< 0 x)))))
(theory-lemma larger-result-has-positive-error
  (implies (and (rationalp x) (rationalp r) (<= (abs x) (abs r)) (equal (sign-of r) (sign-of x)))
           (<= 0 (relative-error r x)))
  :hints (("Goal" :nonlinearp t :cases ((< x 0) (< 0 x)))))
