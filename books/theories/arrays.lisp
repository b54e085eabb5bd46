; Stobjs and their arrays, as lists.  src/theories/data/stobjs.cc and data_types.cc pick the instances.
(in-package "SMTLINK")
(include-book "lemma")

(theory-lemma nth-of-if (equal (nth i (if c a b)) (if c (nth i a) (nth i b))))
(theory-lemma len-of-if (equal (len (if c a b)) (if c (len a) (len b))))
(theory-lemma true-listp-of-if (equal (true-listp (if c a b)) (if c (true-listp a) (true-listp b))))
(theory-lemma length-of-a-list (implies (true-listp x) (equal (length x) (len x))))
(theory-lemma strings-are-not-lists (implies (stringp x) (not (true-listp x))))
(theory-lemma true-listp-of-update (implies (true-listp x) (true-listp (update-nth j v x))))
(theory-lemma update-with-the-same
  (implies (and (< (nfix j) (len x)) (equal v (nth j x))) (equal (update-nth j v x) x)))
(theory-lemma updates-in-turn
  (equal (update-nth i u (update-nth j v x))
         (if (equal (nfix i) (nfix j)) (update-nth i u x) (update-nth j v (update-nth i u x)))))

(local (defun copies (n v x) (if (zp n) x (cons v (copies (- n 1) v x)))))
(local (defthm copies-of-cons (equal (copies n v (cons v x)) (cons v (copies n v x)))))
(local (defthm made-list-is-copies (equal (make-list-ac n v x) (copies n v x))))
(local (defun walk (i n x) (if (or (zp i) (zp n)) x (walk (- i 1) (- n 1) (if (atom x) x (cdr x))))))
(local (defthm len-of-copies (equal (len (copies n v nil)) (nfix n))))
(local (defthm nth-of-copies (equal (nth i (copies n v nil)) (if (< (nfix i) (nfix n)) v nil))
         :hints (("Goal" :induct (walk i n x) :expand (copies n v nil)))))

(theory-lemma len-of-made-list (equal (len (make-list-ac n v nil)) (nfix n)))
(theory-lemma nth-of-made-list (equal (nth i (make-list-ac n v nil)) (if (< (nfix i) (nfix n)) v nil)))
(theory-lemma len-of-resized-list (equal (len (resize-list x n v)) (nfix n)))
(theory-lemma nth-of-resized-list
  (equal (nth i (resize-list x n v))
         (if (< (nfix i) (nfix n)) (if (< (nfix i) (len x)) (nth i x) v) nil))
  :hints (("Goal" :induct (walk i n x) :expand (resize-list x n v))))

; What holds of every recogniser that tests each element alone, by functional instantiation.
(encapsulate (((element-listp *) => *))
  (local (defun element-listp (x) (true-listp x)))
  (theory-lemma element-list-of-nil (element-listp nil))
  (theory-lemma element-list-of-cons
    (iff (element-listp (cons a x)) (and (element-listp (list a)) (element-listp x)))))

(local (defthm nil-is-an-element-list (element-listp nil) :hints (("Goal" :use element-list-of-nil))))
(local (defthm element-list-splits
         (implies (syntaxp (not (equal x ''nil)))
                  (iff (element-listp (cons a x)) (and (element-listp (list a)) (element-listp x))))
         :hints (("Goal" :use element-list-of-cons))))

(theory-lemma update-of-element-list
  (implies (and (element-listp x) (< (nfix i) (len x)) (element-listp (list v)))
           (element-listp (update-nth i v x))))
(theory-lemma made-element-list
  (implies (and (element-listp x) (element-listp (list v))) (element-listp (make-list-ac i v x))))
(theory-lemma resized-element-list
  (implies (and (element-listp x) (element-listp (list v))) (element-listp (resize-list x i v))))
