; The :smtlink hint, and the hints that follow from it on later subgoals.
;
; Subgoals get their hints from a computed hint.  A custom keyword cannot install one, but a
; :backtrack hint can.  So :smtlink expands to a step that does nothing, and backtracking from that
; step does the work.  No default hint is involved, so the user's own cannot interfere.
(in-package "SMTLINK")
(include-book "options")
(include-book "processor")
(include-book "../record/reuse")
(include-book "../engine/unaided")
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

(defun event-name (ctx)
  (if (and (consp ctx) (cdr ctx) (symbolp (cdr ctx))) (symbol-name (cdr ctx)) "THM"))

(defun checked-call (plan certificate advice)
  `(checked-processor clause '(,plan ,certificate ,advice) state))

; `smtlink certify --replay' sets the global.  It decides only where "replay" is included.
(defun mode-in-force (state)
  (if (and (boundp-global 'acl2::smtlink-insist-on-replay state) (setup-value :replay (w state))
           (not (setup-value :record (w state))))
      :replay
    (current-mode (w state))))

; Once in each book.  `smtlink certify' looks for this line in the log.
(defun warn-if-replay-is-passed-over (mode state)
  (b* ((world (w state))
       (book (acl2::active-book-name world state))
       ((unless (and book (member-eq mode '(:checked :trusted)) (setup-value :replay world)
                     (not (default-option :mode world))
                     (not (and (boundp-global 'book-not-replayed state)
                               (equal (@ book-not-replayed) book)))))
        state)
       (state (f-put-global 'book-not-replayed book state))
       (channel (standard-co state)))
    (pprogn (newline channel state)
            (princ$ "Smtlink is not replaying this book, since it also includes a book that searches.
Choose with (set-smtlink-options :mode :replay), or :mode :checked, or `smtlink certify --replay'."
                    channel state)
            (newline channel state))))

