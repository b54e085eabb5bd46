; Rationals as quotients of integers.  src/theories/words/fractions.cc and roots.cc pick the instances.
(in-package "SMTLINK")
(include-book "lemma")

(defun divisor-fix (d)
  (declare (xargs :guard t))
  (if (and (integerp d) (< 0 d)) d 1))

(defund fraction (n d)
  (declare (xargs :guard t))
  (/ (ifix n) (divisor-fix d)))

; The polynomial with leading coefficient 1 and then COEFFICIENTS, the constant first.
(defund monic-value (coefficients x)
  (declare (xargs :guard (real/rationalp x) :verify-guards nil))
  (if (consp coefficients) (+ (ifix (car coefficients)) (* x (monic-value (cdr coefficients) x))) 1))

(verify-guards monic-value)

(encapsulate (((numerator-cofactor *) => *) ((denominator-cofactor *) => *))
  (local (include-book "arithmetic/mod-gcd" :dir :system))
  (local (include-book "arithmetic/equalities" :dir :system))
  (local (defun numerator-cofactor (x)
           (* (if (< (numerator x) 0) -1 1)
              (acl2::nonneg-int-gcd-multiplier1 (abs (numerator x)) (denominator x)))))
  (local (defun denominator-cofactor (x)
           (acl2::nonneg-int-gcd-multiplier2 (abs (numerator x)) (denominator x))))
  (theory-lemma cofactors-are-integers
    (and (integerp (numerator-cofactor x)) (integerp (denominator-cofactor x))))
  (theory-lemma fraction-is-in-lowest-terms
    (equal (+ (* (numerator-cofactor x) (numerator x)) (* (denominator-cofactor x) (denominator x)))
           1)
    :hints (("Goal" :use ((:instance acl2::linear-combination-for-nonneg-int-gcd
                                     (acl2::x (abs (numerator x))) (acl2::y (denominator x)))
                          (:instance acl2::nonneg-int-gcd-numerator-denominator (acl2::x x)))
             :in-theory (union-theories '(numerator-cofactor denominator-cofactor abs nfix)
                                        (theory 'minimal-theory)))
            (and stable-under-simplificationp
                 '(:in-theory (disable acl2::nonneg-int-gcd-numerator-denominator
                                       acl2::commutativity-of-nonneg-int-gcd))))))

(local (include-book "arithmetic-5/top" :dir :system))
(local (in-theory (enable fraction)))

(theory-lemma fraction-is-rational (real/rationalp (fraction n d)))
(theory-lemma fraction-over-one (implies (integerp n) (equal (fraction n 1) n)))

(defmacro fraction-lemma (name conclusion &rest options)
  `(theory-lemma ,name
     (implies (and (integerp n) (equal a (fraction n d))) ,conclusion)
     ,@options))

(fraction-lemma fraction-negated (equal (- a) (fraction (- n) d)))
(fraction-lemma fraction-inverted
  (equal (/ a) (fraction (* (signum n) (divisor-fix d)) (abs n))))
(fraction-lemma fraction-is-whole (equal (integerp a) (equal (mod n (divisor-fix d)) 0)))
(fraction-lemma fraction-fixed
  (equal (ifix a) (if (equal (mod n (divisor-fix d)) 0) (floor n (divisor-fix d)) 0)))

(theory-lemma fractions-multiply
  (implies (and (integerp n) (equal a (fraction n d)) (integerp m) (equal b (fraction m e)))
           (equal (* a b) (fraction (* n m) (* (divisor-fix d) (divisor-fix e))))))

; P and Q bring A and B to a common denominator.
(defmacro common-lemma (name left right)
  `(theory-lemma ,name
     (implies (and (integerp n) (equal a (fraction n d)) (integerp m) (equal b (fraction m e))
                   (if crosswise
                       (and (equal p (divisor-fix e)) (equal q (divisor-fix d)))
                     (and (posp p) (posp q)
                          (equal (* (divisor-fix d) p) (* (divisor-fix e) q)))))
              (equal ,left ,right))
     :hints (("Goal" :in-theory '((:type-prescription divisor-fix) posp)
              :use (common-denominator
                    (:instance over-one-denominator
                               (x (* n p)) (y (* m q)) (z (* (divisor-fix d) p))))))))

(local (theory-lemma scaled-fraction
         (implies (and (integerp n) (posp p))
                  (equal (fraction (* n p) (* (divisor-fix d) p)) (fraction n d)))))

(local (defthm divisor-fix-is-positive (posp (divisor-fix d)) :rule-classes :type-prescription))

(local (theory-lemma common-denominator
         (implies (and (integerp n) (equal a (fraction n d)) (integerp m) (equal b (fraction m e))
                       (if crosswise
                           (and (equal p (divisor-fix e)) (equal q (divisor-fix d)))
                         (and (posp p) (posp q)
                              (equal (* (divisor-fix d) p) (* (divisor-fix e) q)))))
                  (and (equal a (fraction (* n p) (* (divisor-fix d) p)))
                       (equal b (fraction (* m q) (* (divisor-fix d) p)))
                       (integerp (* n p)) (integerp (* m q)) (posp (* (divisor-fix d) p))))
         :hints (("Goal" :in-theory '(divisor-fix-is-positive posp commutativity-of-*)
                  :use (scaled-fraction (:instance scaled-fraction (n m) (d e) (p q)))))))

(local (theory-lemma over-one-denominator
         (implies (and (integerp x) (integerp y) (posp z)
                       (equal a (fraction x z)) (equal b (fraction y z)))
                  (and (equal (+ a b) (fraction (+ x y) z))
                       (equal (< a b) (< x y))
                       (equal (equal a b) (equal x y))
                       (equal (if c a b) (fraction (if c x y) z))
                       (equal (floor a b) (floor x y))
                       (equal (mod a b) (fraction (mod x y) z))))))

(common-lemma fractions-add (+ a b) (fraction (+ (* n p) (* m q)) (* (divisor-fix d) p)))
(common-lemma fractions-are-ordered (< a b) (< (* n p) (* m q)))
(common-lemma fractions-are-equal (equal a b) (equal (* n p) (* m q)))
(common-lemma choice-of-fractions (if c a b) (fraction (if c (* n p) (* m q)) (* (divisor-fix d) p)))
(common-lemma floor-of-fractions (floor a b) (floor (* n p) (* m q)))
(common-lemma residue-of-fractions (mod a b) (fraction (mod (* n p) (* m q)) (* (divisor-fix d) p)))

(theory-lemma power-of-two-by-shift
  (implies (and (integerp n) (<= 0 n)) (equal (expt 2 n) (ash 1 n))))
(theory-lemma power-of-two-as-fraction
  (equal (expt 2 n) (fraction (ash 1 (max (ifix n) 0)) (ash 1 (max (- (ifix n)) 0)))))

; With X = P/Q and S P + T Q = 1, the monic polynomial of degree K times (S Q)^K is 1 modulo Q.
(local (defun cleared (coefficients p q)
         (if (consp coefficients)
             (+ (* (ifix (car coefficients)) (expt q (len coefficients)))
                (* p (cleared (cdr coefficients) p q)))
           1)))

(local (defun excess (coefficients p q s u)
         (if (consp coefficients)
             (+ (* (ifix (car coefficients)) (expt s (len coefficients))
                   (expt q (len (cdr coefficients))))
                (- u) (* s p (excess (cdr coefficients) p q s u)))
           0)))

(local (theory-lemma cleared-is-the-value
         (implies (and (integerp p) (posp q))
                  (equal (cleared coefficients p q)
                         (* (expt q (len coefficients)) (monic-value coefficients (/ p q)))))
         :hints (("Goal" :in-theory (enable monic-value)))))

(local (defthm excess-is-an-integer
         (implies (and (integerp p) (integerp q) (integerp s) (integerp u))
                  (integerp (excess coefficients p q s u)))))

(local (theory-lemma cleared-is-a-unit
         (implies (and (integerp p) (posp q) (integerp s) (not (equal s 0))
                       (equal u (/ (- 1 (* s p)) q)))
                  (equal (cleared coefficients p q)
                         (/ (+ 1 (* q (excess coefficients p q s u))) (expt s (len coefficients)))))))

(local (theory-lemma only-one-divides-one
         (implies (and (posp q) (integerp k) (equal (+ 1 (* q k)) 0)) (equal q 1))
         :hints (("Goal" :cases ((< k 0)) :nonlinearp t))))

(local (theory-lemma root-in-lowest-terms
         (implies (and (integerp p) (posp q) (integerp s) (integerp u)
                       (equal (+ (* s p) (* u q)) 1) (equal (monic-value coefficients (/ p q)) 0))
                  (equal q 1))
         :hints (("Goal" :do-not-induct t :cases ((equal s 0))
                  :use (cleared-is-the-value cleared-is-a-unit
                        (:instance only-one-divides-one (k (- u)))
                        (:instance only-one-divides-one (k (excess coefficients p q s u))))))))

(theory-lemma rational-root
  (implies (and (rationalp x) (equal (monic-value coefficients x) 0)) (integerp x))
  :hints (("Goal" :in-theory (union-theories '(posp acl2::rational-implies2) (theory 'minimal-theory))
           :use (fraction-is-in-lowest-terms cofactors-are-integers
                 (:instance (:theorem (implies (rationalp x)
                                               (and (equal (/ (numerator x) (denominator x)) x)
                                                    (implies (equal (denominator x) 1) (integerp x))))))
                 (:instance root-in-lowest-terms (p (numerator x)) (q (denominator x))
                            (s (numerator-cofactor x)) (u (denominator-cofactor x)))))
          ("Subgoal 1" :in-theory (current-theory :here))))
