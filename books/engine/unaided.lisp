; Asks whether ACL2 proves a theorem by itself.  If it does, the plan leaves the goal to it.
(in-package "SMTLINK")
(include-book "std/util/bstar" :dir :system)
(program)
(set-state-ok t)

(defun global-or-nil (name state)
  (and (boundp-global name state) (f-get-global name state)))

; (@ UNAIDED-GOAL) is (CLAUSE . HINTS), and becomes :PROVED.  STEPS decides, and SECONDS only aborts.
(defun proves-unaided (steps seconds state)
  (b* ((goal (global-or-nil 'unaided-goal state))
       ((when (atom goal)) (mv (eq goal :proved) state))
       (state (f-put-global 'is-proving-unaided t state))
       ((mv failed result state)
        (acl2::trans-eval-no-warning
         `(acl2::with-output!
           :off :all :gag-mode nil
           (with-prover-time-limit
            ,seconds
            (acl2::with-prover-step-limit!
             ,steps
             (acl2::state-global-let*
              ((acl2::abort-soft nil))
              (thm ,(disjoin (car goal)) :hints (("Goal" :no-op t ,@(cdr goal))))))))
         'smtlink state t))
       (proved (and (not failed) (not (cadr result))))
       (state (f-put-global 'is-proving-unaided nil state))
       (state (f-put-global 'unaided-goal (if proved :proved goal) state)))
    (mv proved state)))

(defconst *steps-in-a-second* 100000)

(defconst *unaided-claim* '('nil ("the goal, which ACL2 proves unaided" nil)))

; The options under which the engine's plan has the goal itself as its one subgoal.
(defun options-for-acl2 (options)
  (list* :claims (list *unaided-claim*) :unaided nil :search :off :hypothesis-count 0 options))

(defun leaves-goal-to-acl2-p (processor)
  (case-match processor
    ((& & ('quote ((sources . &) . &)) . &)
     (and (true-listp sources) (member-equal (cons :claim *unaided-claim*) sources) t))))
