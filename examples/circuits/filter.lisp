; A fixed-point low-pass filter, y <- y + (x - y)/8 on 16-bit samples, never overflows.
(in-package "ACL2")
(include-book "../../books/checked")
(include-book "std/testing/must-fail" :dir :system)

(defun next-output (y x)
  (+ y (ash (- x y) -3)))

; The difference fits a subtractor of WIDTH bits, and the new output fits its register.
(defun step-fits-p (width y x)
  (and (signed-byte-p width (- x y))
       (signed-byte-p 16 (next-output y x))))

(defun run-fits-p (width y samples)
  (declare (xargs :measure (len samples)))
  (or (endp samples)
      (and (step-fits-p width y (car samples))
           (run-fits-p width (next-output y (car samples)) (cdr samples)))))

(defun samples-p (samples)
  (or (endp samples)
      (and (signed-byte-p 16 (car samples)) (samples-p (cdr samples)))))

(defthm filter-never-overflows
  (implies (and (signed-byte-p 16 y) (samples-p samples))
           (run-fits-p 17 y samples))
  :hints (("Goal" :smtlink (:induct (run-fits-p 17 y samples)))))

; A 16-bit subtractor will not do, even two samples after reset.  The counterexample swings from
; one sign to the other.
(must-fail
 (thm (implies (samples-p (list x1 x2))
               (run-fits-p 16 0 (list x1 x2)))
      :hints (("Goal" :smtlink nil))))

(local (assert-event
        (let ((values (@ smtlink-counterexample)))
          (< (* (cdr (assoc 'x1 values)) (cdr (assoc 'x2 values))) 0))))
