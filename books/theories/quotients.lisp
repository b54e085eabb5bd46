; Dividing through by a variable, so that facts about FLOOR and MOD become linear.
; src/theories/arithmetic/quotients.cc picks the instances.
(in-package "SMTLINK")
(include-book "lemma")

; I divided by J.  The engine multiplies it out and cancels J, where it would leave (/ I J) alone.
(defun quotient (i j)
  (declare (xargs :guard (and (acl2-numberp i) (acl2-numberp j) (not (eql j 0)))))
  (* i (/ j)))

(local (include-book "arithmetic/top-with-meta" :dir :system))

(theory-lemma quotient-to-itself (equal (quotient j j) (if (equal (fix j) 0) 0 1)))
(theory-lemma quotient-of-zero (equal (quotient 0 j) 0))
(theory-lemma quotient-of-sum (equal (quotient (+ a b) j) (+ (quotient a j) (quotient b j))))
(theory-lemma quotient-of-negation (equal (quotient (- a) j) (- (quotient a j))))
(theory-lemma quotient-of-if (equal (quotient (if c a b) j) (if c (quotient a j) (quotient b j))))
(theory-lemma quotient-cancels-right
  (equal (quotient (* a j) j) (if (equal (fix j) 0) 0 (fix a))))
(theory-lemma quotient-cancels-left
  (equal (quotient (* j a) j) (if (equal (fix j) 0) 0 (fix a))))
(theory-lemma quotient-of-right-factor (equal (quotient (* a b) j) (* a (quotient b j))))
(theory-lemma quotient-of-left-factor (equal (quotient (* a b) j) (* b (quotient a j))))
(theory-lemma quotient-to-product (equal (quotient i (* a b)) (quotient (quotient i b) a)))
(theory-lemma quotient-to-negation (equal (quotient i (- j)) (- (quotient i j))))

(theory-lemma quotient-is-a-product (equal (quotient i j) (* i (/ j))))
(theory-lemma equal-quotients
  (implies (and (acl2-numberp a) (acl2-numberp b) (not (equal (fix j) 0)))
           (equal (equal a b) (equal (quotient a j) (quotient b j)))))
(theory-lemma ordered-quotients
  (implies (and (real/rationalp a) (real/rationalp b) (real/rationalp j) (not (equal j 0)))
           (equal (< a b)
                  (if (< 0 j) (< (quotient a j) (quotient b j)) (< (quotient b j) (quotient a j))))))
