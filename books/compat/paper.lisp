; The names of the 2015 paper.  A :clause-processor hint cannot give hints to its subgoals, so an
; override hint turns each call of SMTLINK into a :smtlink hint before it can run.
(in-package "SMTLINK")
(include-book "../hints/top")

(defund paper-processor (clause keyword-and-hints)
  (declare (xargs :guard t) (ignore clause keyword-and-hints))
  (mv (msg "Smtlink's override hint has been removed.  Restore it with ~x0, or write the hint as ~
            :smtlink HINTS."
           '(acl2::add-smtlink-override))
      nil))

(defthm paper-processor-sound
  (implies (and (pseudo-term-listp clause)
                (alistp alist)
                (term-value (conjoin-clauses (acl2::clauses-result (paper-processor clause hints)))
                            alist))
           (term-value (disjoin clause) alist))
  :rule-classes :clause-processor
  :hints (("Goal" :in-theory (enable paper-processor))))

(defmacro smtlink (clause hints)
  `(paper-processor ,clause (cons :smtlink ,hints)))

(defmacro acl2::smtlink-custom-config (clause hints)
  `(paper-processor ,clause (cons :smtlink-custom ,hints)))

(defmacro acl2::tshell-ensure ()
  nil)

(program)
(set-state-ok t)

(defun paper-call (form world)
  (cond ((not (and (consp form) (symbolp (car form)) (true-listp form))) nil)
        ((eq (car form) 'paper-processor) form)
        ((getpropc (car form) 'acl2::macro-body nil world)
         (mv-let (failed expansion)
           (acl2::macroexpand1-cmp form 'smtlink world (acl2::default-state-vars nil))
           (and (not failed) (paper-call expansion world))))
        (t nil)))

; Runs on every goal of every proof, so it does without state.
(defun smtlink-override (keyword-alist world)
  (let ((call (paper-call (option-value :clause-processor keyword-alist) world)))
    (if call
        (list* :smtlink-2015 (third call) (without-keys '(:clause-processor) keyword-alist))
      keyword-alist)))

(defun expand-paper-hint (form keyword-alist clause ctx state)
  (b* (((er (cons & (cons keyword hints)))
        (acl2::simple-translate-and-eval form (acons 'clause clause nil) '(state)
                                         "The second argument of Smtlink" ctx (w state) state t)))
    (value (list* keyword hints (without-keys '(:smtlink-2015) keyword-alist)))))

(add-custom-keyword-hint
 :smtlink-2015 (expand-paper-hint acl2::val acl2::keyword-alist clause acl2::ctx state))

; It also stands in for the default hint of inductions, which SET-DEFAULT-HINTS would remove.
(defconst *smtlink-override*
  '((or (smtlink-override acl2::keyword-alist world) (keep-induction-hint id acl2::pspv))))

(defmacro acl2::remove-smtlink-override ()
  '(remove-override-hints *smtlink-override*))

(defmacro acl2::add-smtlink-override ()
  '(add-override-hints *smtlink-override* :at-end t))

(add-override-hints! *smtlink-override* :at-end t)
