; A proof with lemmas is sound, by strong induction on each lemma's measure.
(in-package "SMTLINK")
(include-book "check")
(include-book "clause-processors/join-thms" :dir :system)
(acl2::def-join-thms term-value)
(in-theory (disable meta-extract-global-fact+ mv-nth run-plan-sound))

(defun all-valid (clauses)
  (or (atom clauses) (and (valid-term (disjoin (car clauses))) (all-valid (cdr clauses)))))

(defthm valid-everywhere
  (implies (valid-term term) (term-value term alist))
  :rule-classes nil
  :hints (("Goal" :use falsifier)))

(defthm conjunction-of-valid-clauses
  (implies (all-valid clauses) (term-value (conjoin-clauses clauses) alist))
  :hints (("Goal" :induct (len clauses))
          '(:use ((:instance valid-everywhere (term (disjoin (car clauses))))))))

(defthm clauses-of-a-valid-conjunction
  (implies (valid-term (conjoin-clauses clauses)) (all-valid clauses))
  :hints (("Goal" :induct (len clauses))
          '(:use ((:instance valid-everywhere (term (conjoin-clauses clauses))
                             (alist (falsifier (disjoin (car clauses)))))
                  (:instance valid-everywhere (term (conjoin-clauses clauses))
                             (alist (falsifier (conjoin-clauses (cdr clauses)))))))))

(defthm all-valid-of-append
  (iff (all-valid (append a b)) (and (all-valid a) (all-valid b))))

(defthm all-valid-of-true-list-fix
  (iff (all-valid (true-list-fix a)) (all-valid a)))

(defthm check-plan-sound
  (implies (and (not (term-value (disjoin clause) alist)) (world-facts-hold state)
                (not (mv-nth 0 (check-plan clause plan certificate state))))
           (not (all-valid (mv-nth 1 (check-plan clause plan certificate state)))))
  :hints (("Goal" :in-theory (e/d (check-plan core-satisfiable) (clauses-of-a-valid-conjunction))
           :do-not-induct t :use run-plan-sound)))

(defun rank-of-parts (parts alist)
  (if (atom parts)
      0
    (make-ord (len parts) (+ 1 (nfix (term-value (car parts) alist))) (rank-of-parts (cdr parts) alist))))

(defthm first-exponent-of-rank
  (equal (o-first-expt (rank-of-parts parts alist)) (len parts)))

(defthm rank-of-parts-is-an-ordinal
  (o-p (rank-of-parts parts alist))
  :hints (("Goal" :in-theory (disable nfix))))

(defthm rank-of-parts-decreases
  (implies (term-value (parts-decrease parts variables arguments) alist)
           (o< (rank-of-parts parts (pairlis$ variables (term-values arguments alist)))
               (rank-of-parts parts alist)))
  :hints (("Goal" :in-theory (enable term-instance parts-decrease) :induct (len parts))))

