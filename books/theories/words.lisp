; Brings words to the operations that the checker has circuits for, on arguments that are known to be
; integers.  src/theories/words/words.cc picks the instances.
(in-package "SMTLINK")
(include-book "lemma")

(local (include-book "centaur/bitops/ihsext-basics" :dir :system))
(local (include-book "arithmetic/top-with-meta" :dir :system))

(theory-lemma ifix-is-integer (integerp (ifix a)))
(theory-lemma ifix-of-integer (implies (integerp a) (equal (ifix a) a)))
(theory-lemma ifix-by-cases (equal (if (integerp a) a 0) (ifix a)))
(theory-lemma ifix-of-if (equal (ifix (if c a b)) (if c (ifix a) (ifix b))))
(theory-lemma shift-is-integer (integerp (ash a b)))
(theory-lemma logcount-is-integer (integerp (logcount a)))
(theory-lemma length-is-integer (integerp (integer-length a)))

(theory-lemma logand-fixes (equal (logand a b) (logand (ifix a) (ifix b))))
(theory-lemma logior-fixes (equal (logior a b) (logior (ifix a) (ifix b))))
(theory-lemma logxor-fixes (equal (logxor a b) (logxor (ifix a) (ifix b))))
(theory-lemma shift-fixes (equal (ash a b) (ash (ifix a) (ifix b))))
(theory-lemma logcount-fixes (equal (logcount a) (logcount (ifix a)))
  :hints (("Goal" :in-theory (enable ifix) :expand ((:with logcount (logcount a))))))
(theory-lemma length-fixes (equal (integer-length a) (integer-length (ifix a))))
(theory-lemma lognot-by-logxor (equal (lognot a) (logxor (ifix a) -1)))

(local (defthm low-bit-by-mask (equal (logand a 1) (acl2::logcar a))
         :hints (("Goal" :expand ((:with bitops::loghead** (acl2::loghead 1 a)))))))

(theory-lemma bit-by-shift
  (equal (logbitp i a) (equal (logand (ash (ifix a) (- (nfix i))) 1) 1))
  :hints (("Goal" :in-theory (disable acl2::commutativity-of-logand))))

(local (defthm residue-is-loghead
         (implies (and (natp w) (integerp a)) (equal (mod a (expt 2 w)) (acl2::loghead w a)))
         :hints (("Goal" :in-theory (enable acl2::loghead)))))

(theory-lemma residue-of-logand
  (implies (and (natp w) (equal m (expt 2 w)) (integerp a) (integerp b))
           (equal (mod (logand a b) m) (logand (mod a m) (mod b m)))))
(theory-lemma residue-of-logior
  (implies (and (natp w) (equal m (expt 2 w)) (integerp a) (integerp b))
           (equal (mod (logior a b) m) (logior (mod a m) (mod b m)))))
(theory-lemma residue-of-logxor
  (implies (and (natp w) (equal m (expt 2 w)) (integerp a) (integerp b))
           (equal (mod (logxor a b) m) (logxor (mod a m) (mod b m)))))

(local (include-book "centaur/bitops/equal-by-logbitp" :dir :system))

(theory-lemma mask-sees-a-residue
  (implies (and (natp w) (integerp a) (integerp c) (equal (mod c (expt 2 w)) c))
           (equal (logand a c) (logand (mod a (expt 2 w)) c)))
  :hints (("Goal" :use (:instance (:theorem (equal (logand a (acl2::loghead w c))
                                                   (logand (acl2::loghead w a) (acl2::loghead w c))))))
          (and stable-under-simplificationp (bitops::equal-by-logbitp-hammer))))
