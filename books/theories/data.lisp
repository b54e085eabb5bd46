; Conses, symbols, strings, characters and lists.  src/theories/data/data.cc picks the instances.
(in-package "SMTLINK")
(include-book "lemma")

(theory-lemma car-of-cons (equal (car (cons a b)) a))
(theory-lemma cdr-of-cons (equal (cdr (cons a b)) b))
(theory-lemma consp-of-cons (equal (consp (cons a b)) t))
(theory-lemma car-of-if (equal (car (if c a b)) (if c (car a) (car b))))
(theory-lemma cdr-of-if (equal (cdr (if c a b)) (if c (cdr a) (cdr b))))
(theory-lemma consp-of-if (equal (consp (if c a b)) (if c (consp a) (consp b))))

(defmacro is-other (x) `(and (not (acl2-numberp ,x)) (not (booleanp ,x))))

(theory-lemma cons-is-other (is-other (cons a b)))
(theory-lemma consp-is-boolean (booleanp (consp x)))
(theory-lemma symbolp-is-boolean (booleanp (symbolp x)))
(theory-lemma stringp-is-boolean (booleanp (stringp x)))
(theory-lemma characterp-is-boolean (booleanp (characterp x)))
(theory-lemma true-listp-is-boolean (booleanp (true-listp x)))
(theory-lemma conses-are-other (implies (consp x) (is-other x)))
(theory-lemma strings-are-other (implies (stringp x) (is-other x)))
(theory-lemma characters-are-other (implies (characterp x) (is-other x)))
(theory-lemma symbols-are-not-numbers (implies (symbolp x) (not (acl2-numberp x))))
(theory-lemma booleans-are-symbols (implies (booleanp x) (symbolp x)))
(theory-lemma lists-are-not-numbers (implies (true-listp x) (not (acl2-numberp x))))
(theory-lemma classes-are-disjoint
  (cond ((consp x) (not (or (symbolp x) (stringp x) (characterp x))))
        ((symbolp x) (not (or (stringp x) (characterp x))))
        (t (not (and (stringp x) (characterp x))))))

(theory-lemma car-of-atom (or (consp x) (not (car x))))
(theory-lemma cdr-of-atom (or (consp x) (not (cdr x))))
(theory-lemma equal-to-a-cons
  (equal (equal x (cons a b)) (and (consp x) (equal (car x) a) (equal (cdr x) b))))
(theory-lemma conses-are-equal
  (implies (equal (cons a b) (cons c d)) (and (equal a c) (equal b d))))
(theory-lemma conses-with-equal-parts
  (implies (and (consp x) (consp y) (equal (car x) (car y)) (equal (cdr x) (cdr y)))
           (equal x y)))

; The number of conses in X.  It shows that nothing contains itself.
(defund cons-count (x)
  (declare (xargs :guard t))
  (if (consp x) (+ 1 (cons-count (car x)) (cons-count (cdr x))) 0))

(theory-lemma parts-are-smaller
  (implies (consp x)
           (and (< (cons-count (car x)) (cons-count x)) (< (cons-count (cdr x)) (cons-count x))))
  :hints (("Goal" :expand (cons-count x))))

(theory-lemma len-is-natural (natp (len x)))
(theory-lemma len-of-atom (equal (< 0 (len x)) (consp x)))
(theory-lemma len-of-append (equal (len (append x y)) (+ (len x) (len y))))
(theory-lemma nth-past-the-end
  (implies (<= (len x) (nfix i)) (not (nth i x))))
(theory-lemma nth-of-update
  (equal (nth i (update-nth j v x)) (if (equal (nfix i) (nfix j)) v (nth i x))))
(theory-lemma len-of-update
  (equal (len (update-nth j v x)) (max (+ 1 (nfix j)) (len x))))
(theory-lemma assoc-finds-its-key
  (implies (assoc-equal k x) (equal (car (assoc-equal k x)) k)))
(theory-lemma assoc-in-an-alist
  (implies (and (assoc-equal k x) (or k (alistp x))) (consp (assoc-equal k x))))
(theory-lemma char-code-is-a-byte (and (natp (char-code x)) (< (char-code x) 256)))
(theory-lemma char-code-is-injective
  (implies (and (characterp x) (characterp y) (equal (char-code x) (char-code y))) (equal x y))
  :hints (("Goal" :use (:instance acl2::equal-char-code (acl2::x x) (acl2::y y)))))

; What holds of every recogniser of uniform lists, by functional instantiation.  An element E is
; acceptable when (LIST E) is, so the element type needs no name.
(encapsulate (((uniform-listp *) => *))
  (local (defun uniform-listp (x) (true-listp x)))
  (theory-lemma uniform-list-splits
    (implies (and (uniform-listp x) (consp x))
             (and (uniform-listp (list (car x))) (uniform-listp (cdr x))))))

(local (defthm uniform-list-parts
         (implies (and (uniform-listp x) (consp x))
                  (and (uniform-listp (list (car x))) (uniform-listp (cdr x))))
         :hints (("Goal" :use uniform-list-splits))))

(theory-lemma nth-of-uniform-list
  (implies (and (uniform-listp x) (< (nfix i) (len x))) (uniform-listp (list (nth i x)))))
(theory-lemma assoc-in-uniform-list
  (implies (and (uniform-listp x) (assoc-equal i x)) (uniform-listp (list (assoc-equal i x)))))
(theory-lemma hons-assoc-in-uniform-list
  (implies (and (uniform-listp x) (hons-assoc-equal i x))
           (uniform-listp (list (hons-assoc-equal i x)))))
(theory-lemma member-of-uniform-list
  (implies (and (uniform-listp x) (member-equal i x)) (uniform-listp (list i))))

; Enough to prove the constraint of UNIFORM-LISTP, once the recogniser is expanded.
(deftheory uniform-list-theory
  (union-theories '(car-cons cdr-cons) (theory 'minimal-theory)))
