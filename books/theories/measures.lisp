; What goes down in a proof of termination.  src/theories/arithmetic/measures.cc picks the instances.
(in-package "SMTLINK")
(include-book "lemma")

(theory-lemma order-of-numbers
  (implies (and (integerp x) (integerp y)) (equal (o< x y) (< x y))))
(theory-lemma ordinal-number (implies (integerp x) (equal (o-p x) (<= 0 x))))
(theory-lemma count-is-natural (natp (acl2-count x)))
(theory-lemma count-of-parts
  (implies (consp x) (equal (acl2-count x) (+ 1 (acl2-count (car x)) (acl2-count (cdr x))))))

(local (include-book "arithmetic-5/top" :dir :system))

; How many steps of size D it takes to cover the distance X.
(defund acl2::smtlink-steps (x d)
  (declare (xargs :guard t))
  (if (and (real/rationalp x) (real/rationalp d) (< 0 x) (< 0 d)) (- (floor (- (/ x d)) 1)) 0))

(local (theory-lemma ceilings
         (implies (and (real/rationalp u) (real/rationalp v))
                  (and (implies (< 0 u) (< 0 (- (floor (- u) 1))))
                       (implies (<= v u) (<= (- (floor (- v) 1)) (- (floor (- u) 1))))
                       (implies (<= v (- u 1)) (< (- (floor (- v) 1)) (- (floor (- u) 1))))))))
(local (theory-lemma scaled
         (implies (and (real/rationalp a) (real/rationalp b) (real/rationalp d) (< 0 d) (<= a b))
                  (<= (/ a d) (/ b d)))))
(local (theory-lemma quotients
         (implies (and (real/rationalp x) (real/rationalp y) (real/rationalp d) (< 0 d))
                  (and (real/rationalp (/ x d)) (real/rationalp (/ y d))
                       (integerp (floor (- (/ x d)) 1)) (integerp (floor (- (/ y d)) 1))
                       (implies (< 0 x) (< 0 (/ x d)))
                       (implies (<= y x) (<= (/ y d) (/ x d)))
                       (implies (<= y (- x d)) (<= (/ y d) (- (/ x d) 1)))))
         :hints (("Goal" :use (:instance scaled (a (+ d y)) (b x))))))

(local (theory-lemma all-about-steps
         (implies (real/rationalp y)
                  (and (natp (acl2::smtlink-steps x d))
                       (equal (< 0 (acl2::smtlink-steps x d))
                              (and (real/rationalp x) (real/rationalp d) (< 0 x) (< 0 d)))
                       (implies (and (real/rationalp x) (<= y x))
                                (<= (acl2::smtlink-steps y d) (acl2::smtlink-steps x d)))
                       (implies (and (< 0 (acl2::smtlink-steps x d)) (<= y (- x d)))
                                (< (acl2::smtlink-steps y d) (acl2::smtlink-steps x d)))))
         :hints (("Goal" :use (quotients (:instance ceilings (u (/ x d)) (v (/ y d))))
                  :in-theory (union-theories '(acl2::smtlink-steps natp) (theory 'minimal-theory))))))

(theory-lemma steps-are-natural (natp (acl2::smtlink-steps x d))
  :hints (("Goal" :use (:instance all-about-steps (y 0)) :in-theory (theory 'minimal-theory))))
(theory-lemma steps-are-left
  (equal (< 0 (acl2::smtlink-steps x d)) (and (real/rationalp x) (real/rationalp d) (< 0 x) (< 0 d)))
  :hints (("Goal" :use (:instance all-about-steps (y 0)) :in-theory (theory 'minimal-theory))))
(theory-lemma steps-go-down
  (implies (and (real/rationalp x) (real/rationalp y))
           (and (implies (<= y x) (<= (acl2::smtlink-steps y d) (acl2::smtlink-steps x d)))
                (implies (and (< 0 (acl2::smtlink-steps x d)) (<= y (- x d)))
                         (< (acl2::smtlink-steps y d) (acl2::smtlink-steps x d)))))
  :hints (("Goal" :use all-about-steps :in-theory (theory 'minimal-theory))))
(theory-lemma steps-cover-the-distance
  (implies (and (real/rationalp x) (real/rationalp d) (< 0 d)) (<= x (* d (acl2::smtlink-steps x d))))
  :hints (("Goal" :in-theory (enable acl2::smtlink-steps))))
