; The whole circuit: a slow loop moves the control voltage V until the capacitor bank is back at its
; centre.  C is the bank's setting, counted from there.
(in-package "ACL2")
(include-book "model")

(defund clip (x low high) (max low (min x high)))

(defund bank-error (c v) (- (/ (+ 1 v) (+ 2 (* c *g*))) 1))

; A state is the list (C V PHASE).
(defund c-in (s) (first s))
(defund v-in (s) (second s))
(defund phase-in (s) (third s))

(defund next-of-both (s)
  (list (clip (if (>= (phase-in s) 0) (+ (c-in s) 1) (- (c-in s) 1)) -640 640)
        (clip (- (v-in s) (/ (* (c-in s) *g*) 3200)) 9/10 11/10)
        (+ (* *gamma* (phase-in s)) (bank-error (c-in s) (v-in s)))))

(defun both-after (n s)
  (if (zp n) s (both-after (- n 1) (next-of-both s))))

(defund all-within-p (s c-limit phase-limit v-limit)
  (and (integerp (c-in s)) (<= (abs (c-in s)) c-limit)
       (rationalp (phase-in s)) (<= (abs (phase-in s)) phase-limit)
       (rationalp (v-in s)) (<= (abs (- (v-in s) 1)) v-limit)))

(defthm bank-error-is-nearly-linear
  (implies (and (rationalp v) (integerp c) (<= (abs c) 640))
           (let ((offset (- v (+ 1 (* c *g*))))
                 (error (bank-error c v)))
             (and (rationalp error)
                  (<= (min (* 5/11 offset) (* 5/9 offset)) error)
                  (<= error (max (* 5/11 offset) (* 5/9 offset))))))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(set-smtlink-options :closed (bank-error) :lemmas (bank-error-is-nearly-linear))

; The setting that would suit the present voltage, and how far the bank is from it.
(defund suited (s) (/ (- (v-in s) 1) *g*))
(defund misfit (s) (- (c-in s) (suited s)))

; The phase error is no more than the misfit explains, and a large misfit is shrinking.
(defund heading-back-p (s)
  (and (all-within-p s 640 1/2 1/10)
       (<= (abs (phase-in s)) (* *g* (+ 2 (abs (misfit s)))))
       (implies (>= (misfit s) 3) (< (phase-in s) 0))
       (implies (<= (misfit s) -3) (>= (phase-in s) 0))))

(defund near-p (s) (and (heading-back-p s) (<= (abs (misfit s)) 21/5)))

(defthm bank-is-in-range
  (implies (heading-back-p s) (and (integerp (c-in s)) (<= -640 (c-in s)) (<= (c-in s) 640)))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(defthm both-forget
  (implies (all-within-p s 640 1/2 1/10) (heading-back-p (both-after 7 s)))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

; The bank moves by one at each step, towards a setting that is within 320 of its centre.
(defthm both-slew
  (implies (and (heading-back-p s) (natp n)
                (implies (< 21/5 (misfit s)) (<= (+ (c-in s) 320) n))
                (implies (< (misfit s) -21/5) (<= (- 320 (c-in s)) n)))
           (near-p (both-after n s)))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(defthm both-stay-near
  (implies (near-p s) (near-p (next-of-both s)))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

; This falls by the mean of two settings in a row, which is nearer to the suited one than the worse of
; them.  Six steps on, the bank has forgotten how it came near.
(defund drift (s) (abs (- (suited s) (/ (c-in s) 6400))))
(defund drift-soon (s) (drift (both-after 6 s)))

(defthm drift-soon-is-bounded
  (implies (near-p s) (and (rationalp (drift-soon s)) (<= (drift-soon s) 3201/10)))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(defthm drift-soon-decays
  (implies (near-p s)
           (<= (- (drift-soon (next-of-both s)) 181/100) (* 3199/3200 (- (drift-soon s) 181/100))))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(defund tight-p (s)
  (and (all-within-p s 640 1/1000 1/10) (<= (abs (misfit s)) (+ 231/100 (/ (abs (suited s)) 500)))))

(defthm soon-tight
  (implies (near-p s) (tight-p (both-after 6 s)))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(defthm tight-with-little-drift-is-locked
  (implies (and (tight-p s) (<= (drift s) 267/100)) (all-within-p s 4 1/1000 1/1000))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(set-smtlink-options :closed (drift-soon next-of-both near-p)
                     :lemmas (both-stay-near drift-soon-is-bounded drift-soon-decays))

(defthm drift-dies-away
  (implies (and (near-p s) (natp n)
                (<= (drift-soon s) (+ 181/100 (* 86/100 (expt 3200/3199 n)))))
           (and (near-p (both-after n s)) (<= (drift-soon (both-after n s)) 267/100)))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))

(defthm drift-is-gone-by-18950
  (implies (and (near-p s) (integerp n) (<= 18950 n))
           (and (near-p (both-after n s)) (<= (drift-soon (both-after n s)) 267/100)))
  :rule-classes nil
  :hints (("Goal" :smtlink (:lemmas (drift-dies-away) :closed (both-after)))))

(defthm both-after-twice
  (implies (and (natp m) (natp n))
           (equal (both-after n (both-after m s)) (both-after (+ m n) s))))

; The phases take 7 + 960 + 18,950 + 6 steps.
(defthm loops-lock-together
  (implies (and (all-within-p s 640 1/2 1/10) (integerp n) (<= 20000 n))
           (all-within-p (both-after n s) 4 1/1000 1/1000))
  :hints (("Goal" :in-theory (e/d (drift-soon) (both-after))
           :use (both-forget
                 (:instance bank-is-in-range (s (both-after 7 s)))
                 (:instance both-slew (n 960) (s (both-after 7 s)))
                 (:instance drift-is-gone-by-18950 (n (- n 973)) (s (both-after 967 s)))
                 (:instance soon-tight (s (both-after (- n 6) s)))
                 (:instance tight-with-little-drift-is-locked (s (both-after n s)))))))
