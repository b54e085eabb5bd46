; Bitwise operations.  src/theories/words/bits.cc picks the instances.
(in-package "SMTLINK")
(include-book "lemma")

; A word is its low bits, as a sum, and what lies above them.
(defund bit-value (i a)
  (declare (xargs :guard (and (natp i) (integerp a))))
  (if (logbitp i a) 1 0))

(defund low-bits (w a)
  (declare (xargs :guard (and (natp w) (integerp a))))
  (if (zp w)
      0
    (+ (* (expt 2 (- w 1)) (bit-value (- w 1) a)) (low-bits (- w 1) a))))

(defund high-bits (w a)
  (declare (xargs :guard (and (natp w) (integerp a))))
  (ash a (- (nfix w))))

(defund same-low-bits (w a b)
  (declare (xargs :guard (and (natp w) (integerp a) (integerp b))))
  (or (zp w)
      (and (equal (logbitp (- w 1) a) (logbitp (- w 1) b))
           (same-low-bits (- w 1) a b))))

; The carry into bit I of a sum.
(defund carry (i a b)
  (declare (xargs :guard (and (natp i) (integerp a) (integerp b))))
  (and (not (zp i))
       (if (logbitp (- i 1) a)
           (or (logbitp (- i 1) b) (carry (- i 1) a b))
         (and (logbitp (- i 1) b) (carry (- i 1) a b)))))

(local (include-book "centaur/bitops/ihsext-basics" :dir :system))
(local (include-book "arithmetic/top-with-meta" :dir :system))

(theory-lemma logand-is-integer (integerp (logand a b)))
(theory-lemma logior-is-integer (integerp (logior a b)))
(theory-lemma logxor-is-integer (integerp (logxor a b)))
(theory-lemma logbitp-is-boolean (booleanp (logbitp i a)))
(local (in-theory (enable bit-value)))
(theory-lemma bit-value-is-integer (integerp (bit-value i a)))
; The bounds let linear reasoning use a bit before it knows which way the bit goes.
(theory-lemma bit-value-is-a-bit
  (let ((v (bit-value i a)))
    (and (<= 0 v) (<= v 1) (if (logbitp i a) (<= 1 v) (<= v 0)))))
(theory-lemma bit-value-of-logand
  (let ((v (bit-value i (logand a b))) (p (bit-value i a)) (q (bit-value i b)))
    (and (<= v p) (<= v q) (<= (+ p q) (+ 1 v)))))
(theory-lemma high-bits-is-integer (integerp (high-bits w a))
  :hints (("Goal" :in-theory (enable high-bits))))

(local (defun both-halved (a b)
         (declare (xargs :measure (+ (integer-length a) (integer-length b))
                         :hints (("Goal" :expand ((:with bitops::integer-length** (integer-length a))
                                                  (:with bitops::integer-length** (integer-length b)))))))
         (if (or (zip a) (equal a -1)) b (both-halved (acl2::logcdr a) (acl2::logcdr b)))))

(local (theory-lemma halves
         (and (equal (ifix a) (+ (acl2::logcar a) (* 2 (acl2::logcdr a)))) (bitp (acl2::logcar a)))
         :hints (("Goal" :use (:instance bitops::logcons-destruct (bitops::x a))
                         :in-theory (e/d (acl2::logcons)
                                         (bitops::logcons-destruct acl2::logcar-logcdr-elim))))))

