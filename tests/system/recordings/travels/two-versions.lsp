; ACL2 8.6 changed SUM$, so two-versions.txt has an entry for 8.5 and one for later versions.
(in-package "ACL2")
(include-book "replay" :dir :smtlink)

(defthm sum-of-one
  (implies (and (consp l) (atom (cdr l)) (equal (apply$ fn (list (car l))) 7))
           (equal (sum$ fn l) 7))
  :hints (("Goal" :smtlink (:closed (apply$) :timeout 10))))
