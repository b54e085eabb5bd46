; Algorithms on numbers: their invariants, at a fixed width and at any.
(in-package "ACL2")
(include-book "support")
(set-smtlink-options :mode :checked)

(defmacro checks (hypotheses true false)
  `(progn (proves (implies (and ,@hypotheses) ,true) :smtlink nil)
          (refutes (implies (and ,@hypotheses) ,false) :smtlink nil)))

; A polynomial of high degree, and a power of a variable
(defun cubes (i n sum)
  (declare (xargs :measure (nfix (- n i))))
  (if (and (natp i) (natp n) (< i n)) (cubes (+ i 1) n (+ sum (* i i i))) sum))
(checks ((natp n))
        (equal (* 4 (cubes 0 n 0)) (expt (* n (- n 1)) 2))
        (equal (* 4 (cubes 0 n 0)) (expt (* n (+ n 1)) 2)))

(defun savings (rate i n total)
  (declare (xargs :measure (nfix (- n i))))
  (if (and (natp i) (natp n) (< i n)) (savings rate (+ i 1) n (+ 1 (* rate total))) total))
(checks ((rationalp rate) (< 1 rate) (natp n))
        (equal (* (- rate 1) (savings rate 0 n 0)) (- (expt rate n) 1))
        (equal (* (- rate 1) (savings rate 0 n 0)) (expt rate n)))

; Two loops in sequence, of which the second halves what the first has doubled
(defun shift-down (y q r b fuel)
  (declare (xargs :measure (nfix fuel)))
  (cond ((zp fuel) nil)
        ((equal b y) q)
        ((<= (floor b 2) r) (shift-down y (+ 1 (* 2 q)) (- r (floor b 2)) (floor b 2) (- fuel 1)))
        (t (shift-down y (* 2 q) r (floor b 2) (- fuel 1)))))
(defun shift-up (y r b fuel)
  (declare (xargs :measure (nfix fuel)))
  (cond ((zp fuel) nil) ((<= b r) (shift-up y r (* 2 b) (- fuel 1))) (t (shift-down y 0 r b fuel))))
(checks ((natp x) (posp y) (shift-up y x y fuel))
        (< x (* y (+ 1 (shift-up y x y fuel))))
        (< (* y (shift-up y x y fuel)) x))

; Two loops side by side
(defun reduce-pair (a b)
  (declare (xargs :measure (+ (nfix a) (nfix b))))
  (cond ((or (zp a) (zp b) (equal a b)) a) ((< a b) (reduce-pair a (- b a))) (t (reduce-pair (- a b) b))))
(defun gather (m n u v)
  (declare (xargs :measure (+ (nfix m) (nfix n))))
  (cond ((or (zp m) (zp n) (equal m n)) (+ u v))
        ((< m n) (gather m (- n m) (+ u v) v))
        (t (gather (- m n) n u (+ u v)))))
(checks ((posp x) (posp y))
        (equal (* (gather x y y 0) (reduce-pair x y)) (* x y))
        (equal (gather x y y 0) (* x y)))

; A restoring divider, whose unrolling has 2^32 paths, and one that reads its dividend bit by bit
(defun restore (r d q k)
  (declare (xargs :measure (nfix k)))
  (cond ((zp k) q)
        ((<= (ash d (- k 1)) r) (restore (- r (ash d (- k 1))) d (logior q (ash 1 (- k 1))) (- k 1)))
        (t (restore r d q (- k 1)))))
(checks ((unsigned-byte-p 32 a) (posp d))
        (equal (restore a d 0 32) (floor a d))
        (equal (restore a d 0 31) (floor a d)))

(defun bring-down (a d r q k)
  (declare (xargs :measure (nfix k)))
  (let ((next (+ (* 2 r) (if (logbitp (- k 1) a) 1 0))))
    (cond ((zp k) q)
          ((<= d next) (bring-down a d (- next d) (+ 1 (* 2 q)) (- k 1)))
          (t (bring-down a d next (* 2 q) (- k 1))))))
(checks ((unsigned-byte-p w a) (posp d))
        (equal (bring-down a d 0 0 w) (floor a d))
        (equal (bring-down a d 0 0 w) (ceiling a d)))

; A root, digit by digit
(defun cube-root (x r k)
  (if (zp k)
      r
    (let ((trial (+ r (ash 1 (- k 1)))))
      (cube-root x (if (<= (* trial trial trial) x) trial r) (- k 1)))))
(checks ((unsigned-byte-p 48 x))
        (< x (expt (+ 1 (cube-root x 0 16)) 3))
        (< x (expt (+ 1 (cube-root x 0 15)) 3)))

; Booth's recoding
(defun recode (x y below sum k)
  (if (zp k)
      sum
    (recode (* 2 x) (ash y -1) (logand y 1)
            (cond ((equal (logand y 1) below) sum) ((equal below 1) (+ sum x)) (t (- sum x)))
            (- k 1))))
(checks ((signed-byte-p 32 x) (signed-byte-p 32 y))
        (equal (recode x y 0 0 32) (* x y))
        (equal (recode x y 0 0 31) (* x y)))

; Newton's steps modulo a power of two
(defun invert (p x n) (if (zp n) x (invert p (mod (* x (- 2 (* p x))) (expt 2 64)) (- n 1))))
(checks ((unsigned-byte-p 64 p) (oddp p))
        (equal (mod (* p (invert p 1 6)) (expt 2 64)) 1)
        (equal (mod (* p (invert p 1 5)) (expt 2 64)) 1))

; Wide words that never overflow
(defun times (a b) (mod (* a b) (expt 2 256)))
(checks ((unsigned-byte-p 100 x) (unsigned-byte-p 100 m) (unsigned-byte-p 100 n) (< 0 m) (< 0 n))
        (<= (floor (times (floor (times x m) n) n) m) x)
        (equal (floor (times (floor (times x m) n) n) m) x))

; Polynomials divide as they do on paper.
(checks ((integerp n) (< 3 n))
        (equal (mod (+ (* n n) (* 3 n) 5) (+ n 1)) 3)
        (equal (mod (+ (* n n) (* 3 n) 8) (+ n 1)) 6))
