; A non-inverting amplifier keeps its gain of ten to within 2%, whatever its 1% resistors are.
(in-package "ACL2")
(include-book "../../books/checked")
(include-book "std/testing/must-fail" :dir :system)

(defun near-p (x nominal tolerance)
  (and (rationalp x) (<= (abs (- x nominal)) (* tolerance nominal))))

; RF feeds the output back, RG goes to ground, and A is the op-amp's open-loop gain.
(defun closed-loop-gain (a rf rg)
  (/ a (+ 1 (* a (/ rg (+ rf rg))))))

(defthm gain-is-within-2-percent
  (implies (and (near-p rf 9000 1/100) (near-p rg 1000 1/100)
                (rationalp a) (>= a 10000))
           (near-p (closed-loop-gain a rf rg) 10 2/100))
  :hints (("Goal" :smtlink nil)))

; A cheaper op-amp will not do.  The counterexample has a low A, and a gain under 9.8.
(must-fail
 (thm (implies (and (near-p rf 9000 1/100) (near-p rg 1000 1/100)
                    (rationalp a) (>= a 1000))
               (near-p (closed-loop-gain a rf rg) 10 2/100))
      :hints (("Goal" :smtlink nil))))

(local (assert-event
        (let ((values (@ smtlink-counterexample)))
          (< (closed-loop-gain (cdr (assoc 'a values)) (cdr (assoc 'rf values))
                               (cdr (assoc 'rg values)))
             98/10))))
