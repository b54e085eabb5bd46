; The verified clause processor: the kernel runs a plan, and the checker refutes its formula.
(in-package "SMTLINK")
(include-book "../induction/check")

; EVIDENCE is (PLAN CERTIFICATE ADVICE).  ADVICE is a message to add to any failure.
(defund checked-processor (clause evidence state)
  (declare (xargs :stobjs state :guard (pseudo-term-listp clause)))
  (b* (((list plan certificate advice) (true-list-fix evidence))
       ((mv error subgoals) (check-proof clause plan certificate state)))
    (if error (mv (msg "~@0~@1" error (or advice "")) nil) (mv nil subgoals))))

(defun stale-subgoals (clause)
  (declare (xargs :guard t))
  (list (cons ''nil clause)))

; For evidence that may be stale.  Its failure is a subgoal, from which a hint can backtrack.
(defund tentative-processor (clause evidence state)
  (declare (xargs :stobjs state :guard (pseudo-term-listp clause)))
  (b* (((mv error subgoals) (checked-processor clause evidence state)))
    (mv nil (if error (stale-subgoals clause) subgoals))))

(encapsulate ()
  (local (include-book "../induction/proof"))
  (defthm checked-processor-sound
    (implies (and (pseudo-term-listp clause)
                  (alistp alist)
                  (world-facts-hold state)
                  (valid-term (conjoin-clauses
                               (acl2::clauses-result (checked-processor clause evidence state)))))
             (term-value (disjoin clause) alist))
    :rule-classes :clause-processor
    :hints (("Goal" :in-theory (enable checked-processor) :do-not-induct t
             :use ((:instance check-proof-sound (plan (car (true-list-fix evidence)))
                              (certificate (cadr (true-list-fix evidence))))))))

  (defthm tentative-processor-sound
    (implies (and (pseudo-term-listp clause)
                  (alistp alist)
                  (world-facts-hold state)
                  (valid-term (conjoin-clauses
                               (acl2::clauses-result (tentative-processor clause evidence state)))))
             (term-value (disjoin clause) alist))
    :rule-classes :clause-processor
    :hints (("Goal" :in-theory (enable tentative-processor checked-processor) :do-not-induct t
             :use (checked-processor-sound
                   (:instance valid-everywhere
                              (term (conjoin-clauses (stale-subgoals clause)))))))))

(defund pause-processor (clause)
  (declare (xargs :guard t))
  (list clause))

(defthm pause-processor-sound
  (implies (and (pseudo-term-listp clause)
                (alistp alist)
                (term-value (conjoin-clauses (pause-processor clause)) alist))
           (term-value (disjoin clause) alist))
  :rule-classes :clause-processor
  :hints (("Goal" :in-theory (enable pause-processor))))

; A mark must survive simplification, so that a checkpoint shows where its subgoal came from.
(in-theory (disable (:executable-counterpart subgoal-mark) (:type-prescription subgoal-mark)))
