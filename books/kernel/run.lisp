; Runs a plan (docs/internals/plans.md) on a clause.
(in-package "SMTLINK")
(include-book "literals")
(include-book "steps")
(include-book "encode")

(defconst *contradictory-formula* '((0 1 2 -1 :true :false) (5)))

(defund plan-formula (literals sources steps live words plan-store state)
  (declare (xargs :stobjs (plan-store state)))
  (b* ((rows (+ 1 (max (len steps) (max (len sources) (len literals)))))
       ((when (> rows *most-plan-rows*))
        (mv (msg "The plan is too large: the limit is ~x0 steps." (1- *most-plan-rows*))
            nil plan-store))
       (plan-store (allocate-rows rows plan-store))
       (plan-store (load-literals literals 0 plan-store))
       ((mv error plan-store) (load-sources sources 0 plan-store state))
       ((when error) (mv error nil plan-store))
       ((mv error count plan-store) (run-steps steps 0 0 plan-store state))
       ((when error) (mv error nil plan-store))
       ((when (conflict-p plan-store)) (mv nil *contradictory-formula* plan-store))
       ((unless (nodes-below-p live count))
        (mv (msg "The plan's live list names something that is not a node.") nil plan-store)))
    (encode-live live words plan-store)))

; Returns an error message or nil, the core formula, and the marked subgoals.
(defund run-plan (clause plan state)
  (declare (xargs :stobjs state :guard (pseudo-term-listp clause)))
  (b* (((unless (and (true-list-listp plan) (member (len plan) '(3 4))))
        (mv (msg "The plan is not three or four lists, (SOURCES STEPS LIVE WORDS).") nil nil))
       ((list sources steps live words) plan)
       ((mv error formula)
        (with-local-stobj plan-store
          (mv-let (error formula plan-store)
            (plan-formula (split-clause clause) sources steps live words plan-store state)
            (mv error formula))))
       ((when error) (mv error nil nil)))
    (mv nil formula (source-subgoals sources clause nil))))

(defthm true-listp-of-run-plan-formula
  (true-listp (mv-nth 1 (run-plan clause plan state)))
  :rule-classes :type-prescription
  :hints (("Goal" :in-theory (enable run-plan plan-formula encode-live))))
