; Theorems that no hint names, and quantifiers.
(in-package "ACL2")
(include-book "support")

(encapsulate (((gain *) => *) ((shifted * *) => *))
  (local (defun gain (x) (declare (ignore x)) 1))
  (local (defun shifted (x n) (+ (rfix x) (rfix n))))
  (defthm rationalp-of-gain (rationalp (gain x)))
  (defthmd gain-is-positive (< 0 (gain x)))
  (defthm shifting-adds
    (implies (and (rationalp x) (rationalp m) (rationalp n))
             (equal (shifted x (+ m n)) (+ m (shifted x n))))
    :rule-classes nil)
  (defthm no-shift (implies (rationalp x) (equal (shifted x 0) x)) :rule-classes nil))

; These functions cannot be evaluated, so no counterexample can be confirmed. Both goals get the same
; budget, so that it is not a shorter one that stops FALSE.
(defmacro proves-only (true false &rest options)
  `(progn (proves ,true :smtlink (:timeout 1 ,@options)) (fails ,false :smtlink (:timeout 1 ,@options))))

; A type stated as a rewrite rule, a disabled theorem, and one with no rule class
(proves-only (<= 0 (* (gain x) (gain x))) (<= 0 (* (gain x) (wave x))))
(proves-only (< 0 (* (gain x) (gain y))) (< 1 (* (gain x) (gain y))))
(proves-only (<= (abs (wave x)) 1) (< (abs (wave x)) 1))
; Matching up to the order of a sum, and up to what the hypotheses make equal
(proves-only (implies (and (rationalp x) (rationalp k)) (equal (shifted x (+ k 3)) (+ 3 (shifted x k))))
             (implies (and (rationalp x) (rationalp k)) (equal (shifted x (+ k 3)) (+ 4 (shifted x k)))))
(proves-only (implies (and (rationalp x) (rationalp k) (equal (* k k) 0)) (equal (shifted x k) x))
             (implies (and (rationalp x) (rationalp k) (equal (* k k) 1)) (equal (shifted x k) x)))

; The search can be turned off, and the options that it prints need none.
(fails (< 0 (gain x)) :smtlink (:search nil))
(proves (< 0 (gain x)) :smtlink nil)
(local (make-event (if (member 'gain-is-positive (cadr (assoc-keyword :try (@ smtlink-found-options))))
                       `(proves (< 0 (gain x)) :smtlink (:search nil ,@(@ smtlink-found-options)))
                     '(assert-event nil))))

; A theorem that has been undone is forgotten, and one that takes its name is read afresh.
(defstub level (x) t)
(defun-sk level-is-low () (forall x (< (level x) 1)))
(encapsulate (((height *) => *))
  (local (defun height (x) (declare (ignore x)) 0))
  (local (in-theory (disable height (:type-prescription height))))
  (local (defthm about-height (equal (height x) 0) :rule-classes nil
           :hints (("Goal" :in-theory (enable height)))))
  (proves (< (height x) 1) :smtlink (:closed (height)))
  (defthm height-is-a-number (acl2-numberp (height x)) :hints (("Goal" :use about-height))))
(fails (< (height x) 1) :smtlink (:timeout 1/2))
(encapsulate (((depth *) => *))
  (local (defun depth (x) (declare (ignore x)) 0))
  (defthm about-height (<= (depth x) 5) :rule-classes nil))
(proves-only (< (depth x) 6) (< (depth x) 5))

; Quantifiers: an instance, a witness, a term for an existential, and a solved one
(defun-sk is-even (n) (exists k (and (integerp k) (equal n (* 2 k)))))
(defun-sk is-between (a b) (exists x (and (rationalp x) (< a x) (<= x b))))
(proves-only (implies (level-is-low) (< (+ (level a) (level b)) 2))
             (implies (level-is-low) (< (+ (level a) (level b)) 1)))
(proves-only (implies (is-even n) (integerp n)) (implies (is-even n) (natp n)))
(proves-only (implies (and (is-even m) (is-even n)) (is-even (- m n)))
             (implies (and (is-even m) (integerp n)) (is-even (- m n))))
(proves-only (implies (rationalp a) (is-between a (+ a 1/2))) (implies (rationalp a) (is-between a a)))

; With a lemma about it, a function's body is not needed.
(defun-nx scramble (x) (mod (* (floor (* x x x) 7) (expt 3 (nfix x))) (+ 1 (nfix x))))
(encapsulate ()
  (local (include-book "arithmetic-5/top" :dir :system))
  (defthm scramble-is-small (implies (natp x) (<= (scramble x) x)) :rule-classes nil))
(proves-only (implies (natp x) (< (scramble x) (+ x 1))) (implies (natp x) (< (scramble x) x))
             :try (scramble-is-small) :open :last :search nil)

; Nor is it needed behind another name.
(defun-nx stir (x) (scramble x))
(proves-only (implies (natp x) (< (stir x) (+ x 1))) (implies (natp x) (< (stir x) x))
             :try (scramble-is-small) :open :last :search nil)

; A theorem about one step carries an induction, with the property that it speaks of left closed.
(encapsulate (((move * *) => *) ((weight *) => *))
  (local (defun move (choice board) (declare (ignore choice)) board))
  (local (defun weight (piece) piece))
  (defun load-of (board) (if (endp board) 0 (+ (rfix (weight (car board))) (load-of (cdr board)))))
  (defun is-light (board) (and (true-listp board) (< (load-of board) 10)))
  (defthmd a-move-keeps-it-light (implies (is-light board) (is-light (move choice board)))))
(defun play (choices board)
  (if (endp choices) board (play (cdr choices) (move (car choices) board))))
(proves-only (implies (is-light board) (is-light (play choices board)))
             (implies (true-listp board) (is-light (play choices board))))
