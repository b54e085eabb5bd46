; Words of any width.  src/theories/words/widths.cc picks the instances.
(in-package "SMTLINK")
(include-book "bits")

(encapsulate (((differing-bit * *) => *))
  (local (include-book "centaur/bitops/logbitp-mismatch" :dir :system))
  (local (defun differing-bit (a b) (nfix (bitops::logbitp-mismatch a b))))
  (theory-lemma differing-bit-is-natural (natp (differing-bit a b)))
  (theory-lemma words-differ-in-a-bit
    (implies (and (integerp a) (integerp b)
                  (equal (logbitp (differing-bit a b) a) (logbitp (differing-bit a b) b)))
             (equal a b))
    :hints (("Goal" :use (:instance bitops::logbitp-mismatch-correct (bitops::a a) (bitops::b b))))))

(local (encapsulate ()
         (local (include-book "arithmetic-5/top" :dir :system))
         (theory-lemma small-floor
           (implies (and (natp n) (integerp a) (<= (- (expt 2 n)) a) (< a (expt 2 n)))
                    (equal (floor a (expt 2 n)) (if (< a 0) -1 0))))))

(encapsulate ()
  (local (include-book "arithmetic-5/top" :dir :system))
  (theory-lemma shift-left
    (implies (and (integerp a) (natp n)) (equal (ash a n) (* a (expt 2 n)))))
  (theory-lemma shift-by-one-less
    (implies (and (integerp a) (integerp k) (< 0 k) (equal n (+ -1 k)))
             (equal (ash a n) (* a (expt 2 n)))))
  (theory-lemma next-bit-is-lower
    (implies (and (posp k) (or (equal b (ash 1 (+ -1 k))) (equal b (expt 2 (+ -1 k)))))
             (and (natp b) (< b (expt 2 k)))))
  (theory-lemma high-part-gains-a-bit
    (implies (and (integerp a) (posp k))
             (equal (floor a (expt 2 (+ -1 k)))
                    (+ (* 2 (floor a (expt 2 k))) (if (logbitp (+ -1 k) a) 1 0))))
    :hints (("Goal" :in-theory (enable logbitp))))
  (theory-lemma shift-right
    (implies (and (integerp a) (natp k) (equal n (- k))) (equal (ash a n) (floor a (expt 2 k))))))

(local (include-book "centaur/bitops/ihsext-basics" :dir :system))
(local (include-book "arithmetic/top-with-meta" :dir :system))

(local (defthm residue-is-loghead
         (implies (and (natp n) (integerp a)) (equal (mod a (expt 2 n)) (acl2::loghead n a)))
         :hints (("Goal" :in-theory (enable acl2::loghead)))))

(local (defthm floor-is-logtail
         (implies (and (natp n) (integerp a)) (equal (floor a (expt 2 n)) (acl2::logtail n a)))
         :hints (("Goal" :in-theory (enable acl2::logtail)))))

(local (in-theory (disable floor mod)))

(theory-lemma only-integers-have-bits (implies (logbitp i a) (integerp a))
  :hints (("Goal" :in-theory (enable logbitp floor))))
(theory-lemma bit-of-zero (equal (logbitp i 0) nil))
(theory-lemma bit-of-minus-one (equal (logbitp i -1) t))
(theory-lemma bit-of-any-shift
  (equal (logbitp i (ash a c)) (and (<= (ifix c) (nfix i)) (logbitp (- (nfix i) (ifix c)) a))))

(theory-lemma bit-of-low-part
  (implies (and (natp n) (integerp x) (equal a (mod x (expt 2 n))))
           (equal (logbitp i a) (and (< (nfix i) n) (logbitp i x)))))
(theory-lemma bit-of-high-part
  (implies (and (natp n) (integerp x) (equal a (floor x (expt 2 n))))
           (equal (logbitp i a) (logbitp (+ (nfix i) n) x))))

