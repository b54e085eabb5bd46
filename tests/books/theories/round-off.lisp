; Errors of rounding, as factors and as rtl's functions, and the search for their bounds.
(in-package "ACL2")
(include-book "support")
(local (include-book "rtl/rel11/lib/float" :dir :system))
(local (include-book "rtl/rel11/lib/round" :dir :system))

(defun slip-p (d) (and (rationalp d) (<= (abs d) (expt 2 -24))))
(defun within (x low high) (and (rationalp x) (<= low x) (<= x high)))

(decides ((within x 1 2) (within y 1 2) (slip-p a) (slip-p b))
         (<= (abs (- (* (+ 1 (* x y (+ 1 a))) (+ 1 b)) (+ 1 (* x y)))) (* 901/100 (expt 2 -24)))
         (<= (abs (- (* (+ 1 (* x y (+ 1 a))) (+ 1 b)) (+ 1 (* x y)))) (* 9 (expt 2 -24))))

; A list of any length
(defun slips-p (ds) (or (endp ds) (and (slip-p (car ds)) (slips-p (cdr ds)))))
(defun add-up (xs ds) (if (endp xs) 0 (* (+ 1 (car ds)) (+ (car xs) (add-up (cdr xs) (cdr ds))))))
(defun total (xs) (if (endp xs) 0 (+ (car xs) (total (cdr xs)))))
(defun weight (xs) (if (endp xs) 0 (+ (abs (car xs)) (weight (cdr xs)))))
(defmacro sum-is-within (factor)
  `(implies (and (rational-listp xs) (slips-p ds) (equal (len xs) (len ds)))
            (<= (abs (- (add-up xs ds) (total xs))) (* ,factor (weight xs)))))
(proves (sum-is-within (- (expt (+ 1 (expt 2 -24)) (len xs)) 1)) :smtlink nil)
(refutes (sum-is-within (expt 2 -24)) :smtlink nil)

; Each of rtl's roundings
(decides ((rationalp x) (rationalp y))
         (<= (abs (- (rtl::rne (* (rtl::rne x 24) y) 24) (* x y))) (* 201/100 (expt 2 -24) (abs (* x y))))
         (<= (abs (- (rtl::rne (* (rtl::rne x 24) y) 24) (* x y))) (* 1/8 (expt 2 -24) (abs (* x y)))))
(decides ((within x 1 2) (within y 1 2))
         (<= (rtl::rtz (* x (rtl::rtz y 10)) 10) (* x y))
         (<= (rtl::rtz (* x (rtl::raz y 10)) 10) (* x y)))
(decides ((within x -3 3))
         (<= (abs (- (rtl::raz (* x x) 8) (* x x))) 9/128)
         (<= (abs (- (rtl::raz (* x x) 8) (* x x))) 1/128))
(decides ((rationalp x) (posp n))
         (<= (abs (- (rtl::rna x n) x)) (* (abs x) (expt 2 (- n))))
         (<= (abs (- (rtl::rna x n) x)) (* (abs x) (expt 2 (- -1 n)))))

; Exact numbers
(decides ((within x 1 2)) (<= (rtl::rne x 4) 2) (implies (< x 2) (< (rtl::rne x 4) 2)))
(decides ((rationalp x) (rationalp y) (rtl::exactp x 4) (rtl::exactp y 4))
         (equal (rtl::rne (* x y) 8) (* x y))
         (equal (rtl::rne (* x y) 4) (* x y)))
(decides ((within y 1 2) (within x (/ y 2) (* 2 y)) (rtl::exactp x 4) (rtl::exactp y 4))
         (equal (rtl::rne (- x y) 4) (- x y))
         (equal (rtl::rne (+ x y) 4) (+ x y)))

; ROUND, near the largest number of a format
(decides ((rationalp x) (integerp e) (<= (expt 2 e) x) (< x (expt 2 (+ e 1))) (<= x 240))
         (<= (* (round x (expt 2 (- e 3))) (expt 2 (- e 3))) 240)
         (<= (* (round x (expt 2 (- e 2))) (expt 2 (- e 2))) 240))

; A bound that is found is proved, and is near the best.
(defmacro finds (name formula low high)
  `(progn (smtlink-bound ,name ,formula :find c :rule-classes nil)
          (assert-event (has-constant-between ,low ,high (getpropc ',name 'theorem nil (w state))))))
(defun has-constant-between (low high x)
  (declare (xargs :mode :program))
  (if (atom x)
      (and (rationalp x) (<= low x) (<= x high))
    (or (has-constant-between low high (car x)) (has-constant-between low high (cdr x)))))
(defun fade (x n) (if (zp n) x (fade (* 9/10 x) (- n 1))))

(finds hill (implies (within x 0 1) (<= (* x x (- 1 x)) c)) 4/27 149/1000)
(finds valley (implies (and (rationalp x) (< 0 x)) (<= c (+ x (/ 2 x)))) 282/100 283/100)
(finds slip (implies (and (within x 1 2) (slip-p a) (slip-p b))
                     (<= (abs (- (* x x (+ 1 a) (+ 1 b)) (* x x))) (* c (expt 2 -24))))
       8 802/100)
(finds room (implies (and (natp x) (<= x c)) (unsigned-byte-p 16 (* x (+ x 3)))) 254 254)
(finds wait (implies (and (within x -1 1) (natp n) (<= c n)) (<= (abs (fade x n)) 1/1000)) 66 66)

(must-fail (smtlink-bound unbounded (implies (rationalp x) (<= (* x x) c)) :find c :rule-classes nil))
(must-fail (smtlink-bound twice (implies (within x 0 1) (within x (- c) c)) :find c :rule-classes nil))
; The best values here are the root of 2, and 4, which a linear search would misreport.
(must-fail (smtlink-bound squared (implies (within x 0 2) (<= x (* c c))) :find c :rule-classes nil))
(must-fail (smtlink-bound inverse (implies (within x 0 1) (<= (* x (- 1 x)) (/ c))) :find c :rule-classes nil))
(must-fail (smtlink-bound hurried (implies (within x 0 1) (<= x c)) :find c :rule-classes nil :timeout 3))
(must-fail (smtlink-bound unnamed (implies (within x 0 1) (<= x c)) :rule-classes nil))
