(in-package "SMTLINK")
(include-book "../../../books/engine/confirm")

(defun guarded (x) (declare (xargs :guard (natp x))) (+ x 1))
(defun-nx hidden (x) (* 2 x))
(defstub unknown (x) t)
(defun three (x) (declare (xargs :guard t) (ignore x)) 3)
(defattach unknown three)

(defmacro expect (confirmed literal alist)
  `(make-event
    (er-let* ((term (acl2::translate ',literal t t t 'expect (w state) state))
              (flaw (counterexample-flaw (list term) ',alist state)))
      (if (iff flaw ,confirmed)
          (er soft 'expect "Wrong verdict on ~x0." ',literal)
        (value '(value-triple :ok))))))

(expect t (equal (guarded x) 2) ((x . dog)))
(expect nil (equal (guarded x) 1) ((x . dog)))
(expect t (equal (hidden x) 5) ((x . 2)))
(expect nil (equal (hidden x) 4) ((x . 2)))
(expect t (mv-let (a b) (mv x 1) (equal a b)) ((x . 2)))

; An attachment is not part of the logic.
(expect nil (equal (unknown x) 4) ((x . 0)))
(expect t (and x (unknown x)) ((x . nil)))

; As a tree this term has 2^60 leaves.
(defmacro doubling (n)
  (if (zp n) '(equal x 0) `(let ((x (+ x x))) (doubling ,(1- n)))))
(expect t (doubling 60) ((x . 1)))