(defmacro lemma-by-halving (name formula)
  `(theory-lemma ,name ,formula
     :hints (("Goal" :induct (both-halved a b)
                     :in-theory (e/d (acl2::logcons acl2::b-and acl2::b-ior acl2::b-xor lognot)
                                     (acl2::logcar-logcdr-elim bitops::logcons-destruct)))
             ("Subgoal *1/2" :expand ((:with bitops::logand** (logand a b))
                                      (:with bitops::logior** (logior a b))
                                      (:with bitops::logxor** (logxor a b)))
                             :use (halves (:instance halves (a b)))))))

(lemma-by-halving logior-by-logand
  (equal (logior a b) (- (+ (ifix a) (ifix b)) (logand a b))))
(lemma-by-halving logxor-by-logand
  (equal (logxor a b) (- (+ (ifix a) (ifix b)) (* 2 (logand a b)))))
(lemma-by-halving logand-bounds
  (let ((a (ifix a)) (b (ifix b)) (both (logand a b)))
    (cond ((and (<= 0 a) (<= 0 b)) (and (<= 0 both) (<= both a) (<= both b)))
          ((<= 0 a) (and (<= 0 both) (<= both a) (< (+ a b) both)))
          ((<= 0 b) (and (<= 0 both) (<= both b) (< (+ a b) both)))
          (t (and (<= both a) (<= both b) (< (+ a b) both))))))

(theory-lemma logand-with-itself (implies (equal a b) (equal (logand a b) (ifix a))))
(theory-lemma logand-commutes (equal (logand a b) (logand b a)))
(local (defthm masks
         (implies (natp w)
                  (and (bitops::bitmaskp (+ -1 (expt 2 w)))
                       (equal (integer-length (+ -1 (expt 2 w))) w)))
         :hints (("Goal" :in-theory (enable bitops::expt-2-is-ash)))))
(theory-lemma logand-with-a-mask
  (implies (and (natp w) (equal b (- (expt 2 w) 1)))
           (and (equal (logand a b) (mod (ifix a) (expt 2 w)))
                (equal (logand b a) (mod (ifix a) (expt 2 w)))))
  :hints (("Goal" :use (:instance bitops::logand-with-bitmask (bitops::i a) (bitops::mask b))
                  :in-theory (e/d (acl2::loghead) (bitops::logand-with-bitmask)))))
(theory-lemma bit-by-floor
  (equal (logbitp i a) (oddp (floor (ifix a) (expt 2 (nfix i)))))
  :hints (("Goal" :in-theory '(logbitp))))

(theory-lemma bit-of-logand (equal (logbitp i (logand a b)) (and (logbitp i a) (logbitp i b))))
(theory-lemma bit-of-logior (equal (logbitp i (logior a b)) (or (logbitp i a) (logbitp i b))))
(theory-lemma bit-of-logxor (equal (logbitp i (logxor a b)) (xor (logbitp i a) (logbitp i b))))
(theory-lemma bit-of-lognot (equal (logbitp i (lognot a)) (not (logbitp i a))))
(theory-lemma bit-of-if (equal (logbitp i (if c a b)) (if c (logbitp i a) (logbitp i b))))
(theory-lemma bit-of-shift
  (implies (and (natp i) (integerp c))
           (equal (logbitp i (ash a c)) (and (<= c i) (logbitp (- i c) a)))))
(theory-lemma bit-of-residue
  (implies (and (natp i) (natp w) (integerp a) (equal m (expt 2 w)))
           (equal (logbitp i (mod a m)) (and (< i w) (logbitp i a))))
  :hints (("Goal" :use (:instance bitops::logbitp-of-loghead-split
                                  (acl2::pos i) (acl2::size w) (acl2::i a))
                  :in-theory (e/d (acl2::loghead) (bitops::logbitp-of-loghead-split)))))

(theory-lemma high-bits-of-logand
  (equal (high-bits w (logand a b)) (logand (high-bits w a) (high-bits w b)))
  :hints (("Goal" :in-theory (enable high-bits))))
(theory-lemma high-bits-of-logior
  (equal (high-bits w (logior a b)) (logior (high-bits w a) (high-bits w b)))
  :hints (("Goal" :in-theory (enable high-bits))))
(theory-lemma high-bits-of-logxor
  (equal (high-bits w (logxor a b)) (logxor (high-bits w a) (high-bits w b)))
  :hints (("Goal" :in-theory (enable high-bits))))

(local (theory-lemma high-bits-step
         (implies (posp w)
                  (equal (high-bits (- w 1) a)
                         (+ (if (logbitp (- w 1) a) 1 0) (* 2 (high-bits w a)))))
         :hints (("Goal" :in-theory (enable high-bits)
                         :use (:instance halves (a (acl2::logtail (- w 1) a)))))))

(theory-lemma word-is-its-bits
  (implies (natp w) (equal (ifix a) (+ (low-bits w a) (* (expt 2 w) (high-bits w a)))))
  :hints (("Goal" :induct (low-bits w a) :in-theory (enable low-bits))
          ("Subgoal *1/2" :use high-bits-step :expand ((expt 2 w)))
          ("Subgoal *1/1" :in-theory (enable low-bits high-bits))))

(local (theory-lemma same-bits-same-sum
         (implies (same-low-bits w a b) (equal (low-bits w a) (low-bits w b)))
         :hints (("Goal" :in-theory (enable low-bits same-low-bits)))))

(theory-lemma words-with-the-same-bits
  (implies (and (natp w) (same-low-bits w a b) (equal (high-bits w a) (high-bits w b)))
           (equal (ifix a) (ifix b)))
  :hints (("Goal" :in-theory nil
                  :use (same-bits-same-sum word-is-its-bits (:instance word-is-its-bits (a b))))))

(theory-lemma equal-words-have-the-same-bits
  (implies (equal a b) (same-low-bits w a b))
  :hints (("Goal" :in-theory (enable same-low-bits))))

(local (defthm high-bits-type (integerp (high-bits w a))
         :rule-classes :type-prescription
         :hints (("Goal" :use high-bits-is-integer))))

(local (theory-lemma full-adder
         (implies (and (integerp x) (integerp y) (integerp s)
                       (equal (+ (if r 1 0) (* 2 s))
                              (+ (if p 1 0) (* 2 x) (if q 1 0) (* 2 y) (if c 1 0))))
                  (and (equal s (+ x y (if (if p (or q c) (and q c)) 1 0)))
                       (iff r (xor p (xor q c)))))
         :hints (("Goal" :cases ((<= s (+ -1 x y)) (equal s (+ x y)) (equal s (+ 1 x y))
                                 (<= (+ 2 x y) s))))))

(local (theory-lemma column-adds
         (implies (and (posp w)
                       (equal (high-bits (- w 1) (+ a b))
                              (+ (high-bits (- w 1) a) (high-bits (- w 1) b)
                                 (if (carry (- w 1) a b) 1 0))))
                  (and (equal (high-bits w (+ a b))
                              (+ (high-bits w a) (high-bits w b) (if (carry w a b) 1 0)))
                       (iff (logbitp (- w 1) (+ a b))
                            (xor (logbitp (- w 1) a)
                                 (xor (logbitp (- w 1) b) (carry (- w 1) a b))))))
         :hints (("Goal" :expand ((carry w a b))
                  :use (high-bits-step
                        (:instance high-bits-step (a b))
                        (:instance high-bits-step (a (+ a b)))
                        (:instance full-adder
                         (x (high-bits w a)) (y (high-bits w b)) (s (high-bits w (+ a b)))
                         (p (logbitp (- w 1) a)) (q (logbitp (- w 1) b))
                         (r (logbitp (- w 1) (+ a b))) (c (carry (- w 1) a b))))))))

(theory-lemma high-bits-of-sum
  (implies (and (natp w) (integerp a) (integerp b))
           (equal (high-bits w (+ a b))
                  (+ (high-bits w a) (high-bits w b) (if (carry w a b) 1 0))))
  :hints (("Goal" :induct (low-bits w a) :in-theory (enable (:induction low-bits)))
          ("Subgoal *1/2" :use column-adds)
          ("Subgoal *1/1" :in-theory (enable high-bits carry))))

(theory-lemma bit-of-sum
  (implies (and (natp i) (integerp a) (integerp b))
           (equal (logbitp i (+ a b)) (xor (logbitp i a) (xor (logbitp i b) (carry i a b)))))
  :hints (("Goal" :use ((:instance high-bits-of-sum (w i)) (:instance column-adds (w (+ i 1)))))))

(theory-lemma bit-of-negation
  (implies (integerp a) (equal (logbitp i (- a)) (not (logbitp i (+ -1 a)))))
  :hints (("Goal" :use (:instance bit-of-lognot (a (+ -1 a)))
                  :in-theory (e/d (lognot) (bitops::logbitp-of-lognot)))))
