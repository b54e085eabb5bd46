; Swings shrink: a swing that starts at setting -N turns round short of +N.
(in-package "ACL2")
(include-book "model")

(set-smtlink-options :closed (frequency-error) :lemmas (error-is-nearly-linear))

; The phase after COUNT cycles at the settings K, K + 1, and so on.
(defun phase-after-sweep (count k phase v dv)
  (if (zp count)
      phase
    (phase-after-sweep (- count 1) (+ k 1) (next-phase k phase v dv) v dv)))

; No swing has a larger phase than this when it reaches setting K.
(defund phase-ceiling (k)
  (cond ((<= k -3) (- 1/10 (* (+ k 3) *g*)))
        ((= k -2) 21/1000)
        ((= k -1) 47/10000)
        ((= k 0) 13/10000)
        ((= k 1) 34/100000)
        (t -1/100000)))

(defthm sweep-stays-under-ceiling
  (implies (and (nominal-design-p v dv)
                (natp count) (integerp k) (<= -640 k) (<= (+ k count) 640)
                (rationalp phase) (<= phase (phase-ceiling k)))
           (<= (phase-after-sweep count k phase v dv) (phase-ceiling (+ k count))))
  :rule-classes nil
  :hints (("Goal" :smtlink (:induct (phase-after-sweep count k phase v dv)))))

; The settings -N to N - 2 make 2N - 1 cycles.
(defthm swings-shrink
  (implies (and (nominal-design-p v dv)
                (integerp n) (<= 3 n) (<= n 640)
                (rationalp phase) (<= 0 phase) (<= phase 1/10))
           (< (phase-after-sweep (- (* 2 n) 1) (- n) phase v dv) 0))
  :rule-classes nil
  :hints (("Goal" :smtlink (:lemmas (sweep-stays-under-ceiling) :closed (phase-after-sweep)))))
