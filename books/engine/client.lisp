; ACL2's side of the protocol in docs/internals/protocol.md.  Nothing here is believed: the kernel checks
; the plan, and evaluation checks the counterexample.
(in-package "SMTLINK")
(include-book "wire")
(include-book "confirm")
(include-book "report")
(include-book "real-point")
(include-book "unaided")
(include-book "../induction/check")
(include-book "../world/queries")
(include-book "../trust/pipe")
(program)
(set-state-ok t)

(defun engine-trouble (what)
  (case what
    (:changed
     (msg "Smtlink's engine or its Z3 library is missing, or is not the one that these books were ~
           certified with.  Recertify them: run `make' in Smtlink's source folder, or install ~
           Smtlink again.  Then restart ACL2."))
    (:forbidden (msg "A custom Smtlink configuration needs the book `custom'."))
    (:dead (msg "Smtlink's engine died or stopped answering, or the proof was interrupted.  The ~
                 next goal starts a new engine.  If this happens again, run `smtlink doctor'."))
    (otherwise (msg "Smtlink's engine sent a reply that makes no sense.  The next goal starts a ~
                     new engine."))))

(defun engine-message-p (x state)
  (and (true-listp x)
       (case (car x)
         (:query (= (length x) 2))
         (:plan (and (= (length x) 4) (report-p (fourth x) state)))
         (:counterexample (and (<= 3 (length x)) (symbol-alistp (second x))
                               (report-p (third x) state) (roots-p (cdddr x) (w state))))
         ((:progress :unknown :unaided :failure) (and (= (length x) 2) (report-p (second x) state)))
         (otherwise nil))))

(defun receive-message (custom state)
  (let ((line (engine-receive custom)))
    (cond ((null line) (mv (engine-trouble :dead) nil))
          ((acl2::string-prefixp "says " line)
           (mv-let (well-formed message) (wire-read line 5 (known-package-alist state))
             (mv (and (not (and well-formed (engine-message-p message state)))
                      (engine-trouble :garbled))
                 message)))
          ((acl2::string-prefixp "ended " line)
           (mv (msg "~@0  (Its planner's end: ~s1.)" (engine-trouble :dead) (subseq line 6 nil))
               nil))
          (t (mv (engine-trouble :garbled) nil)))))

; Answers the engine's queries until it gives its own answer.
(defun await-answer (custom loud state)
  (mv-let (error message) (receive-message custom state)
    (cond (error (mv error nil state))
          ((eq (car message) :progress)
           (pprogn (if loud (print-engine-lines (second message) state) state)
                   (await-answer custom loud state)))
          ((eq (car message) :query)
           (b* ((query (second message))
                ((mv answer state)
                 (case-match query
                   ((':unaided steps) (proves-unaided (nfix steps) 10 state))
                   (& (answer-query query state))))
                (reply (list :answer answer))
                (refusal (wire-refusal reply)))
             (if refusal
                 (mv (msg "Smtlink cannot use ~X01: ~@2." (second message) '(nil 3 4 nil) refusal)
                     nil state)
               (prog2$ (engine-send custom (wire-print "says " reply))
                       (await-answer custom loud state)))))
          (t (mv nil message state)))))

(defun consult-engine (clause options custom loud state)
  (let* ((goal (list :goal (split-clause clause)
                     (list* :package (current-package state) :quiet (not loud)
                            :reals (not (eq *real-recogniser* 'rationalp)) options)))
         (refusal (if (keyword-value-listp options)
                      (wire-refusal goal)
                    (msg "its options, ~x0, are not keywords and values" options)))
         (trouble (and (not refusal) (engine-begin custom (wire-print "says " goal)))))
    (cond (refusal (mv (msg "Smtlink cannot take this goal: ~@0." refusal) nil state))
          (trouble (mv (engine-trouble trouble) nil state))
          (t (mv-let (error answer state) (await-answer custom loud state)
               (prog2$ (engine-end custom (not (or error (eq (car answer) :failure))))
                       (mv error answer state)))))))

; The hook keeps other names for the counterexample in step.
(defun set-counterexample (alist state)
  (let* ((state (f-put-global 'smtlink-counterexample alist state))
         (hook (cdr (assoc-eq :counterexample-hook (table-alist 'setup-table (w state))))))
    (if hook
        (mv-let (error value state)
          (acl2::trans-eval-no-warning (list hook 'state) 'smtlink state t)
          (declare (ignore error value))
          state)
      state)))

(defun all-proved (clauses options custom state)
  (b* (((when (null clauses)) (mv t state))
       ((when (member-equal ''t (car clauses))) (all-proved (cdr clauses) options custom state))
       ((mv error answer state) (consult-engine (car clauses) options custom nil state))
       ((when (or error (not (eq (car answer) :plan)))) (mv nil state))
       ((mv error subgoals) (check-proof (car clauses) (second answer) (third answer) state))
       ((when (or error (not (rules-p subgoals (w state))))) (mv nil state)))
    (all-proved (cdr clauses) options custom state)))

; Why the values and roots are not confirmed, or nil.
(defun refutation-doubt (clause alist roots options custom state)
  (b* (((mv error flaw state)
        (if roots (value "ACL2 cannot evaluate them") (counterexample-flaw clause alist state)))
       (flaw (if error "their evaluation failed" flaw))
       ((when (or (not flaw) (eq *real-recogniser* 'rationalp))) (mv flaw state))
       ((mv proved state)
        (all-proved (refuting-clauses clause alist roots)
                    (list :checked t :search nil :timeout (cadr (assoc-keyword :timeout options)))
                    custom state)))
    (mv (cond (proved nil)
              ((getpropc 'elementary-lemmas-are-here 'acl2::theorem)
               (msg "~@0, and no proof that they make the goal false was found" flaw))
              (t (msg "~@0, and the book \"elementary\" is not included" flaw)))
        state)))

(defun report-counterexample (clause answer options custom loud state)
  (b* ((values (bind-remaining (acl2::all-vars1-lst clause nil) (second answer)))
       (alist (put-roots (cdddr answer) values (w state)))
       ((mv flaw state) (refutation-doubt clause values (cdddr answer) options custom state))
       ((when flaw)
        (mv (msg "Smtlink: unknown.  The solver suggested the values ~X01, but ~@2, so they are ~
                  no counterexample.  Try stating what is known of the goal's functions, as ~
                  hypotheses or :lemmas."
                 alist '(nil 6 20 nil) flaw)
            nil nil state)))
    (pprogn (set-counterexample alist state)
            (show-engine-lines (third answer) loud state)
            (mv (msg "Smtlink found a counterexample, which ACL2 confirmed.  It is in ~x0."
                     '(@ smtlink-counterexample))
                nil nil state))))

; One community book with no compiled file keeps ACL2 from loading those of the books after it.
(defun warn-once-if-interpreted (state)
  (b* (((when (or (not (eq (@ acl2::host-lisp) :gcl)) (boundp-global 'looked-for-compiled-files state)))
        state)
       (state (f-put-global 'looked-for-compiled-files t state))
       (file (concatenate 'string (acl2::include-book-dir :system state) "std/portcullis.o"))
       ((mv date state) (acl2::file-write-date$ file state)))
    (if date
        state
      (print-engine-lines
       '("" "Smtlink is running uncompiled, because ACL2's community books have no compiled files."
         "That will do for the demo, but larger proofs will take minutes. On Debian, run `make' in"
         "Smtlink's folder, which installs the package acl2-books.")
       state))))

; The engine answers :UNAIDED when it has no proof, or when ACL2 has said that it has one.
(defun consult-engine-and-acl2 (clause options custom loud state)
  (b* (((mv error answer state) (consult-engine clause options custom loud state))
       ((unless (and (not error) (eq (car answer) :unaided))) (mv error answer state))
       (seconds (rfix (cadr (assoc-keyword :timeout options))))
       ((mv proved state)
        (proves-unaided (min (ceiling (* seconds *steps-in-a-second*) 1) 100000000)
                        (max 1 (/ seconds 4)) state)))
    (if proved
        (consult-engine clause (options-for-acl2 options) custom loud state)
      (mv nil answer state))))

(defun find-plan-with (custom clause options state)
  (let* ((loud (not (or (and (keyword-value-listp options) (cadr (assoc-keyword :quiet options)))
                        (member-eq 'error (f-get-global 'acl2::inhibit-output-lst state)))))
         (state (f-put-global 'acl2::smtlink-found-options nil state))
         (state (warn-once-if-interpreted state))
         (state (set-counterexample nil state)))
    (mv-let (error answer state) (consult-engine-and-acl2 clause options custom loud state)
      (case (and (not error) (car answer))
        ((nil) (mv error nil nil state))
        (:plan (pprogn (show-engine-lines (fourth answer) t state)
                       (mv nil (second answer) (third answer) state)))
        (:counterexample
         (report-counterexample clause answer options custom
                                (or loud (cadr (assoc-keyword :show options))) state))
        (otherwise (pprogn (show-engine-lines (second answer) loud state)
                           (mv (msg "Smtlink could neither prove nor refute the goal.")
                               nil nil state)))))))

; (mv error-or-nil plan certificate state)
(defun find-plan (clause options state)
  (find-plan-with nil clause options state))
