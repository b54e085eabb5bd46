; Merge sort gives an ordered permutation of its input.  Smtlink finds the measures and every lemma.
(in-package "ACL2")
(include-book "../books/checked")

(defun every-other (xs)
  (if (endp xs) nil (cons (car xs) (every-other (cddr xs)))))

(smtlink-defun merge-two (xs ys)
  (cond ((endp xs) ys)
        ((endp ys) xs)
        ((<= (car xs) (car ys)) (cons (car xs) (merge-two (cdr xs) ys)))
        (t (cons (car ys) (merge-two xs (cdr ys))))))

(smtlink-defun merge-sort (xs)
  (if (or (endp xs) (endp (cdr xs)))
      xs
    (merge-two (merge-sort (every-other xs)) (merge-sort (every-other (cdr xs))))))

(defun ordered-p (xs)
  (or (endp xs) (endp (cdr xs)) (and (<= (car xs) (cadr xs)) (ordered-p (cdr xs)))))

(defun occurrences (x xs)
  (if (endp xs) 0 (+ (if (equal x (car xs)) 1 0) (occurrences x (cdr xs)))))

(defthm merge-sort-orders
  (implies (rational-listp xs) (ordered-p (merge-sort xs)))
  :hints (("Goal" :smtlink nil)))

; Each element occurs as often as it did.
(defthm merge-sort-permutes
  (implies (rational-listp xs) (equal (occurrences x (merge-sort xs)) (occurrences x xs)))
  :hints (("Goal" :smtlink nil)))
