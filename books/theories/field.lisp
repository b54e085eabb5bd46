; Conditionals, reciprocals and the parts of numbers.  src/theories/arithmetic/field.cc picks the instances.
(in-package "SMTLINK")
(include-book "lemma")
(local (include-book "arithmetic/top-with-meta" :dir :system))

(theory-lemma if-with-equal-branches (equal (if a b b) b))

; How ACL2 states the type of a predicate.
(theory-lemma boolean-by-cases (equal (if (equal x t) t (equal x nil)) (booleanp x)))

; Adding 0 fixes a number with no case split.
(theory-lemma fix-is-adding-zero (equal (fix x) (+ 0 x)))
(theory-lemma zero-plus-number (implies (acl2-numberp x) (equal (+ 0 x) x)))
(theory-lemma one-times-number (implies (acl2-numberp x) (equal (* 1 x) x)))
(theory-lemma number-times-one (implies (acl2-numberp x) (equal (* x 1) x)))
(theory-lemma constants-add (equal (+ c (+ d x)) (+ (+ c d) x)))
(theory-lemma constant-comes-first (equal (+ x c) (+ c x)))

(defmacro is-positive (x) `(and (< 0 ,x) (not (< ,x 0)) (not (equal ,x 0))))

(theory-lemma above-a-bound-is-positive (implies (and (< c x) (<= 0 c)) (is-positive x)))
(theory-lemma at-least-a-bound-is-positive (implies (and (<= c x) (< 0 c)) (is-positive x)))

(theory-lemma reciprocal-of-product (equal (/ (* x y)) (* (/ x) (/ y))))
(theory-lemma reciprocal-of-negation (equal (/ (- x)) (- (/ x))))
(theory-lemma reciprocal-of-reciprocal (equal (/ (/ x)) (fix x)))
(theory-lemma reciprocal-of-fixed (equal (/ (+ 0 x)) (/ x)))
(theory-lemma reciprocal-is-number (acl2-numberp (/ x)))
(theory-lemma reciprocal-is-rational (implies (real/rationalp (fix x)) (real/rationalp (/ x))))
(theory-lemma reciprocal-inverts
  (if (equal (fix x) 0) (equal (/ x) 0) (equal (* x (/ x)) 1)))
(theory-lemma reciprocal-keeps-sign
  (implies (real/rationalp x) (equal (< 0 (/ x)) (< 0 x))))
(theory-lemma reciprocal-is-complex
  (implies (real/rationalp (/ x)) (real/rationalp (fix x)))
  :hints (("Goal" :use (:instance reciprocal-is-rational (x (/ x))))))

(theory-lemma complex-is-a-sum
  (equal (complex x y) (+ (fix-real x) (* #c(0 1) (fix-real y))))
  :hints (("Goal" :use (:instance complex-definition (acl2::x (fix-real x)) (acl2::y (fix-real y))))))
(theory-lemma complex-is-not-rational
  (equal (complex/complex-rationalp x) (and (acl2-numberp x) (not (real/rationalp x)))))

(theory-lemma numerator-is-integer (integerp (numerator x)))
(theory-lemma denominator-is-integer (integerp (denominator x)))
(theory-lemma fraction-of-rational
  (and (<= 1 (denominator x))
       (equal (* (rfix x) (denominator x)) (numerator x))
       (equal (equal (denominator x) 1) (integerp (rfix x)))))
