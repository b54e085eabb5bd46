; Each stack's recording of this book stands beside it, and every stack replays them all. To add
; one, run `smtlink certify --record' on a copy named book.lisp.
(in-package "ACL2")
(include-book "replay" :dir :smtlink)
(include-book "centaur/fty/top" :dir :system)

(defmacro holds (name hypotheses claim)
  `(defthm ,name (implies (and ,@hypotheses) ,claim)
     :rule-classes nil :hints (("Goal" :smtlink nil))))

(holds cases ((rationalp x) (rationalp y) (or (< x 0) (< y 0)) (< (abs (- x y)) 1))
       (< (+ (max x y) (min x y)) 1))
(holds squares ((rationalp x) (rationalp y))
       (<= (* 4 x y) (+ 2 (expt x 4) (expt y 4))))
(holds quotients ((natp n) (posp d)) (<= (* d (floor n d)) (+ n (mod n d))))
(holds powers ((rationalp z) (natp m) (natp n) (< 0 z) (< z 1) (< m n)) (< (expt z n) (expt z m)))
(holds words ((unsigned-byte-p 8 a) (signed-byte-p 8 b))
       (equal (+ (logxor a b) (ash (logand a b) 1)) (+ a b)))
(holds lists ((rational-listp l) (equal (len l) 2))
       (equal (+ (nth 0 l) (car (last l))) (+ (cadr l) (first l))))

; The name of a variable in this definition changed in ACL2 8.6.
(holds renamed () (equal (position-equal x (list x)) 0))

(defun triangle (n) (if (zp n) 0 (+ n (triangle (- n 1)))))
(holds induction ((natp n)) (equal (* 2 (triangle n)) (* n (+ n 1))))

(fty::defprod point ((u rationalp) (v natp)))
(fty::deftagsum shape (:disc ((radius rationalp))) (:box ((corner point))))
(define area ((s shape-p))
  (shape-case s
    :disc (* 3 s.radius s.radius)
    :box (b* (((point p) s.corner)) (* (abs p.u) p.v))))
(holds records ((shape-p s)) (<= 0 (area s)))
