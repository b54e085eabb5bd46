; Definitions whose measure Smtlink finds, and some that run for ever.
(in-package "ACL2")
(include-book "support")
(include-book "std/util/define" :dir :system)
(set-smtlink-options :mode :checked)

(defmacro is-refused (&rest definition) `(local (must-fail (smtlink-defun ,@definition))))

; Counting up, rational steps, and a shrinking interval
(smtlink-defun by-threes (i n) (if (and (natp i) (natp n) (<= i n)) (cons i (by-threes (+ i 3) n)) nil))
(smtlink-defun sweep (f stop step)
  (declare (xargs :guard t))
  (if (and (rationalp f) (rationalp stop) (rationalp step) (< 0 step) (<= f stop))
      (cons f (sweep (+ f step) stop step))
    nil))
(is-refused stands-still (f stop step)
  (if (and (rationalp f) (rationalp stop) (rationalp step) (<= f stop)) (stands-still (+ f step) stop step) f))
(smtlink-defund narrow (low high width)
  (if (and (rationalp low) (rationalp high) (rationalp width) (< 0 width) (< width (- high low)))
      (narrow (/ (+ low low high) 3) high width)
    low))
(is-refused never-there (low high)
  (if (and (rationalp low) (rationalp high) (< low high)) (never-there (/ (+ low high) 2) high) low))
(assert-event (and (equal (by-threes 0 6) '(0 3 6)) (equal (sweep 0 1 1/2) '(0 1/2 1))))

; Lexicographic and multi-phase orders
(smtlink-defun clock (hours minutes)
  (cond ((not (zp minutes)) (+ 1 (clock hours (- minutes 1))))
        ((zp hours) 0)
        (t (+ 1 (clock (- hours 1) (* 60 hours))))))
(smtlink-defun coast (x v) (if (and (integerp x) (integerp v) (<= 0 x)) (coast (+ x v) (- v 2)) v))
(is-refused speeds-up (x v) (if (and (integerp x) (integerp v) (<= 0 x)) (speeds-up (+ x v) (+ v 2)) v))

; Smtlink's own induction follows an ordinal measure.
(decides ((natp hours) (natp minutes))
         (<= (+ hours minutes) (clock hours minutes))
         (<= (clock hours minutes) (+ (* 61 hours) minutes)))

; A list through a helper, a test inside an argument, mutual recursion, and DEFINE
(defun drop-all (x xs)
  (cond ((endp xs) nil) ((equal x (car xs)) (drop-all x (cdr xs))) (t (cons (car xs) (drop-all x (cdr xs))))))
(smtlink-defun distinct (xs) (if (endp xs) nil (cons (car xs) (distinct (drop-all (car xs) (cdr xs))))))
(is-refused keeps-its-head (xs) (if (endp xs) nil (keeps-its-head (drop-all 0 xs))))
(smtlink-defun inside (i) (+ 1 (if (and (integerp i) (< i 10)) (inside (+ i 1)) 0)))
(smtlink-mutual-recursion
 (defun ping (i n) (if (and (integerp i) (integerp n) (< i n)) (pong i n) i))
 (defun pong (i n) (if (and (integerp i) (integerp n)) (ping (+ i 1) n) i)))
(smtlink-define first-square ((i natp) (n natp))
  :returns (root natp :hyp :guard)
  (if (and (mbt (and (natp i) (natp n))) (< (* i i) n)) (first-square (+ i 1) n) i)
  ///
  (defthm first-square-of-zero (equal (first-square 0 0) 0)))

; What needs no search is passed on.
(smtlink-defun no-recursion (x) (list x))
(smtlink-defun own-measure (i) (declare (xargs :measure (nfix (- 5 i)))) (if (and (natp i) (< i 5)) (own-measure (+ i 1)) i))
(assert-event (equal (list (distinct '(1 2 1)) (inside 8) (ping 0 3) (first-square 0 10) (own-measure 0))
                     '((1 2) 3 3 4 5)))
