; Partial products as polynomials.  src/theories/words/multipliers.cc picks the instances.
(in-package "SMTLINK")
(include-book "bits")
(local (include-book "arithmetic-5/top" :dir :system))
(local (in-theory (enable bit-value)))

(defmacro choice-lemma (name hypothesis test weight &rest options)
  `(theory-lemma ,name
     (implies (and (real/rationalp x) (real/rationalp y) ,hypothesis)
              (equal (if ,test x y) (+ y (* ,weight (- x y)))))
     ,@options))

(choice-lemma choice-by-a-bit t (logbitp i a) (bit-value i a)
  :hints (("Goal" :in-theory (disable logbitp))))
(choice-lemma choice-if-odd (integerp a) (oddp a) (mod a 2))
(choice-lemma choice-if-even (integerp a) (evenp a) (- 1 (mod a 2)))
(choice-lemma choice-by-a-residue (and (integerp a) (bitp k))
  (equal (mod a 2) k) (if (equal k 1) (mod a 2) (- 1 (mod a 2))))

(theory-lemma product-with-a-masked-bit
  (implies (and (integerp a) (integerp n) (<= n 0) (equal b (logand (ash a n) 1)))
           (equal (* c b) (* (bit-value (- n) a) c)))
  :hints (("Goal" :in-theory (enable logbitp))))
(theory-lemma masked-bit-in-a-product
  (implies (and (integerp a) (integerp n) (<= n 0) (equal b (logand (ash a n) 1)))
           (equal (* b c) (* (bit-value (- n) a) c)))
  :hints (("Goal" :use product-with-a-masked-bit :in-theory '(acl2::commutativity-of-*))))

(local (theory-lemma top-of-a-word
         (implies (and (natp w) (integerp a) (<= (- (expt 2 w)) a) (< a (* 2 (expt 2 w))))
                  (equal (high-bits w a) (if (< a 0) (- (bit-value w a)) (bit-value w a))))
         :hints (("Goal" :in-theory (enable high-bits logbitp)
                  :cases ((< a 0) (<= (expt 2 w) a))))))

; Bit W is the highest of an unsigned word, or the sign of a signed one.
(theory-lemma product-by-bits
  (implies (and (natp w) (integerp a) (<= (- (expt 2 w)) a) (< a (* 2 (expt 2 w))))
           (let ((top (* c (expt 2 w) (bit-value w a))))
             (and (equal (* c a) (+ (* c (low-bits w a)) (if (< a 0) (- top) top)))
                  (implies (and (<= 0 a) (< a (expt 2 w))) (equal top 0)))))
  :hints (("Goal" :use (word-is-its-bits top-of-a-word) :in-theory (disable logbitp bit-value))
          (and stable-under-simplificationp '(:in-theory (enable bit-value logbitp)))))
