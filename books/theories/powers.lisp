; Powers, the paper's Table 1 among them.  src/theories/arithmetic/powers.cc picks the instances.
(in-package "SMTLINK")
(include-book "lemma")
(local (include-book "arithmetic-5/top" :dir :system))

(theory-lemma power-by-squaring
  (implies (and (integerp i) (equal k (+ i i)))
           (equal (expt r k) (let ((half (expt r i))) (* half half)))))
(theory-lemma power-by-one-factor
  (implies (posp k) (equal (expt r k) (* r (expt r (- k 1))))))
(theory-lemma power-zero (implies (zip k) (equal (expt r k) 1)))
(theory-lemma power-by-reciprocal (equal (expt r k) (/ (expt r (- k)))))

(theory-lemma power-of-sum
  (implies (and (integerp i) (integerp j) (not (equal (fix r) 0)))
           (equal (expt r (+ i j)) (* (expt r i) (expt r j)))))
(theory-lemma power-of-negation (equal (expt r (- i)) (/ (expt r i))))
(theory-lemma power-of-multiple
  (implies (and (integerp i) (integerp c))
           (equal (expt r (* c i)) (expt (expt r i) c))))
(theory-lemma power-of-multiple-on-the-right
  (implies (and (integerp i) (integerp c))
           (equal (expt r (* i c)) (expt (expt r i) c))))
(theory-lemma power-of-product (equal (expt (* r s) i) (* (expt r i) (expt s i))))
(theory-lemma power-of-reciprocal (equal (expt (/ r) i) (/ (expt r i))))
(theory-lemma power-of-fixed (equal (expt (+ 0 r) i) (expt r i)))
(theory-lemma power-of-power
  (implies (and (integerp i) (integerp j))
           (equal (expt (expt r i) j) (expt r (* i j)))))
(theory-lemma power-of-negated-base
  (implies (integerp i)
           (equal (expt (- r) i) (if (evenp i) (expt r i) (- (expt r i))))))

(theory-lemma power-by-halves
  (implies (and (integerp k) (<= 0 k) (or (equal i (* 2 k)) (equal i (+ 1 (* 2 k)))))
           (equal (expt r i) (* (if (equal i (* 2 k)) 1 r) (expt r k) (expt r k)))))

(theory-lemma power-is-number (acl2-numberp (expt r i)))
(theory-lemma power-is-rational (implies (real/rationalp (fix r)) (real/rationalp (expt r i))))
(theory-lemma power-is-integer
  (implies (and (integerp r) (<= 0 i)) (integerp (expt r i))))
(theory-lemma power-is-positive
  (implies (and (real/rationalp r) (< 0 r)) (< 0 (expt r i))))
(theory-lemma power-is-nonzero
  (equal (equal (expt r i) 0) (and (equal (fix r) 0) (not (zip i)))))
(theory-lemma power-is-one
  (implies (or (zip i) (equal r 1)) (equal (expt r i) 1)))
(theory-lemma power-has-sign-of-parity
  (implies (and (real/rationalp r) (< r 0) (integerp i))
           (if (evenp i) (< 0 (expt r i)) (< (expt r i) 0))))
(theory-lemma power-of-minus-one
  (implies (and (equal r -1) (integerp i))
           (equal (expt r i) (if (evenp i) 1 -1))))
(theory-lemma power-at-equal-exponent
  (implies (equal i k) (equal (expt r i) (expt r k))))

(theory-lemma powers-grow-weakly
  (implies (and (real/rationalp r) (<= 1 r) (integerp i) (integerp k) (<= i k))
           (<= (expt r i) (expt r k)))
  :hints (("Goal" :cases ((equal r 1)))))
(theory-lemma powers-decay-weakly
  (implies (and (real/rationalp r) (< 0 r) (<= r 1) (integerp i) (integerp k) (<= i k))
           (<= (expt r k) (expt r i)))
  :hints (("Goal" :cases ((equal r 1)))))
(theory-lemma powers-grow
  (implies (and (real/rationalp r) (<= 1 r) (integerp i) (integerp k) (< i k))
           (<= (* r (expt r i)) (expt r k)))
  :hints (("Goal" :use (:instance powers-grow-weakly (i (+ i 1))))))
(theory-lemma powers-decay
  (implies (and (real/rationalp r) (< 0 r) (<= r 1) (integerp i) (integerp k) (< i k))
           (<= (expt r k) (* r (expt r i))))
  :hints (("Goal" :use (:instance powers-decay-weakly (i (+ i 1))))))
(theory-lemma next-power
  (implies (and (integerp i) (equal k (+ i 1)) (not (equal (fix r) 0)))
           (equal (expt r k) (* r (expt r i)))))
(theory-lemma opposite-powers
  (implies (and (integerp i) (equal k (- i)))
           (equal (expt r k) (/ (expt r i)))))
(theory-lemma exponents-add
  (implies (and (integerp i) (integerp j) (equal k (+ i j)) (not (equal (fix r) 0)))
           (equal (expt r k) (* (expt r i) (expt r j)))))
(theory-lemma bases-multiply
  (implies (equal u (* r s)) (equal (expt u i) (* (expt r i) (expt s i)))))
(theory-lemma base-divides-power
  (implies (and (integerp r) (posp i)) (integerp (* (expt r i) (/ r))))
  :hints (("Goal" :cases ((equal r 0)))))
