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
