; The :smtlink hint, and the hints that follow from it on later subgoals.
;
; A custom keyword cannot install computed hints, and a user's SET-DEFAULT-HINTS would remove a
; default hint.  So one override hint does all that must happen on later subgoals.
(in-package "SMTLINK")
(include-book "options")
(include-book "processor")
(program)
(set-state-ok t)

; When several entry books are included, nothing is trusted that need not be.
(defun current-mode (world)
  (cond ((setup-value :record world) :record)
        ((default-option :mode world))
        ((setup-value :checked world) :checked)
        ((setup-value :trusted world) :trusted)
        (t :replay)))

(defun call-setup-function (fn arguments ctx state)
  (b* (((er result) (acl2::trans-eval-no-warning `(,fn ,@(kwote-lst arguments) state) ctx state t)))
    (value (cdr result))))

(defun checked-call (plan certificate advice)
  `(checked-processor clause '(,plan ,certificate ,advice) state))

; A mode's function takes a clause, options, a context and state.  It returns a message or nil,
; the form for a :clause-processor hint, and state.
(defun processor-for (clause options custom ctx state)
  (b* ((world (w state))
       (mode (current-mode world))
       (processor (and custom (eq mode :trusted) (setup-value :custom-processor world)))
       ((when processor) (mv nil `(,processor clause ',options state) state))
       ((when (assoc-keyword :solver options))
        (mv (msg "The option :solver needs the book \"custom\", in trusted mode.") nil state))
       ((mv failed result state)
        (call-setup-function (setup-value mode world) (list clause options ctx) ctx state)))
    (if failed
        (mv (msg "Smtlink was interrupted, or met the error above.") nil state)
      (mv (car result) (cadr result) state))))

; A hook that returns (mv error options state): version 2 options that apply to every goal.
(defun preset-options (custom ctx state)
  (b* ((hook (setup-value :preset-hook (w state)))
       ((unless hook) (mv nil nil state))
       ((mv failed result state) (call-setup-function hook (list custom) ctx state)))
    (if failed
        (mv (msg "Smtlink could not evaluate the attachment to smt-hint or custom-smt-cnf.") nil state)
      (mv (car result) (cadr result) state))))

; Marks the goals below a :use, :cases or :induct hint.  They inherit a :backtrack hint, so this
; one carries the Smtlink hint down to them, and never backtracks.
(defun smtlink-comes-next (keyword value)
  (declare (ignore keyword value))
  nil)

(defun expand-smtlink-hint (keyword value keyword-alist clause ctx state)
  (b* ((others (without-keys (list keyword) keyword-alist))
       (induct (and (keyword-value-listp value) (assoc-keyword :induct value)))
       ((when (or induct (intersectp-eq '(:use :cases :induct) (evens others))))
        (value `(,@(and induct (list :induct (cadr induct)))
                 :backtrack (smtlink-comes-next
                             ,keyword ',(if induct (without-keys '(:induct) value) value))
                 ,@(if (equal (assoc-keyword :backtrack others) '(:backtrack nil))
                       (without-keys '(:backtrack) others)
                     others))))
       (custom (eq keyword :smtlink-custom))
       (state (f-put-global 'smtlink-counterexample nil state))
       ((mv error preset state) (preset-options custom ctx state))
       ((mv error options)
        (if error (mv error nil) (complete-options value preset custom clause (w state))))
       ((mv error processor state)
        (if error (mv error nil state) (processor-for clause options custom ctx state))))
    (value (if error (list :error error) (list* :clause-processor processor others)))))

; CALL is (PAPER-PROCESSOR CLAUSE (CONS KEYWORD FORM)), where FORM evaluates to 2015 hints.
(defun expand-paper-hint (call keyword-alist clause ctx state)
  (b* (((list & keyword form) (third call))
       ((er result) (acl2::simple-translate-and-eval form (acons 'clause clause nil) '(state)
                                                     "The second argument of Smtlink"
                                                     ctx (w state) state t)))
    (value (list* keyword (cdr result) (without-keys '(:smtlink-2015) keyword-alist)))))

(add-custom-keyword-hint
 :smtlink (expand-smtlink-hint :smtlink acl2::val acl2::keyword-alist clause acl2::ctx state))

(add-custom-keyword-hint
 :smtlink-custom
 (expand-smtlink-hint :smtlink-custom acl2::val acl2::keyword-alist clause acl2::ctx state))

(add-custom-keyword-hint
 :smtlink-2015 (expand-paper-hint acl2::val acl2::keyword-alist clause acl2::ctx state))

; The override hint

(defun paper-call (form world)
  (cond ((not (and (consp form) (symbolp (car form)) (true-listp form))) nil)
        ((eq (car form) 'paper-processor) form)
        ((getpropc (car form) 'acl2::macro-body nil world)
         (mv-let (failed expansion)
           (acl2::macroexpand1-cmp form 'smtlink world (acl2::default-state-vars nil))
           (and (not failed) (paper-call expansion world))))
        (t nil)))

; The hints in the mark that the latest step put on CLAUSE.
(defun fresh-mark-hints (clause history)
  (let ((literal (car clause)))
    (case-match literal
      (('not ('subgoal-mark ('quote (& hints))))
       (and history
            (not (member-equal literal (acl2::access acl2::history-entry (car history) :clause)))
            (keyword-value-listp hints)
            hints))
      (& nil))))

(defun inherited-smtlink-hint (pspv)
  (let ((backtrack (cdr (assoc-eq :backtrack
                                  (acl2::access acl2::prove-spec-var pspv :hint-settings)))))
    (case-match backtrack
      ((& & & ('smtlink-comes-next ('quote keyword) ('quote value)))
       (list keyword value :backtrack nil))
      (& nil))))

(defconst *goal-replacing-keywords*
  '(:by :use :cases :induct :or :bdd :clause-processor :instructions :smtlink :smtlink-custom))

; The user's own hints for a subgoal come before ours.
(defun add-to-hints (ours theirs)
  (append theirs
          (without-keys (if (intersectp-eq *goal-replacing-keywords* (evens theirs))
                            (append *goal-replacing-keywords* (evens theirs))
                          (evens theirs))
                        ours)))

(defun smtlink-override (keyword-alist clause history pspv world)
  (let* ((ours (or (fresh-mark-hints clause history) (inherited-smtlink-hint pspv)))
         (hints (if ours (add-to-hints ours keyword-alist) keyword-alist))
         (call (paper-call (option-value :clause-processor hints) world)))
    (if call
        (list* :smtlink-2015 call (without-keys '(:clause-processor) hints))
      hints)))

(defmacro smtlink-override-form ()
  ''((smtlink-override acl2::keyword-alist clause acl2::hist acl2::pspv world)))

(defmacro acl2::restore-smtlink-override ()
  '(progn (remove-override-hints! (smtlink-override-form))
          (add-override-hints! (smtlink-override-form) :at-end t)))

(add-override-hints! (smtlink-override-form) :at-end t)

; The default hint

(defun try-smtlink-briefly (seconds clause ctx state)
  (b* (((mv error options) (complete-options (list :timeout seconds) nil nil clause (w state)))
       ((when error) (value (list :error error)))
       ((mv error processor state) (processor-for clause (list* :quiet t options) nil ctx state)))
    (value (and (not error) (list :clause-processor processor)))))

(defmacro acl2::smtlink-default-hint (&key (timeout '1))
  `(if stable-under-simplificationp
       (try-smtlink-briefly ,timeout clause acl2::ctx state)
     (value nil)))