(theory-lemma power-is-whole-or-small
  (implies (and (integerp r) (< 1 r) (integerp i))
           (if (<= 0 i)
               (and (integerp (expt r i)) (<= 1 (expt r i)))
             (and (< 0 (expt r i)) (<= (* r (expt r i)) 1))))
  :hints (("Goal" :use (:instance powers-grow (k 0)))))

(local (defun count-down (i) (if (zp i) 0 (count-down (- i 1)))))

(local (defthm products-grow
         (implies (and (real/rationalp a) (real/rationalp b) (real/rationalp c) (real/rationalp d)
                       (<= 0 a) (< a b) (<= 0 c) (< c d))
                  (< (* a c) (* b d)))
         :rule-classes nil
         :hints (("Goal" :nonlinearp t))))

(theory-lemma power-grows-with-base
  (implies (and (real/rationalp r) (real/rationalp s) (<= 0 r) (< r s) (posp i))
           (< (expt r i) (expt s i)))
  :hints (("Goal" :induct (count-down i))
          ("Subgoal *1/2" :use (:instance products-grow
                                (a r) (b s) (c (expt r (- i 1))) (d (expt s (- i 1)))))))
(local (theory-lemma like-differences
         (implies (and (real/rationalp r) (real/rationalp s) (real/rationalp a) (real/rationalp b)
                       (or (<= s r) (<= a b)) (or (<= r s) (<= b a)))
                  (<= 0 (* (- r s) (- a b))))
         :hints (("Goal" :nonlinearp t :cases ((< r s) (< s r))))))
(theory-lemma powers-follow-their-bases
  (implies (and (real/rationalp r) (real/rationalp s) (<= 0 r) (<= 0 s) (natp i))
           (<= 0 (* (- r s) (- (expt r i) (expt s i)))))
  :hints (("Goal" :in-theory '(natp posp zip fix)
           :use (power-grows-with-base (:instance power-grows-with-base (r s) (s r))
                 (:instance power-is-rational) (:instance power-is-rational (r s))
                 (:instance power-zero (k i)) (:instance power-zero (r s) (k i))
                 (:instance like-differences (a (expt r i)) (b (expt s i)))))))
(theory-lemma negative-power-falls-with-base
  (implies (and (real/rationalp r) (real/rationalp s) (< 0 r) (< r s) (integerp i) (< i 0))
           (< (expt s i) (expt r i)))
  :hints (("Goal" :use (:instance power-grows-with-base (r (/ s)) (s (/ r)) (i (- i))))))

(local (theory-lemma scaled
         (implies (and (real/rationalp a) (real/rationalp b) (real/rationalp c) (<= 0 c) (<= a b))
                  (<= (* c a) (* c b)))))
(local (theory-lemma square-is-not-negative (implies (real/rationalp a) (<= 0 (* a a)))
         :hints (("Goal" :cases ((< 0 a) (< a 0)) :in-theory (theory 'ground-zero)))))
(local (theory-lemma bernoulli-identity
         (equal (* r (+ 1 (* n (- r 1)))) (+ 1 (* (+ n 1) (- r 1)) (* n (- r 1) (- r 1))))))

(local (defthm bernoulli-step
         (implies (and (real/rationalp r) (real/rationalp p) (real/rationalp n) (<= 0 r) (<= 0 n)
                       (<= (+ 1 (* n (- r 1))) p))
                  (<= (+ 1 (* (+ n 1) (- r 1))) (* r p)))
         :rule-classes nil
         :hints (("Goal" :in-theory (set-difference-theories (theory 'ground-zero) '(distributivity))
                         :use ((:instance scaled (c r) (a (+ 1 (* n (- r 1)))) (b p))
                               (:instance scaled (c n) (a 0) (b (* (- r 1) (- r 1))))
                               (:instance square-is-not-negative (a (- r 1)))
                               bernoulli-identity)))))

(theory-lemma bernoulli-inequality
  (implies (and (real/rationalp r) (<= 0 r) (natp i))
           (<= (+ 1 (* i (- r 1))) (expt r i)))
  :hints (("Goal" :induct (count-down i))
          ("Subgoal *1/2" :use (:instance bernoulli-step (p (expt r (- i 1))) (n (- i 1))))))

; B is A times a power of R.  A loop that halves what another has doubled keeps this.
(defund power-multiple-p (r a b)
  (declare (xargs :guard t :measure (nfix b)))
  (and (integerp r) (< 1 r) (posp a) (posp b)
       (or (equal a b)
           (and (equal b (* r (floor b r))) (power-multiple-p r a (floor b r))))))

(local (in-theory (enable power-multiple-p)))

(theory-lemma power-multiple-starts
  (implies (and (integerp r) (< 1 r) (posp a) (equal a b)) (power-multiple-p r a b)))
(local (theory-lemma power-multiple-is-large (implies (power-multiple-p r a b) (<= a b))
         :hints (("Goal" :nonlinearp t))))
(theory-lemma power-multiple-divides
  (implies (power-multiple-p r a b)
           (and (posp a) (posp b)
                (or (equal a b) (and (<= a (floor b r)) (equal b (* r (floor b r)))))))
  :hints (("Goal" :use (:instance power-multiple-is-large (b (floor b r))) :do-not-induct t)))
(theory-lemma power-multiple-steps
  (implies (and (power-multiple-p r a b)
                (or (equal c b)
                    (equal c (* r b))
                    (and (not (equal a b)) (equal c (floor b r)))))
           (power-multiple-p r a c))
  :hints (("Goal" :do-not-induct t
           :expand ((power-multiple-p r a b) (power-multiple-p r a (* b r))))))