; A mode's function takes a clause, options, a context and state.  It returns a message or nil,
; the form for a :clause-processor hint, and state.
(defun processor-for (clause options custom ctx state)
  (b* ((world (w state))
       (mode (mode-in-force state))
       (processor (and custom (eq mode :trusted) (setup-value :custom-processor world)))
       ((when processor) (mv nil `(,processor clause ',options state) state))
       ((when (assoc-keyword :solver options))
        (mv (msg "The option :solver needs the book \"custom\", in trusted mode.") nil state))
       ((mv failed result state)
        (call-setup-function (setup-value mode world) (list clause options ctx) ctx state)))
    (if failed
        (mv (msg "Smtlink was interrupted, or met the error above.") nil state)
      (mv (car result) (cadr result) state))))

; The evidence that a mode which searches should try first.
(defun evidence-to-try (clause options custom state)
  (b* ((mode (mode-in-force state))
       (state (warn-if-replay-is-passed-over mode state)))
    (if (and (member-eq mode '(:checked :trusted)) (not custom))
        (recorded-evidence clause options state)
      (mv nil state))))

; A hook that returns (mv error options state): version 2 options that apply to every goal.
(defun preset-options (custom ctx state)
  (b* ((hook (setup-value :preset-hook (w state)))
       ((unless hook) (mv nil nil state))
       ((mv failed result state) (call-setup-function hook (list custom) ctx state)))
    (if failed
        (mv (msg "Smtlink could not evaluate the attachment to smt-hint or custom-smt-cnf.")
            nil state)
      (mv (car result) (cadr result) state))))

; The hints in the mark that the latest step put on CLAUSE.
(defun marked-hints (clause history)
  (let ((literal (car clause)))
    (case-match literal
      (('not ('subgoal-mark ('quote (& hints))))
       (and history
            (not (member-equal literal (acl2::access acl2::history-entry (car history) :clause)))
            hints))
      (& nil))))

(defconst *seconds-for-a-claim* 5)

(defun hint-with-subgoals (processor options others)
  `(:computed-hint-replacement
    ((marked-hints clause acl2::hist)
     ,@(and (or (option-value :claims options) (option-value :functions options))
            `((retry-claim ,(min *seconds-for-a-claim* (option-value :timeout options))
                           clause acl2::hist acl2::ctx state))))
    :clause-processor ,processor ,@others))

; Only the user's own theorem is checked for hypotheses that contradict each other.  The cases of a
; split or an induction often have them.
(defun hypothesis-count (clause id)
  (if (and (equal id acl2::*initial-clause-id*) (consp clause) (null (cdr clause))
           (acl2::ffn-symb-p (car clause) 'implies))
      (len (split-clause (list (list 'not (fargn (car clause) 1)))))
    0))

; CANDIDATES is recorded evidence.  Each is checked just once: if it is stale, we backtrack.
(defun hint-by-evidence (candidates options custom others clause ctx state)
  (b* (((when candidates)
        (value (hint-with-subgoals
                `(tentative-processor clause ',(car candidates) state) options
                `(:backtrack (if (equal acl2::clause-list (stale-subgoals ',clause))
                                 (hint-by-evidence ',(cdr candidates) ',options ,custom ',others
                                                   clause acl2::ctx state)
                               (value nil))
                  ,@others))))
       ((mv error processor state) (processor-for clause options custom ctx state))
       (state (f-put-global 'is-left-to-acl2 (leaves-goal-to-acl2-p processor) state)))
    (if error (er soft ctx "~@0" error) (value (hint-with-subgoals processor options others)))))

; Only a whole theorem goes the same way again as a subgoal.  The other options ask for a certain proof.
(defun may-leave-to-acl2 (id options)
  (and (equal id acl2::*initial-clause-id*)
       (not (eq (option-value :search options) :off))
       (not (option-value :claims options))
       (not (option-value :functions options))
       (not (option-value :opaque options))
       (not (option-value :depth options))
       (not (option-value :invariant options))
       (not (option-value :auxiliary options))
       (not (option-value :explain options))
       (not (option-value :smtlib options))))

(defun run-smtlink-hint (keyword value others id clause ctx state)
  (b* ((custom (eq keyword :smtlink-custom))
       (state (f-put-global 'smtlink-counterexample nil state))
       (state (f-put-global 'is-proving-unaided nil state))
       (state (f-put-global 'is-left-to-acl2 nil state))
       ((mv error preset state) (preset-options custom ctx state))
       ((mv error options)
        (if error (mv error nil) (complete-options value preset custom clause (w state))))
       ((when error) (er soft ctx "~@0" error))
       (unaided (and (not custom) (may-leave-to-acl2 id options)))
       (state (f-put-global 'unaided-goal (and unaided (cons clause others)) state))
       ((mv candidates state) (evidence-to-try clause options custom state)))
    (hint-by-evidence candidates
                      (list* :event (event-name ctx) :hypothesis-count (hypothesis-count clause id)
                             :unaided unaided options)
                      custom others clause ctx state)))

(defun use-or-cases-p (hints)
  (intersectp-eq '(:use :cases) (evens hints)))

; Backtracks from the first step.  A :use or :cases hint is redone, to hand its goals back to us.
(defun resume-smtlink (keyword value others id clause ctx state)
  (if (use-or-cases-p others)
      (value `(:computed-hint-replacement ('(,keyword ,value)) ,@others))
    (run-smtlink-hint keyword value others id clause ctx state)))

; When ACL2 goes back to the theorem to induct on it, the cases get the theorem's :backtrack hint.
(defun resume-at (start keyword value others id clause ctx state)
  (if (and (not (equal id start)) (global-or-nil 'is-left-to-acl2 state))
      (value nil)
    (resume-smtlink keyword value others id clause ctx state)))

; The cases of an induction inherit a :backtrack hint, though no computed hint reaches them.  So
; each case takes one ordinary step, which is undone unless it proves the case.
(defun resume-in-case (keyword value start id processor clauses clause ctx state)
  (if (if (eq processor 'acl2::push-clause) (equal id start) (null clauses))
      (value nil)
    (resume-smtlink keyword value nil nil clause ctx state)))

; Backtracking drops that hint for the cases that follow, unless some other hint was applied to the
; case first.  So a default hint applies one that does nothing.
(defun keep-induction-hint (id pspv)
  (let ((backtrack (assoc-eq :backtrack (acl2::access acl2::prove-spec-var pspv :hint-settings))))
    (and backtrack
         (acl2::access acl2::clause-id id :pool-lst)
         (acl2::ffnnamep 'resume-in-case (car (last backtrack)))
         '(:no-op t))))

(defmacro acl2::smtlink-induction-hint ()
  '(keep-induction-hint id acl2::pspv))

(add-default-hints! '((acl2::smtlink-induction-hint)) :at-end t)

(defun warn-unless-cases-are-kept (world)
  (let ((hints (list (default-hints world) (override-hints world))))
    (or (acl2::tree-occur-eq 'acl2::smtlink-induction-hint hints)
        (acl2::tree-occur-eq 'keep-induction-hint hints)
        (cw "~|Smtlink will get only the first case of this induction, because the default hints ~
             were replaced.  Restore its own with ~x0.~|"
            '(add-default-hints '((acl2::smtlink-induction-hint)))))))

(defun disabled-inductions (fns state)
  (b* (((when (atom fns)) nil)
       (rune (list :induction (car fns)))
       (rest (disabled-inductions (cdr fns) state)))
    (if (and (acl2::runep rune (w state))
             (not (acl2::enabled-runep rune (acl2::ens state) (w state))))
        (cons rune rest)
      rest)))

; Smtlink opens disabled functions, so they should suggest inductions too.  ACL2 itself reports a
; FORM that is no term.
(defun induction-hints (form others state)
  (b* (((mv failed term) (read-term form ":induct" (w state)))
       (runes (and (not failed) (disabled-inductions (acl2::all-fnnames term) state)))
       (theory (or (option-value :in-theory others) '(current-theory :here))))
    (list* :induct form
           (if runes
               (list* :in-theory `(union-theories ',runes ,theory)
                      (without-keys '(:in-theory) others))
             others))))

(defun expand-smtlink-hint (keyword value keyword-alist id state)
  (let* ((others (without-keys (list keyword) keyword-alist))
         (induct (and (keyword-value-listp value) (assoc-keyword :induct value)))
         (value (if induct (without-keys '(:induct) value) value)))
    (if (or induct (assoc-keyword :induct others))
        (prog2$ (warn-unless-cases-are-kept (w state))
                `(:backtrack (resume-in-case ,keyword ',value ',id id acl2::processor
                                             acl2::clause-list clause acl2::ctx state)
                  ,@(if induct (induction-hints (cadr induct) others state) others)))
      `(,@(if (use-or-cases-p others) others '(:clause-processor (pause-processor clause)))
        :backtrack (resume-at ',id ,keyword ',value ',others id clause acl2::ctx state)))))

(add-custom-keyword-hint
 :smtlink (value (expand-smtlink-hint :smtlink acl2::val acl2::keyword-alist id state)))

(add-custom-keyword-hint
 :smtlink-custom
 (value (expand-smtlink-hint :smtlink-custom acl2::val acl2::keyword-alist id state)))

; The default hint

(defun try-smtlink-briefly (seconds show clause ctx state)
  (b* (((when (global-or-nil 'is-proving-unaided state)) (value nil))
       ((mv error options) (complete-options (list :timeout seconds) nil nil clause (w state)))
       ((when error) (er soft ctx "~@0" error))
       ((mv candidates state) (evidence-to-try clause options nil state))
       (recorded (first-accepted candidates clause state))
       ((mv error processor state)
        (if recorded
            (mv nil (checked-call (first recorded) (second recorded) nil) state)
          (processor-for clause (list* :quiet t :show show options) nil ctx state))))
    (value (and (not error) (hint-with-subgoals processor nil nil)))))

(defmacro acl2::smtlink-default-hint (&key (timeout '1) counterexamples)
  `(if stable-under-simplificationp
       (try-smtlink-briefly ,timeout ,counterexamples clause acl2::ctx state)
     (value nil)))

; A claim that ACL2's simplifier leaves open comes back to Smtlink, with no options.  A hint that
; comes from backtracking may not mention STABLE-UNDER-SIMPLIFICATIONP.
(defun retry-claim (seconds clause history ctx state)
  (if (and history
           (eq (acl2::access acl2::history-entry (car history) :processor) 'acl2::settled-down-clause))
      (try-smtlink-briefly seconds nil clause ctx state)
    (value nil)))