(defmacro rank (measure alist) `(rank-of-parts (measure-parts ,measure) ,alist))

(defun-sk holds-below (term measure bound)
  (forall alist (implies (o< (rank measure alist) bound) (term-value term alist))))

(in-theory (disable holds-below holds-below-necc rank-of-parts))

(defthm smaller-instance-holds
  (implies (and (holds-below term measure (rank measure alist))
                (term-value (measure-decreases measure variables arguments) alist))
           (term-value (term-instance term variables arguments) alist))
  :hints (("Goal" :in-theory (enable term-instance measure-decreases)
           :use ((:instance holds-below-necc (bound (rank measure alist))
                            (alist (pairlis$ variables (term-values arguments alist))))))))

(defthm check-cases-sound
  (let ((result (check-cases proof tests clause term variables measure state)))
    (implies (and (not (term-value (disjoin clause) alist)) (not (term-value (disjoin tests) alist))
                  (holds-below term measure (rank measure alist))
                  (world-facts-hold state) (not (mv-nth 0 result)))
             (not (all-valid (mv-nth 1 result)))))
  :rule-classes nil
  :hints (("Goal" :in-theory (enable check-cases)
           :induct (check-cases proof tests clause term variables measure state)
           :restrict ((check-plan-sound ((alist alist)))))
          (and stable-under-simplificationp
               '(:cases ((term-value (measure-decreases measure variables (cadr proof)) alist))))))

(defmacro lemma-is-checked ()
  '(let ((result (check-cases proof nil (list term) term variables measure state)))
     (and (world-facts-hold state) (not (mv-nth 0 result)) (all-valid (mv-nth 1 result)))))

; From a point to a smaller one at which TERM fails, for as long as there is one.
(defun descend (term measure alist)
  (declare (xargs :measure (rank measure alist)))
  (let ((lower (holds-below-witness term measure (rank measure alist))))
    (or (not (o< (rank measure lower) (rank measure alist))) (descend term measure lower))))

(defthm lemma-is-valid
  (implies (lemma-is-checked) (term-value term alist))
  :rule-classes nil
  :hints (("Goal" :induct (descend term measure alist))
          '(:use ((:instance holds-below (bound (rank measure alist)))
                  (:instance check-cases-sound (tests nil) (clause (list term)))))))

(defun terms-valid (terms)
  (or (atom terms) (and (valid-term (car terms)) (terms-valid (cdr terms)))))

(defthm proved-term-holds
  (implies (and (member-equal term proved) (terms-valid proved)) (term-value term alist))
  :hints (("Goal" :induct (len proved)) '(:use valid-everywhere)))

(defthm member-of-valid-clauses
  (implies (and (member-equal clause clauses) (all-valid clauses)) (valid-term (disjoin clause))))

(defthm all-valid-of-open-subgoals
  (implies (terms-valid proved)
           (iff (all-valid (open-subgoals subgoals proved open))
                (and (all-valid subgoals) (all-valid open))))
  :hints (("Goal" :in-theory (enable open-subgoals term-value-disjoin-when-consp))))

; What the lemmas leave open only grows, whatever has been proved.
(defthm open-subgoals-keeps-open
  (implies (not (all-valid open)) (not (all-valid (open-subgoals subgoals proved open))))
  :hints (("Goal" :in-theory (enable open-subgoals))))

(defthm check-lemmas-keeps-open
  (let ((result (check-lemmas lemmas proved open clause plan certificate state)))
    (implies (and (not (all-valid open)) (not (mv-nth 0 result)))
             (not (all-valid (mv-nth 1 result)))))
  :hints (("Goal" :in-theory (enable check-lemmas))))

(defthm check-lemmas-sound
  (let ((result (check-lemmas lemmas proved open clause plan certificate state)))
    (implies (and (not (term-value (disjoin clause) alist)) (terms-valid proved)
                  (world-facts-hold state) (not (mv-nth 0 result)))
             (not (all-valid (mv-nth 1 result)))))
  :hints (("Goal" :in-theory (e/d (check-lemmas) (true-list-fix))
           :induct (check-lemmas lemmas proved open clause plan certificate state)
           :restrict ((check-plan-sound ((alist alist)))))
          (and stable-under-simplificationp
               (let ((lemma '(true-list-fix (car lemmas))))
                 `(:use ((:instance lemma-is-valid (term (car ,lemma)) (variables (cadr ,lemma))
                                    (measure (caddr ,lemma)) (proof (cadddr ,lemma))
                                    (alist (falsifier (car ,lemma)))))
                   :cases ((all-valid (mv-nth 1 (check-cases (cadddr ,lemma) nil (list (car ,lemma))
                                                             (car ,lemma) (cadr ,lemma)
                                                             (caddr ,lemma) state)))))))))

(defthm check-proof-sound
  (implies (and (world-facts-hold state)
                (not (mv-nth 0 (check-proof clause plan certificate state)))
                (valid-term (conjoin-clauses (mv-nth 1 (check-proof clause plan certificate state)))))
           (term-value (disjoin clause) alist))
  :rule-classes nil
  :hints (("Goal" :in-theory (e/d (check-proof) (clauses-of-a-valid-conjunction))
           :use ((:instance clauses-of-a-valid-conjunction
                            (clauses (mv-nth 1 (check-proof clause plan certificate state))))))))
