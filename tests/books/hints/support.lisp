; What the tests of hints share.
(in-package "ACL2")
(include-book "std/testing/must-fail" :dir :system)

(defmacro proves (term &rest hint)
  `(local (make-event (er-progn (thm ,term :hints (("Goal" ,@hint)))
                                (value '(value-triple :proved))))))

(defmacro fails (term &rest hint)
  `(local (must-fail (thm ,term :hints (("Goal" ,@hint))))))

(defmacro refutes (term &rest hint)
  `(progn (fails ,term ,@hint)
          (local (assert-event (@ smtlink-counterexample)))))

; ACL2 knows nothing about WAVE but this disabled bound and its type.
(encapsulate (((wave *) => *))
  (local (defun wave (x) (declare (ignore x)) 0))
  (defthm wave-is-rational (rationalp (wave x)) :rule-classes nil)
  (defthm wave-bound (<= (* (wave x) (wave x)) 1) :rule-classes nil))

(defund square (x) (* x x))
(defun triangle (n) (if (zp n) 0 (+ n (triangle (- n 1)))))