(local (theory-lemma parts-of-fields
         (implies (and (natp n) (integerp high) (natp low) (< low (expt 2 n)))
                  (equal (+ (* high (expt 2 n)) low) (acl2::logapp n low high)))
         :hints (("Goal" :in-theory (e/d (acl2::logapp unsigned-byte-p) (acl2::loghead-identity))
                  :use (:instance acl2::loghead-identity (acl2::size n) (acl2::i low))))))

(theory-lemma bit-of-fields
  (implies (and (natp n) (integerp high) (natp low) (< low (expt 2 n))
                (equal a (+ (* high (expt 2 n)) low)))
           (equal (logbitp i a) (if (< (nfix i) n) (logbitp i low) (logbitp (- (nfix i) n) high))))
  :hints (("Goal" :use parts-of-fields :in-theory (disable commutativity-of-+ commutativity-of-*))))

(theory-lemma bit-of-mask
  (implies (and (natp n) (equal a (- (expt 2 n) 1))) (equal (logbitp i a) (< (nfix i) n)))
  :hints (("Goal" :in-theory (enable bitops::expt-2-is-ash))))

; The lowest W bits of C are all B, and D agrees with C above them.
(theory-lemma bit-of-run
  (implies (and (natp w) (integerp c) (integerp d) (booleanp b)
                (equal (mod c (expt 2 w)) (mod (if b -1 0) (expt 2 w)))
                (equal (floor c (expt 2 w)) (floor d (expt 2 w))))
           (equal (logbitp i c) (if (< (nfix i) w) b (logbitp i d))))
  :hints (("Goal" :in-theory '(natp nfix booleanp)
           :use ((:instance bit-of-low-part (n w) (x c) (a (mod c (expt 2 w))))
                 (:instance bit-of-low-part (n w) (x (if b -1 0)) (a (mod c (expt 2 w))))
                 (:instance bit-of-high-part (n w) (x c) (a (floor c (expt 2 w))) (i (- (nfix i) w)))
                 (:instance bit-of-high-part (n w) (x d) (a (floor c (expt 2 w))) (i (- (nfix i) w)))
                 bit-of-zero bit-of-minus-one))
          (and stable-under-simplificationp
               '(:in-theory (e/d (logbitp) (residue-is-loghead floor-is-logtail))))))

(defmacro fits (n a) `(and (<= (- (expt 2 ,n)) ,a) (< ,a (expt 2 ,n))))

(local (theory-lemma fitting
         (implies (and (natp n) (integerp a)) (equal (signed-byte-p (+ 1 n) a) (fits n a)))
         :hints (("Goal" :in-theory (enable signed-byte-p)))))

(local (include-book "centaur/bitops/signed-byte-p" :dir :system))

(theory-lemma bit-above-the-width
  (implies (and (natp n) (integerp a) (fits n a) (<= n (nfix i))) (equal (logbitp i a) (< a 0)))
  :hints (("Goal" :in-theory (disable floor-is-logtail)
           :use (small-floor
                 (:instance bit-of-high-part (x a) (a (floor a (expt 2 n))) (i (- (nfix i) n)))))))

(theory-lemma operations-keep-the-width
  (implies (and (natp n) (integerp a) (integerp b) (fits n a) (fits n b))
           (let ((both (logand a b)))
             (and (fits n both) (fits n (- (+ a b) both)) (fits n (- (+ a b) (* 2 both))))))
  :hints (("Goal" :use (logior-by-logand logxor-by-logand fitting (:instance fitting (a b))
                        (:instance fitting (a (logand a b))) (:instance fitting (a (logior a b)))
                        (:instance fitting (a (logxor a b)))
                        (:instance (:theorem (implies (and (signed-byte-p k a) (signed-byte-p k b))
                                                      (and (signed-byte-p k (logand a b))
                                                           (signed-byte-p k (logior a b))
                                                           (signed-byte-p k (logxor a b)))))
                                   (k (+ 1 n))))
           :in-theory (disable signed-byte-p))))

(local (theory-lemma complementary-masks
         (equal (+ (logand a b) (logand a (lognot b))) (ifix a))
         :hints (("Goal" :use ((:instance logior-by-logand (a (logand a b)) (b (logand a (lognot b))))
                               (:instance words-differ-in-a-bit (b (ifix a))
                                          (a (logior (logand a b) (logand a (lognot b)))))
                               (:instance words-differ-in-a-bit (b 0)
                                          (a (logand (logand a b) (logand a (lognot b))))))
                  :in-theory (enable acl2::b-and acl2::b-ior acl2::b-not)))))

(theory-lemma logand-with-a-high-mask
  (implies (and (natp n) (integerp a) (equal b (- (expt 2 n))))
           (and (equal (logand a b) (- a (mod a (expt 2 n))))
                (equal (logand b a) (- a (mod a (expt 2 n))))))
  :hints (("Goal" :in-theory (e/d (lognot) (residue-is-loghead))
           :use (complementary-masks (:instance logand-with-a-mask (w n) (b (- (expt 2 n) 1)))))))

(theory-lemma length-is-natural (natp (integer-length a)))

(local (defun halving (a)
         (declare (xargs :measure (integer-length a)
                         :hints (("Goal" :expand ((:with bitops::integer-length** (integer-length a)))))))
         (if (or (zip a) (equal a -1)) a (halving (acl2::logcdr a)))))

(local (theory-lemma halves
         (and (equal (ifix a) (+ (acl2::logcar a) (* 2 (acl2::logcdr a)))) (bitp (acl2::logcar a)))
         :hints (("Goal" :use (:instance bitops::logcons-destruct (bitops::x a))
                  :in-theory (e/d (acl2::logcons)
                                  (bitops::logcons-destruct acl2::logcar-logcdr-elim))))))

(local (in-theory (disable acl2::logcar-logcdr-elim bitops::logcons-destruct)))

(theory-lemma length-brackets-a-word
  (implies (integerp a)
           (let ((size (if (< a 0) (- -1 a) a)) (top (expt 2 (integer-length a))))
             (and (<= (+ 1 size) top)
                  (if (equal size 0) (equal (integer-length a) 0) (<= top (* 2 size))))))
  :hints (("Goal" :induct (halving a))
          ("Subgoal *1/2" :use halves :expand ((:with bitops::integer-length** (integer-length a)))
           :cases ((< (acl2::logcdr a) -1) (equal (acl2::logcdr a) -1) (equal (acl2::logcdr a) 0)))))

(local (theory-lemma half-of-predecessor
         (implies (integerp a)
                  (and (equal (acl2::logcar (- a 1)) (- 1 (acl2::logcar a)))
                       (equal (acl2::logcdr (- a 1)) (+ (acl2::logcdr a) (acl2::logcar a) -1))))
         :hints (("Goal" :use (halves (:instance halves (a (- a 1))))
                  :cases ((< (acl2::logcdr (- a 1)) (- (acl2::logcdr a) 1))
                          (equal (acl2::logcdr (- a 1)) (- (acl2::logcdr a) 1))
                          (equal (acl2::logcdr (- a 1)) (acl2::logcdr a)))))))

(local (theory-lemma single-bit
         (implies (and (posp a) (equal (logand a (- a 1)) 0))
                  (equal (expt 2 (integer-length a)) (* 2 a)))
         :hints (("Goal" :induct (halving a))
                 ("Subgoal *1/2" :use (halves half-of-predecessor)
                  :cases ((equal (acl2::logcdr a) 0) (equal (acl2::logcar a) 0))
                  :expand ((:with bitops::integer-length** (integer-length a))
                           (:with bitops::logand** (logand a (+ -1 a))))))))

(theory-lemma test-for-a-power-of-two
  (implies (and (posp a) (equal b (- a 1)) (or (equal (logand a b) 0) (equal (logand b a) 0)))
           (and (posp (integer-length a)) (equal a (expt 2 (- (integer-length a) 1)))))
  :hints (("Goal" :use single-bit :expand ((expt 2 (integer-length a))))))

(theory-lemma mask-is-a-residue
  (implies (and (natp w) (equal b (- (expt 2 w) 1))) (equal (logand a b) (mod (ifix a) (expt 2 w))))
  :hints (("Goal" :use logand-with-a-mask :in-theory nil)))

(theory-lemma logcount-is-within-the-length
  (and (<= 0 (logcount a)) (<= (logcount a) (integer-length a)))
  :hints (("Goal" :induct (halving a))
          (and stable-under-simplificationp
               '(:expand ((:with bitops::logcount** (logcount a))
                          (:with bitops::integer-length** (integer-length a)))))))

(defmacro distribution-lemma (name operand value &rest by-bits)
  `(theory-lemma ,name
     (and (equal (logand ,operand c) ,value) (equal (logand c ,operand) ,value))
     :hints (("Goal" :in-theory (enable acl2::b-and acl2::b-ior acl2::b-xor acl2::b-not)
              :use ,by-bits))))

(local (theory-lemma conjunctions-meet
         (equal (logand (logand a c) (logand b c)) (logand (logand a b) c))
         :hints (("Goal" :in-theory (enable acl2::b-and)
                  :use (:instance words-differ-in-a-bit (a (logand (logand a c) (logand b c)))
                                  (b (logand (logand a b) c)))))))

(distribution-lemma logand-over-logior
  (logior a b) (- (+ (logand a c) (logand b c)) (logand (logand a b) c))
  conjunctions-meet (:instance logior-by-logand (a (logand a c)) (b (logand b c)))
  (:instance words-differ-in-a-bit (a (logand (logior a b) c)) (b (logior (logand a c) (logand b c)))))
(distribution-lemma logand-over-logxor
  (logxor a b) (- (+ (logand a c) (logand b c)) (* 2 (logand (logand a b) c)))
  conjunctions-meet (:instance logxor-by-logand (a (logand a c)) (b (logand b c)))
  (:instance words-differ-in-a-bit (a (logand (logxor a b) c)) (b (logxor (logand a c) (logand b c)))))
(distribution-lemma logand-over-lognot
  (lognot a) (- (ifix c) (logand a c))
  (:instance complementary-masks (a c) (b a)))

(theory-lemma logand-of-separate-fields
  (implies (and (natp n) (integerp a) (equal (mod a (expt 2 n)) 0) (natp b) (< b (expt 2 n)))
           (and (equal (logand a b) 0) (equal (logand b a) 0)))
  :hints (("Goal" :in-theory (e/d (acl2::b-and) (residue-is-loghead))
           :use ((:instance words-differ-in-a-bit (a (logand a b)) (b 0))
                 (:instance bit-of-low-part (x a) (a 0) (i (differing-bit (logand a b) 0)))
                 (:instance bit-above-the-width (a b) (i (differing-bit (logand a b) 0)))))))

; A divider or a root sets the bits of its result from the top down.
(defmacro next-bit-lemma (name operation)
  `(theory-lemma ,name
     (implies (and (integerp a) (integerp k) (< 0 k) (equal (mod a (expt 2 k)) 0)
                   (or (equal b (ash 1 (+ -1 k))) (equal b (expt 2 (+ -1 k)))))
              (equal ,operation (+ a b)))
     :hints (("Goal" :in-theory '(natp posp ifix fix commutativity-of-+ unicity-of-0 (unary--) (binary-*))
              :use (next-bit-is-lower logior-by-logand (:instance logior-by-logand (a b) (b a))
                    (:instance logand-of-separate-fields (n k)))))))

(next-bit-lemma logior-sets-the-next-bit (logior a b))
(next-bit-lemma next-bit-is-set-by-logior (logior b a))
