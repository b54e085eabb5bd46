; In ACL2(r) the kernel's recogniser is REALP, and RATIONALP needs a theory.
; src/theories/arithmetic/rationals.cc picks the instances.  In ACL2 they are true, and never used.
(in-package "SMTLINK")
(include-book "lemma")
(local (include-book "arithmetic/top-with-meta" :dir :system))

; RATIONALP opens to this, so that the kernel learns that a rational is real.
(defun is-rational (x)
  (declare (xargs :guard t))
  (rationalp x))

(theory-lemma rationals-are-real (equal (rationalp x) (and (real/rationalp x) (is-rational x))))
(theory-lemma is-rational-is-boolean (booleanp (is-rational x)))
(theory-lemma integers-are-rational (implies (integerp x) (equal (is-rational x) t)))
(theory-lemma rational-value (implies (and (rationalp c) (equal x c)) (rationalp x)))

(theory-lemma rational-sum
  (and (implies (rationalp x) (equal (rationalp (+ x y)) (rationalp (fix y))))
       (implies (rationalp y) (equal (rationalp (+ x y)) (rationalp (fix x)))))
  :hints (("Goal" :cases ((and (rationalp (- (+ x y) x)) (rationalp (- (+ x y) y)))))))

(local (theory-lemma rational-quotient
         (implies (and (rationalp x) (rationalp y)) (rationalp (* (/ x) y)))))
(local (theory-lemma other-factor
         (implies (and (rationalp x) (rationalp (* x y)) (not (equal x 0))) (rationalp (fix y)))
         :hints (("Goal" :use (:instance rational-quotient (y (* x y)))))))

(theory-lemma rational-product
  (and (implies (rationalp x) (equal (rationalp (* x y)) (or (equal x 0) (rationalp (fix y)))))
       (implies (rationalp y) (equal (rationalp (* x y)) (or (equal y 0) (rationalp (fix x))))))
  :hints (("Goal" :use (other-factor (:instance other-factor (x y) (y x))))))

(theory-lemma rational-negation (equal (rationalp (- x)) (rationalp (fix x)))
  :hints (("Goal" :use (:instance rational-product (x -1) (y x)))))
(theory-lemma rational-reciprocal (equal (rationalp (/ x)) (rationalp (fix x)))
  :hints (("Goal" :use (:instance rational-quotient (x (/ x)) (y 1)))))
(theory-lemma rational-choice (equal (rationalp (if c a b)) (if c (rationalp a) (rationalp b))))
(theory-lemma rational-power (implies (rationalp r) (rationalp (expt r i))))

(theory-lemma complex-rational-by-parts
  (implies (complex-rationalp x)
           (and (complex/complex-rationalp x) (rationalp (realpart x)) (rationalp (imagpart x)))))

#+non-standard-analysis
(encapsulate ()
  (local (include-book "arithmetic-5/top" :dir :system))
  (theory-lemma floor1-by-floor (equal (acl2::floor1 x) (floor x 1))
    :hints (("Goal" :use (:instance acl2::floor1-value (acl2::x x) (acl2::fx (floor x 1))))
            (and stable-under-simplificationp '(:in-theory (enable floor))))))
