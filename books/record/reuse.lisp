; The modes that search try the book's recording first.  They offer ACL2 only evidence whose
; subgoals it can still prove, since a hint cannot take back a step once a later one has failed.
(in-package "SMTLINK")
(include-book "entries")
(include-book "../world/data-types")
(program)
(set-state-ok t)

; Whether TERM tests only the car of X, and then fails or calls FN on the cdr.
(defun tests-then-recurs-p (term fn x)
  (case-match term
    (('if test yes no)
     (and (not (member-eq x (all-vars (acl2::subst-expr ''nil (list 'car x) test))))
          (tests-then-recurs-p yes fn x)
          (tests-then-recurs-p no fn x)))
    (& (or (equal term ''nil) (equal term `(,fn (cdr ,x)))))))

(defun uniform-list-recogniser-p (fn world)
  (and (symbolp fn)
       (getpropc fn 'acl2::recursivep nil world)
       (let ((x (car (formals fn world))) (body (body fn t world)) (type (data-type-of fn world)))
         (or (option-value :element type)
             (option-value :key type)
             (case-match body
               (('if ('consp !x) step base)
                (and (member-equal base `('t (equal ,x 'nil) (if ,x 'nil 't)))
                     (tests-then-recurs-p step fn x))))))))

(defun lemma-stands-p (term hints world)
  (and (acl2::logic-termp term world)
       (case-match hints
         ((':by (':functional-instance & (generic function)) . &)
          (or (not (member-eq generic '(uniform-listp element-listp)))
              (uniform-list-recogniser-p function world)))
         ((':by (':termination-theorem fn))
          (and (symbolp fn) (getpropc fn 'acl2::recursivep nil world)
               (equal term (acl2::termination-theorem fn world))))
         ((':by rune) (and (acl2::runep rune world) (equal term (acl2::corollary rune world))))
         (& t))))

(defun sources-stand-p (sources world)
  (or (atom sources)
      (and (let ((source (car sources)))
             (case-match source
               ((':lemma term & (& hints)) (lemma-stands-p term hints world))
               ; A claim of NIL leaves the whole goal to ACL2, whose rules may have changed.
               ((':claim term &) (and (acl2::logic-termp term world) (not (equal term ''nil))))
               (& t)))
           (sources-stand-p (cdr sources) world))))

; (PLAN CERTIFICATE) for each entry that may still work.
(defun promising-evidence (entries state)
  (b* (((when (atom entries)) nil)
       (evidence (entry-evidence (car entries) (known-package-alist state)))
       (rest (promising-evidence (cdr entries) state)))
    (if (and evidence (sources-stand-p (all-sources (first evidence) (second evidence)) (w state)))
        (cons (take 2 evidence) rest)
      rest)))

; Some options ask about the search itself.
(defun recorded-evidence (clause options state)
  (b* ((file (recording-file state))
       ((when (or (not file) (option-value :explain options) (option-value :smtlib options)
                  (option-value :profile options) (assoc-keyword :solver options)))
        (mv nil state))
       ((mv (cons & entries) state) (load-recording file state)))
    (mv (and entries
             (promising-evidence (entries-for (goal-fingerprint clause options) entries) state))
        state)))

(defun first-accepted (candidates clause state)
  (b* (((when (atom candidates)) nil)
       ((mv error &) (checked-processor clause (car candidates) state)))
    (if error (first-accepted (cdr candidates) clause state) (car candidates))))
