; Answers the planner's questions about the logical world.  Nothing here is trusted: the kernel
; looks every formula up again.
(in-package "SMTLINK")
(include-book "data-types")
(include-book "theorems")
(program)
(set-state-ok t)

(defun definition-of (fn state)
  (let ((formula (meta-extract-formula fn state)))
    (and (eq (getpropc fn 'acl2::constraint-lst t) t)
         (eq (car (getpropc fn 'acl2::constraint-lst-etc '(t))) t) ; Its name from ACL2 8.7 on.
         (consp formula)
         (eq (car formula) 'equal)
         (equal (cadr formula) (cons fn (formals fn (w state))))
         formula)))

; A function such as a DEFUN-SK's counts as constrained, and yet has a definition.  Returns the
; equation, and the mark of a subgoal that proves it.
(defun constrained-definition-of (fn state)
  (let ((rune (list :definition fn)))
    (and (getpropc fn 'acl2::unnormalized-body)
         (not (getpropc fn 'acl2::recursivep))
         (not (definition-of fn state))
         (acl2::logicp fn (w state))
         (acl2::runep rune (w state))
         (acl2::ffn-symb-p (acl2::corollary rune (w state)) 'equal) ; That of a DEFUN-STD is not.
         (list (acl2::corollary rune (w state))
               (list (string-downcase (symbol-name fn)) (list :by rune))))))

(defun describe-function (fn state)
  (let* ((world (w state))
         (justification (getpropc fn 'acl2::justification)))
    (and (function-symbolp fn world)
         (list :definition (definition-of fn state)
               :constrained-definition (constrained-definition-of fn state)
               :recursive (getpropc fn 'acl2::recursivep)
               :measure (and justification (acl2::access acl2::justification justification :measure))
               :measured (and justification (acl2::access acl2::justification justification :subset))
               :predefined (getpropc fn 'acl2::predefined)
               :stobj (and (getpropc fn 'acl2::stobj-function) t)
               :non-classical (not (getpropc fn 'acl2::classicalp t))
               :data-type (data-type-of fn world)))))

; A rule is (CLASS TRIGGER FORMULA JUSTIFICATION . MORE).  The justification is a theorem's name,
; or else the mark of a subgoal that the rune proves at once.
(defun describe-rule (class trigger formula rune more world)
  (let ((theorem (getpropc (cadr rune) 'acl2::theorem nil world)))
    (list* class trigger formula
           (if (equal formula theorem)
               (cadr rune)
             (list (concatenate 'string "the " (string-downcase (symbol-name (car rune)))
                                " rule " (string-downcase (symbol-name (cadr rune))))
                   (list :by rune)))
           more)))

; The statement of a rule, preferring the named theorem, which costs no subgoal.
(defun statement-of (rune world)
  (or (getpropc (cadr rune) 'acl2::theorem nil world)
      (acl2::corollary rune world)))

(defun usable-rune (rune state)
  (and (consp (cdr rune))
       (cadr rune)
       (acl2::enabled-runep rune (acl2::ens state) (w state))))

; A definition's own type prescription is no named theorem, so a clause processor cannot cite it.  Such
; an :inferred-type becomes one subgoal for the function.
(defun type-rules (rules state)
  (and rules
       (let ((rune (acl2::access acl2::type-prescription (car rules) :rune))
             (term (acl2::access acl2::type-prescription (car rules) :term))
             (rest (type-rules (cdr rules) state)))
         (if (usable-rune rune state)
             (cons (describe-rule (if (eq (cadr rune) (car term)) :inferred-type :type)
                                  term (acl2::access acl2::type-prescription (car rules) :corollary)
                                  rune nil (w state))
                   rest)
           rest))))

(defun recogniser-rules (fn tuples state)
  (and tuples
       (let* ((rune (acl2::access acl2::recognizer-tuple (car tuples) :rune))
              (formula (and (usable-rune rune state) (acl2::corollary rune (w state))))
              (rest (recogniser-rules fn (cdr tuples) state)))
         (if (and formula (eql (len (all-vars formula)) 1))
             (cons (describe-rule :type (cons fn (all-vars formula)) formula rune nil (w state))
                   rest)
           rest))))

(defun linear-rules (rules state)
  (and rules
       (let ((rune (acl2::access acl2::linear-lemma (car rules) :rune))
             (rest (linear-rules (cdr rules) state)))
         (if (usable-rune rune state)
             (cons (describe-rule :linear (acl2::access acl2::linear-lemma (car rules) :max-term)
                                  (acl2::corollary rune (w state)) rune nil (w state))
                   rest)
           rest))))

; MORE is the rule's hypotheses.
(defun rewrite-rules (rules state)
  (and rules
       (let ((rune (acl2::access acl2::rewrite-rule (car rules) :rune))
             (rest (rewrite-rules (cdr rules) state)))
         (if (and (eq (car rune) :rewrite) (usable-rune rune state))
             (cons (describe-rule :rewrite (acl2::access acl2::rewrite-rule (car rules) :lhs)
                                  (statement-of rune (w state)) rune
                                  (acl2::access acl2::rewrite-rule (car rules) :hyps) (w state))
                   rest)
           rest))))

(defun answer-about-name (query state)
  (let ((name (cadr query)))
    (and (symbolp name)
         (case (car query)
           (:function (describe-function name state))
           (:termination (and (getpropc name 'acl2::recursivep)
                              (let ((formula (acl2::termination-theorem name (w state))))
                                (and (termp formula (w state)) formula))))
           (:theorem (meta-extract-formula name state))
           (:rules (append (type-rules (getpropc name 'acl2::type-prescriptions) state)
                           (recogniser-rules name (getpropc name 'acl2::recognizer-alist) state)
                           (linear-rules (getpropc name 'acl2::linear-lemmas) state)))
           (:rewrite-rules (rewrite-rules (getpropc name 'acl2::lemmas) state))
           (:imports (pkg-imports (current-package state)))
           (otherwise nil)))))

; Returns the answer, and state.
(defun answer-query (query state)
  (case (car query)
    (:news (theorem-news (cadr query) state))
    (:theorems (mv (theorem-formulas (cadr query) state) state))
    (otherwise (mv (answer-about-name query state) state))))
