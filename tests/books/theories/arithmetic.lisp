; Untyped and complex numbers, reciprocals, powers, integers and bits.
(in-package "ACL2")
(include-book "support")

; Non-numbers act as 0, and complex rationals exist.
(decides () (equal (- (+ x y) y) (fix x)) (equal (- (+ x y) y) x))
(decides ((rationalp x)) (<= 0 (* x x)) (<= 0 (* y y)))
(decides ((rationalp a) (rationalp b))
         (equal (* (complex a b) (complex a (- b))) (+ (* a a) (* b b)))
         (equal (* (complex a b) (complex a b)) (+ (* a a) (* b b))))
(decides ((rationalp x)) (equal (* x (denominator x)) (numerator x)) (<= x (numerator x)))

; Reciprocals
(decides ((rationalp x)) (equal (* x x (/ x)) x) (equal (* x (/ x)) 1))
(decides () (equal (/ (* x (/ y))) (* y (/ x))) (equal (/ (+ x y)) (+ (/ x) (/ y))))
(decides ((rationalp r) (rationalp s) (< 0 r) (< 0 s))
         (< (/ (+ (/ r) (/ s))) r)
         (< (/ (+ (/ r) (/ s))) (/ r 2)))

; The paper's Table 1
(decides () (equal (expt x 0) 1) (equal (expt x 0) x))
(decides ((integerp n) (< 0 n)) (equal (expt 0 n) 0) (equal (expt 0 (- n 1)) 0))
(decides ((rationalp x) (not (equal x 0)) (integerp m) (integerp n))
         (equal (expt x (+ m n)) (* (expt x m) (expt x n)))
         (equal (expt x (+ m n)) (+ (expt x m) (expt x n))))
(decides ((rationalp x) (integerp n))
         (equal (expt x (* 3 n)) (* (expt x n) (expt x n) (expt x n)))
         (equal (expt x (* 3 n)) (* (expt x n) (expt x n))))
(decides ((rationalp x) (< 1 x) (integerp m) (integerp n) (< m n))
         (< (expt x m) (expt x n))
         (< (expt x (+ 1 m)) (expt x n)))

; More about powers
(decides ((rationalp a) (rationalp b) (< 0 a) (< a b) (integerp n) (< n 0))
         (< (expt b n) (expt a n))
         (< (expt a n) (expt b n)))
(decides ((rationalp r) (< 0 r) (<= r 1/2) (integerp n) (<= 4 n))
         (<= (expt r n) 1/16)
         (<= (expt r n) 1/17))
(decides ((integerp n)) (equal (expt 9 n) (expt 3 (* 2 n))) (equal (expt 9 n) (expt 3 (* 3 n))))
(decides ((natp n) (< (expt 2 n) 1000)) (< n 10) (< n 9))
(decides ((rationalp x) (< x 0) (integerp n) (evenp n)) (< 0 (expt x n)) (< 0 (expt x (+ n 1))))

; Integers
(decides ((integerp a) (integerp b) (< a b)) (<= (+ a 1) b) (<= (+ a 2) b))
(decides ((integerp n)) (equal (mod (* n n n) 3) (mod n 3)) (equal (mod (* n n) 3) (mod n 3)))
(decides ((rationalp x))
         (equal (+ (floor x 1) (floor (+ x 1/2) 1)) (floor (* 2 x) 1))
         (equal (* 2 (floor x 1)) (floor (* 2 x) 1)))
(decides ((integerp n))
         (equal (+ (floor n 2) (ceiling n 2)) n)
         (equal (+ (truncate n 2) (ceiling n 2)) n))
(decides ((integerp n) (posp m)) (< (abs (rem n m)) m) (<= 0 (rem n m)))
(trusts ((integerp a) (integerp b) (posp m))
        (equal (mod (- (mod a m) b) m) (mod (- a b) m))
        (equal (- (mod a m) (mod b m)) (mod (- a b) m)))
(decides ((integerp x) (natp n))
         (integerp (* x (expt 2 n)))
         (integerp (* x (expt 2 (- n 1)))))
(decides () (equal (integerp (+ 3 x)) (integerp (fix x))) (equal (integerp (+ 3 x)) (integerp x)))

; Bits
(decides ((natp a) (natp b)) (<= (logxor a b) (logior a b)) (< (logxor a b) (logior a b)))
(decides ((integerp a)) (equal (logand a 15) (mod a 16)) (equal (logand a 14) (mod a 15)))
(decides ((unsigned-byte-p 8 a)) (equal (logbitp 7 a) (< 127 a)) (equal (logbitp 6 a) (< 63 a)))
(trusts ((unsigned-byte-p 16 a) (unsigned-byte-p 16 b) (unsigned-byte-p 16 c))
        (equal (logand a (logxor b c)) (logxor (logand a b) (logand a c)))
        (equal (logior a (logxor b c)) (logxor (logior a b) (logior a c))))
(trusts ((signed-byte-p 8 x))
        (equal (- (logxor x (ash x -7)) (ash x -7)) (abs x))
        (equal (logxor x (ash x -7)) (abs x)))
(trusts ((unsigned-byte-p 8 a))
        (equal (logand a (lognot 15)) (* 16 (ash a -4)))
        (equal (logand a (lognot 15)) (* 8 (ash a -3))))

; A conic has rational points that the solver does not find by itself.
(refutes (implies (and (rationalp x) (rationalp y) (< 1/4 x) (< x 1/2) (< 0 y))
                  (not (equal (+ (* x x) (* y y)) 1)))
         :smtlink nil)
