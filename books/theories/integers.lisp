; Integers and the division functions, which all reduce to FLOOR.  src/theories/arithmetic/integers.cc picks
; the instances.
(in-package "SMTLINK")
(include-book "quotients")
(local (include-book "arithmetic-5/top" :dir :system))

(theory-lemma integer-gap
  (implies (and (integerp a) (integerp b)) (or (<= b a) (<= (+ 1 a) b))))
(theory-lemma integer-is-its-floor
  (equal (integerp x) (and (real/rationalp x) (<= x (floor x 1)))))
(theory-lemma integers-multiply
  (implies (and (integerp (fix x)) (integerp (fix y))) (integerp (* x y))))

(theory-lemma floor-is-integer (integerp (floor i j)))
(theory-lemma floor-brackets-quotient
  (let ((q (quotient i j)))
    (if (real/rationalp q)
        (and (<= (floor i j) q) (< q (+ 1 (floor i j))))
      (equal (floor i j) 0))))
(theory-lemma floor-brackets-dividend
  (implies (and (real/rationalp i) (real/rationalp j))
           (let ((below (* (floor i j) j)))
             (cond ((< 0 j) (and (<= below i) (< i (+ j below))))
                   ((< j 0) (and (<= i below) (< (+ j below) i)))
                   (t (equal (floor i j) 0))))))
(theory-lemma remainder-is-an-integer
  (implies (and (integerp i) (integerp j))
           (let ((below (* (floor i j) j)))
             (and (or (<= (+ 1 i) (+ j below)) (<= (+ 1 j below) i) (equal j 0))
                  (or (equal i below) (<= (+ 1 i) below) (<= (+ 1 below) i))))))
(theory-lemma floor-at-a-value
  (implies (and (real/rationalp i) (real/rationalp j) (integerp k) (<= (* k j) i) (< i (+ j (* k j))))
           (and (equal (floor i j) k) (equal (* (floor i j) j) (* k j))))
  :hints (("Goal" :nonlinearp t :cases ((< (floor i j) k) (< k (floor i j))))))
(local (theory-lemma round-is-near-its-quotient
         (implies (and (real/rationalp i) (real/rationalp j))
                  (and (integerp (round i j))
                       (<= (- (round i j) 1/2) (* i (/ j))) (<= (* i (/ j)) (+ (round i j) 1/2))))
         :hints (("Goal" :in-theory (enable round)))))
(local (theory-lemma nearness-scales
         (implies (and (real/rationalp i) (real/rationalp j) (< 0 j) (integerp k)
                       (<= (- k 1/2) (* i (/ j))) (<= (* i (/ j)) (+ k 1/2)))
                  (and (<= (* k j) (+ i (* 1/2 j))) (<= i (+ (* k j) (* 1/2 j)))))
         :hints (("Goal" :nonlinearp t))))
(theory-lemma round-brackets-dividend
  (implies (and (real/rationalp i) (real/rationalp j) (< 0 j))
           (let ((near (* (round i j) j)))
             (and (<= near (+ i (* 1/2 j))) (<= i (+ near (* 1/2 j))))))
  :hints (("Goal" :in-theory nil
                  :use (round-is-near-its-quotient (:instance nearness-scales (k (round i j)))))))
(theory-lemma floor-of-if (equal (floor (if c a b) j) (if c (floor a j) (floor b j))))
(local (theory-lemma floor-of-whole-part
         (implies (and (posp j) (real/rationalp x)) (equal (floor (floor x 1) j) (floor x j)))))
(local (theory-lemma floor-of-quotient (equal (floor i j) (floor (* i (/ j)) 1))
         :hints (("Goal" :in-theory (enable floor)))))
(local (theory-lemma quotient-of-quotient (equal (* (* x (/ y)) (/ j)) (* x (/ (* y j))))))
(theory-lemma floor-of-floor
  (implies (and (posp j) (real/rationalp (* x (/ y))))
           (equal (floor (floor x y) j) (floor x (* y j))))
  :hints (("Goal" :in-theory nil
                  :use (quotient-of-quotient
                        (:instance floor-of-whole-part (x (* x (/ y))))
                        (:instance floor-of-quotient (i x) (j y))
                        (:instance floor-of-quotient (i (* x (/ y))))
                        (:instance floor-of-quotient (i x) (j (* y j)))))))

(theory-lemma ceiling-by-floor (equal (ceiling i j) (- (floor (- i) j)))
  :hints (("Goal" :in-theory (enable ceiling floor))))
(theory-lemma truncate-by-floor
  (equal (truncate i j) (if (< (* i (/ j)) 0) (- (floor (- i) j)) (floor i j)))
  :hints (("Goal" :in-theory (enable truncate floor))))
(theory-lemma natural-quotient-by-floor
  (equal (nonnegative-integer-quotient i j) (floor (nfix i) (nfix j))))

(theory-lemma residues-multiply
  (implies (and (integerp a) (integerp b) (integerp m))
           (equal (mod (* a b) m) (mod (* (mod a m) (mod b m)) m))))
(theory-lemma product-at-a-value
  (implies (equal a k) (equal (* a b) (* k b))))
