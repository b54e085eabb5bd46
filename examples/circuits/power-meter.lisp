; Records, a list of samples and nonlinear arithmetic together: the DC level that a power meter
; reports never exceeds its RMS level.
(in-package "ACL2")
(include-book "../../books/checked")
(include-book "centaur/fty/top" :dir :system)
(include-book "std/testing/must-fail" :dir :system)

(fty::defprod calibration ((gain rationalp) (offset rationalp)))
(fty::defprod sample ((code integerp) (clipped booleanp)))
(fty::deflist sample-list :elt-type sample :true-listp t)

(defun volts (sample cal)
  (if (sample->clipped sample)
      0
    (+ (* (calibration->gain cal) (sample->code sample)) (calibration->offset cal))))

(defun total (samples cal)
  (if (endp samples) 0 (+ (volts (car samples) cal) (total (cdr samples) cal))))

(defun energy (samples cal)
  (if (endp samples)
      0
    (+ (* (volts (car samples) cal) (volts (car samples) cal)) (energy (cdr samples) cal))))

; (total/n)^2 <= energy/n, with the denominators cleared.
(defthm dc-is-at-most-rms
  (implies (and (sample-list-p samples) (calibration-p cal))
           (and (<= 0 (energy samples cal))
                (<= (* (total samples cal) (total samples cal))
                    (* (len samples) (energy samples cal)))))
  :rule-classes nil
  :hints (("Goal" :smtlink (:induct (total samples cal)))))

; They are equal for a steady signal, so the inequality is not strict.
(must-fail
 (thm (implies (and (sample-p a) (sample-p b) (calibration-p cal) (< 0 (volts a cal)))
               (let ((samples (list a b)))
                 (< (* (total samples cal) (total samples cal))
                    (* (len samples) (energy samples cal)))))
      :hints (("Goal" :smtlink nil))))

(local (assert-event (calibration-p (cdr (assoc 'cal (@ smtlink-counterexample))))))
