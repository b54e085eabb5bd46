; Loops that get somewhere: by a step, at a rate, or sooner or later.
(in-package "ACL2")
(include-book "support")

(defun fade (a x n) (if (zp n) x (fade a (* a x) (- n 1))))
(defun sway (x y n) (if (zp n) x (sway (- x (* 1/2 y)) x (- n 1))))
(defun creep (x n) (if (zp n) x (creep (if (< x 0) (+ x 1/8) (- x 1/8)) (- n 1))))
(defun brake (x n) (if (zp n) x (brake (- x (max -2 (min 2 (/ x 3)))) (- n 1))))
(defun small-p (us) (or (endp us) (and (rationalp (car us)) (<= (abs (car us)) 1/10) (small-p (cdr us)))))
(defun follow (y us) (if (endp us) y (follow (+ (/ y 2) (car us)) (cdr us))))

(defmacro settles (hypotheses count enough too-few claim)
  `(decides ,hypotheses (implies (<= ,enough ,count) ,claim) (implies (<= ,too-few ,count) ,claim)))

; To the very step, also after hundreds
(settles ((rationalp x) (<= (abs x) 1) (natp n)) n 21 20 (<= (abs (fade 4/5 x n)) 1/100))
(settles ((rationalp x) (<= (abs x) 1) (natp n)) n 459 458 (<= (abs (fade 99/100 x n)) 1/100))

; A parameter in a range, a second order, a constant speed, two phases, and bounded inputs
(settles ((rationalp a) (<= -1/2 a) (<= a 3/4) (rationalp x) (<= (abs x) 8) (natp n)) n 40 20
         (<= (abs (fade a x n)) 1/100))
(settles ((rationalp x) (rationalp y) (<= (abs x) 1) (<= (abs y) 1) (natp n)) n 26 9
         (<= (abs (sway x y n)) 1/100))
(settles ((rationalp x) (<= (abs x) 50) (natp n)) n 400 390 (<= (abs (creep x n)) 1/8))
(settles ((rationalp x) (<= (abs x) 300) (natp n)) n 175 150 (<= (abs (brake x n)) 1/100))
(settles ((rationalp y) (<= (abs y) 64) (small-p us)) (len us) 12 8 (<= (abs (follow y us)) 1/4))

; Rates
(decides ((natp n))
         (<= (abs (sway 1 0 n)) (* 3 (expt 3/4 n)))
         (<= (abs (sway 1 0 n)) (* 3 (expt 2/3 n))))

; Sooner or later
(defun-sk gets-near (x) (exists n (and (natp n) (<= (abs (creep x n)) 1/8))))
(defun-sk stays-below (x eps m) (forall n (implies (and (natp n) (<= m n)) (<= (abs (fade 1/2 x n)) eps))))
(defun-sk dies-out (x eps) (exists m (and (natp m) (stays-below x eps m))))
(set-smtlink-options :mode :checked)
(proves (implies (rationalp x) (gets-near x)) :smtlink nil)
(proves (implies (and (rationalp x) (rationalp eps) (< 0 eps)) (dies-out x eps)) :smtlink nil)
; No evaluation can refute an existential, so this false one must only be left unproved.
(fails (implies (and (rationalp x) (rationalp eps) (<= 0 eps)) (dies-out x eps)) :smtlink (:timeout 2))

; A quadratic invariant for each mode: one step doubles the radius, and the next more than halves it.
(defun pump (up x y n)
  (if (zp n)
      x
    (let ((gain (if up 2 49/100)))
      (pump (not up) (* gain (- (* 3/5 x) (* 4/5 y))) (* gain (+ (* 4/5 x) (* 3/5 y))) (- n 1)))))
(decides () (<= (abs (pump t 1 0 n)) 21/10) (<= (abs (pump t 1 0 n)) 18/10))
