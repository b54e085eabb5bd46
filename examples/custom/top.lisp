; A program of one's own in front of the solver.  ACL2 knows only that SINE and COSINE return
; rationals; the filter tells the solver the rest, and the trust tag records that we believed it.
; (depends-on "sine-facts")
(in-package "ACL2")
(include-book "custom" :dir :smtlink :ttags (:smtlink :smtlink-custom))
(local (include-book "std/testing/must-fail" :dir :system))

(encapsulate (((sine *) => *) ((cosine *) => *))
  (local (defun sine (x) (declare (ignore x)) 0))
  (local (defun cosine (x) (declare (ignore x)) 1))
  (defthm rationalp-of-sine (rationalp (sine x)) :rule-classes :type-prescription)
  (defthm rationalp-of-cosine (rationalp (cosine x)) :rule-classes :type-prescription))

(set-smtlink-solver :filter ("./sine-facts"))

; A quadrature mixer's output never exceeds the magnitude of its input.
(defthm mixer-is-bounded
  (implies (and (rationalp i) (rationalp q) (<= (+ (* i i) (* q q)) 25))
           (<= (+ (* i (cosine phase)) (* q (sine phase))) 5))
  :hints (("Goal" :smtlink-custom nil))
  :rule-classes nil)

; It does reach that magnitude, so a smaller bound is not proved.
(local
 (must-fail
  (thm (implies (and (rationalp i) (rationalp q) (<= (+ (* i i) (* q q)) 25))
                (<= (+ (* i (cosine phase)) (* q (sine phase))) 49/10))
       :hints (("Goal" :smtlink-custom nil)))))

; The standard configuration is untouched, and knows nothing of sines.
(local (must-fail (thm (<= (sine phase) 1) :hints (("Goal" :smtlink nil)))))
