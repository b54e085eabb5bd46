; Arithmetic modulo an integer.  src/theories/words/words.cc and multiples.cc pick the instances.
(in-package "SMTLINK")
(include-book "lemma")
(local (include-book "arithmetic-5/top" :dir :system))

(theory-lemma residue-is-integer (implies (and (integerp a) (integerp m)) (integerp (mod a m))))
(theory-lemma residue-is-in-range
  (implies (and (integerp a) (posp m)) (and (<= 0 (mod a m)) (< (mod a m) m))))
(theory-lemma floor-by-one (implies (integerp a) (equal (floor a 1) a)))

(theory-lemma residue-by-mask
  (implies (and (natp w) (equal m (expt 2 w)) (integerp a)) (equal (mod a m) (logand a (- m 1)))))
(theory-lemma floor-by-shift
  (implies (and (natp w) (equal m (expt 2 w)) (integerp a)) (equal (floor a m) (ash a (- w)))))
(theory-lemma residue-by-shifted-mask
  (implies (and (integerp a) (integerp n))
           (equal (mod a (ash 1 n)) (if (< n 0) a (logand a (- (ash 1 n) 1))))))
(theory-lemma floor-by-variable-shift
  (implies (and (integerp a) (integerp n))
           (equal (floor a (ash 1 n)) (if (< n 0) 0 (ash a (- n))))))

; The checker divides only by what is positive.
(defund positive-divisor (d)
  (declare (xargs :guard (integerp d)))
  (cond ((< 0 d) d) ((< d 0) (- d)) (t 1)))

(theory-lemma floor-by-sign
  (implies (and (integerp a) (integerp m))
           (equal (floor a m)
                  (if (equal m 0) 0 (floor (if (< m 0) (- a) a) (positive-divisor m)))))
  :hints (("Goal" :in-theory (enable positive-divisor))))
(theory-lemma residue-by-sign
  (implies (and (integerp a) (integerp m))
           (equal (mod a m)
                  (let ((r (mod (if (< m 0) (- a) a) (positive-divisor m))))
                    (cond ((equal m 0) a) ((< m 0) (- r)) (t r)))))
  :hints (("Goal" :in-theory (enable positive-divisor))))

(theory-lemma residue-of-sum
  (implies (and (integerp a) (integerp b) (posp m))
           (equal (mod (+ a b) m) (mod (+ (mod a m) (mod b m)) m))))
(theory-lemma residue-of-negation
  (implies (and (integerp a) (posp m)) (equal (mod (- a) m) (mod (- m (mod a m)) m))))
(theory-lemma residue-of-if (equal (mod (if c a b) m) (if c (mod a m) (mod b m))))
(theory-lemma residue-of-floor
  (implies (and (integerp a) (posp d) (posp m))
           (equal (mod (floor a d) m) (floor (mod a (* d m)) d))))
(theory-lemma residue-of-shift
  (implies (and (integerp a) (integerp n) (posp m))
           (equal (mod (ash a n) m)
                  (if (< n 0)
                      (floor (mod a (* (expt 2 (- n)) m)) (expt 2 (- n)))
                    (mod (ash (mod a m) n) m))))
  :hints (("Goal" :use (:instance residue-of-floor (d (expt 2 (- n)))))))
(theory-lemma residue-of-residue
  (implies (and (integerp a) (posp m) (posp k)) (equal (mod (mod a (* k m)) m) (mod a m))))

(local (theory-lemma adding-a-multiple
         (implies (and (integerp a) (integerp k) (posp m)) (equal (mod (+ a (* k m)) m) (mod a m)))))

(local (theory-lemma sum-of-residues
         (implies (and (posp p) (posp q) (integerp a) (integerp u))
                  (equal (+ (* u (mod a p)) (* (- 1 u) (mod a q)))
                         (+ a (* (- (* (/ (- u 1) p) (floor a q)) (* (/ u q) (floor a p))) (* p q)))))
         :hints (("Goal" :in-theory (enable mod)))))

(theory-lemma residue-by-factors
  (implies (and (integerp a) (posp p) (posp q) (equal m (* p q))
                (integerp u) (integerp (/ u q)) (integerp (/ (- u 1) p)))
           (equal (mod a m) (mod (+ (* u (mod a p)) (* (- 1 u) (mod a q))) m)))
  :hints (("Goal" :in-theory '(posp (:type-prescription floor))
           :use (sum-of-residues
                 (:instance adding-a-multiple
                            (k (- (* (/ (- u 1) p) (floor a q)) (* (/ u q) (floor a p)))))))))

(theory-lemma divisibility-by-residue
  (implies (and (integerp a) (integerp m) (not (equal m 0)))
           (equal (integerp (* a (/ m))) (equal (mod a m) 0))))
(theory-lemma multiple-of-an-equation (implies (equal a b) (equal (* c a) (* c b))))
(theory-lemma multiple-is-zero-or-large
  (implies (and (integerp k) (integerp m))
           (let ((p (* m k)))
             (cond ((< 0 m) (or (<= p (- m)) (<= m p) (and (equal k 0) (equal p 0))))
                   ((< m 0) (or (<= p m) (<= (- m) p) (and (equal k 0) (equal p 0))))
                   (t (equal p 0)))))
  :hints (("Goal" :cases ((< k 0) (< 0 k)))))

(local (defun count-down (i) (if (zp i) 0 (count-down (- i 1)))))

(local (theory-lemma residues-of-factors
         (implies (and (integerp a) (integerp b) (integerp m))
                  (equal (mod (* a b) m) (mod (* (mod a m) (mod b m)) m)))))

(local (theory-lemma next-power-of-an-integer
         (implies (and (integerp a) (posp n))
                  (and (equal (expt a n) (* a (expt a (- n 1)))) (integerp (expt a (- n 1)))))
         :hints (("Goal" :cases ((equal a 0))))))

(theory-lemma congruent-bases
  (implies (and (integerp r) (integerp s) (integerp m) (natp i) (equal (mod r m) (mod s m)))
           (equal (mod (expt r i) m) (mod (expt s i) m)))
  :hints (("Goal" :induct (count-down i))
          ("Subgoal *1/2" :in-theory '(natp posp zp)
           :use ((:instance next-power-of-an-integer (a r) (n i))
                 (:instance next-power-of-an-integer (a s) (n i))
                 (:instance residues-of-factors (a r) (b (expt r (- i 1))))
                 (:instance residues-of-factors (a s) (b (expt s (- i 1))))))))

(theory-lemma power-of-a-residue
  (implies (and (integerp r) (integerp m) (natp i))
           (equal (mod (expt (mod r m) i) m) (mod (expt r i) m)))
  :hints (("Goal" :use (:instance congruent-bases (s (mod r m))))))
