; Lists, arrays and trees, with the lemmas that Smtlink discovers.
(in-package "ACL2")
(include-book "support")
(include-book "centaur/fty/top" :dir :system)

; Disabled, so that ACL2 unaided proves nothing about them.
(defund join (xs ys) (if (endp xs) ys (cons (car xs) (join (cdr xs) ys))))
(defund flip (xs) (if (endp xs) nil (join (flip (cdr xs)) (list (car xs)))))
(defund flip-onto (xs stack) (if (endp xs) stack (flip-onto (cdr xs) (cons (car xs) stack))))
(defund weigh (xs) (if (endp xs) 0 (+ (ifix (car xs)) (weigh (cdr xs)))))
(defund leaves (tree) (if (atom tree) (list tree) (join (leaves (car tree)) (leaves (cdr tree)))))
(defund leaves-onto (tree rest)
  (if (atom tree) (cons tree rest) (leaves-onto (car tree) (leaves-onto (cdr tree) rest))))
(defund lookup (key alist)
  (cond ((endp alist) nil) ((equal key (caar alist)) (car alist)) (t (lookup key (cdr alist)))))

; A function on another's result, and an accumulator
(decides ((true-listp xs)) (equal (flip (flip xs)) xs) (equal (flip xs) xs))
(make-event `(proves (implies (true-listp xs) (equal (flip (flip xs)) xs))
                     :smtlink (:search nil ,@(@ smtlink-found-options))))
(decides () (equal (weigh (flip xs)) (weigh xs)) (equal (weigh (cdr (flip xs))) (weigh (cdr xs))))
(decides () (equal (flip-onto xs nil) (flip xs)) (equal (flip-onto xs ys) (join ys (flip xs))))

; The smallest list is shown.
(refutes (implies (nat-listp xs) (equal (flip xs) xs)) :smtlink nil)
(local (assert-event (member-equal (@ smtlink-counterexample) '(((xs 0 1)) ((xs 1 0))))))

; Trees and alists
(decides () (equal (leaves-onto tree nil) (leaves tree)) (equal (flip (leaves tree)) (leaves tree)))
(decides ((alistp a) (alistp b))
         (equal (lookup key (join a b)) (or (lookup key a) (lookup key b)))
         (equal (lookup key (join a b)) (or (lookup key b) (lookup key a))))

; An array, by the range of the index
(defund fill-range (low high v xs)
  (declare (xargs :measure (nfix (- high low))))
  (if (and (natp low) (natp high) (< low high)) (fill-range (+ low 1) high v (update-nth low v xs)) xs))
(decides ((true-listp xs) (natp i) (< i (len xs)))
         (equal (nth i (fill-range 0 (len xs) v xs)) v)
         (equal (nth i (fill-range 1 (len xs) v xs)) v))

; An FTY tree, and mutual recursion
(fty::deftagsum sum-tree (:leaf ((weight natp))) (:fork ((left sum-tree) (right sum-tree))))
(define load-of ((x sum-tree-p))
  :measure (sum-tree-count x)
  :verify-guards nil
  (sum-tree-case x :leaf x.weight :fork (+ (load-of x.left) (load-of x.right))))
(define mirror ((x sum-tree-p))
  :measure (sum-tree-count x)
  :verify-guards nil
  (sum-tree-case x :leaf (sum-tree-fix x) :fork (sum-tree-fork (mirror x.right) (mirror x.left))))
(decides ((sum-tree-p x)) (equal (load-of (mirror x)) (load-of x)) (equal (mirror x) x))
(mutual-recursion
 (defund at-even (xs) (if (endp xs) nil (cons (car xs) (at-odd (cdr xs)))))
 (defund at-odd (xs) (if (endp xs) nil (at-even (cdr xs)))))
(decides ()
         (equal (+ (weigh (at-even xs)) (weigh (at-odd xs))) (weigh xs))
         (equal (len (at-even xs)) (len (at-odd xs))))

; What ACL2 proves unaided, here by a rule of its own that Smtlink does not search for
(set-smtlink-options :mode :checked)
(proves (implies (and (lexorder x y) (lexorder y z)) (lexorder x z)) :smtlink (:timeout 2))
(refutes (implies (and (natp x) (natp y) (lexorder x y)) (lexorder y x)) :smtlink nil)
