; The verified checker of certificates that a core formula is unsatisfiable.
; docs/internals/certificates.md gives the format: (VERSION CLOSED ATOMS STEP ...).
(in-package "SMTLINK")

(include-book "conjunction/arithmetic")
(include-book "boolean/resolution")
(include-book "words/top")

(defconst *certificate-version* 2)

; Each definition is (RELATION TERM ...): the sum of the terms stands in that relation to zero.
(defund define-atoms (definitions id table atoms)
  (declare (xargs :guard (natp id)))
  (if (or (atom definitions) (atom (car definitions)))
      atoms
    (let ((fact (written-poly-fact (cdar definitions) (constant-fact 0) table)))
      (define-atoms (cdr definitions) (+ 1 id) table
        (radix-put id (if (consp fact) (cons (signs-named (caar definitions)) (cdr fact)) fact)
                   atoms)))))

(defund assign-constants (nodes id atoms assignment)
  (declare (xargs :guard (natp id)))
  (if (atom nodes)
      assignment
    (assign-constants (cdr nodes) (+ 1 id) atoms
                      (if (and (or (eq (car nodes) :true) (eq (car nodes) :false))
                               (node-atom-p id atoms))
                          (assign-literal (if (eq (car nodes) :true) id (- id)) assignment)
                        assignment))))

(defund assertion-clauses (ids atoms clauses)
  (declare (xargs :guard t))
  (if (atom ids)
      clauses
    (assertion-clauses (cdr ids) atoms
                       (if (node-atom-p (car ids) atoms) (cons (list (car ids)) clauses) clauses))))

; NIL if the :resolve or :arithmetic STEP proves its clause, and otherwise a reason.
(defund check-lemma-step (step lemmas table atoms assignment)
  (declare (xargs :guard (true-listp step)))
  (cond ((not (member (car step) '(:resolve :arithmetic))) "it names no known rule")
        ((not (cert-clause-p (cadr step))) "its clause is not a list of literals")
        ((eq (car step) :arithmetic)
         (check-refutation (cddr step) 0 nil table atoms (deny-clause (cadr step) assignment)
                           *nesting-limit*))
        (t (mv-let (conflict assignment)
             (propagate-hints (cddr step) lemmas table atoms (deny-clause (cadr step) assignment))
             (declare (ignore assignment))
             (if conflict nil "its hints lead to no conflict")))))

(defund check-certificate-steps (steps index formula lemmas table atoms assignment)
  (declare (xargs :guard (and (natp index) (true-listp formula))))
  (cond ((atom steps) (msg "The certificate ends without a contradiction."))
        ((not (and (consp (car steps)) (true-listp (car steps))))
         (msg "Step ~x0 of the certificate is not a list." index))
        ((eq (caar steps) :propagate)
         (mv-let (conflict assignment)
           (propagate-hints (cdar steps) lemmas table atoms assignment)
           (and (not conflict)
                (check-certificate-steps (cdr steps) (+ 1 index) formula lemmas table atoms
                                         assignment))))
        ((eq (caar steps) :words)
         (let ((reason (check-words-step (car steps) formula table atoms assignment)))
           (and reason (msg "Step ~x0 of the certificate fails: ~@1." index reason))))
        (t (let ((reason (check-lemma-step (car steps) lemmas table atoms assignment))
                 (clause (cadar steps)))
             (cond (reason (msg "Step ~x0 of the certificate fails: ~@1." index reason))
                   ((atom clause) nil)
                   (t (check-certificate-steps (cdr steps) (+ 1 index) formula
                                               (radix-put index (list clause) lemmas)
                                               table atoms assignment)))))))

; NIL if CERTIFICATE shows that nothing satisfies FORMULA, and otherwise a message.
(defund check-certificate (formula certificate)
  (declare (xargs :guard t))
  (cond
   ((not (true-listp formula)) (msg "The formula is not a list."))
   ((not (and (true-listp certificate) (natp (car certificate))))
    (msg "The certificate is not a list that starts with a version."))
   ((not (and (<= 1 (car certificate)) (<= (car certificate) *certificate-version*)))
    (msg "The certificate has version ~x0, and this checker reads versions 1 to ~x1."
         (car certificate) *certificate-version*))
   (t (let* ((nodes (car formula))
             (table (build-node-table nodes 0 (cadr certificate) nil))
             (atoms (define-atoms (caddr certificate) (len nodes) table nil)))
        (mv-let (conflict assignment)
          (propagate-clauses (assertion-clauses (cadr formula) atoms nil)
                             (assign-constants nodes 0 atoms nil))
          (and (not conflict)
               (check-certificate-steps (cdddr certificate) 0 formula nil table atoms
                                        assignment)))))))

(local
 (defthm assign-constants-holds
   (implies (and (nodes-hold nodes id values) (assignment-holds assignment atoms values))
            (assignment-holds (assign-constants nodes id atoms assignment) atoms values))
   :hints (("Goal" :in-theory (enable assign-constants nodes-hold node-holds)))))

(local
 (defthm assertion-clauses-hold
   (implies (and (assertions-hold ids values) (cert-clauses-true-p clauses atoms values))
            (cert-clauses-true-p (assertion-clauses ids atoms clauses) atoms values))
   :hints (("Goal" :in-theory (enable assertion-clauses assertions-hold)))))

(local
 (defthm check-lemma-step-sound
   (implies (and (not (check-lemma-step step lemmas table atoms assignment))
                 (node-table-holds table values)
                 (assignment-holds assignment atoms values)
                 (lemmas-hold lemmas atoms values))
            (and (cert-clause-true-p (cadr step) atoms values) (consp (cadr step))))
   :hints (("Goal" :in-theory (enable check-lemma-step) :do-not-induct t
            :cases ((cert-clause-true-p (cadr step) atoms values))))))

(local
 (defthm check-certificate-steps-sound
   (implies (and (node-table-holds table values)
                 (assignment-holds assignment atoms values)
                 (lemmas-hold lemmas atoms values)
                 (satisfies-core values formula))
            (check-certificate-steps steps index formula lemmas table atoms assignment))
   :hints (("Goal" :in-theory (enable check-certificate-steps)
            :induct (check-certificate-steps steps index formula lemmas table atoms assignment)))))

(local
 (defthm satisfied-formula-has-no-certificate
   (implies (satisfies-core values formula) (check-certificate formula certificate))
   :hints (("Goal" :in-theory (enable check-certificate satisfies-core)
            :restrict ((propagate-clauses-sound
                        ((values values)
                         (atoms (define-atoms (car (cdr (cdr certificate))) (len (car formula))
                                  (build-node-table (car formula) '0 (car (cdr certificate)) 'nil)
                                  'nil))))
                       (check-certificate-steps-sound ((values values))))))
   :rule-classes nil))

(defthm check-certificate-sound
  (implies (not (check-certificate formula certificate))
           (not (satisfies-core values formula)))
  :hints (("Goal" :use satisfied-formula-has-no-certificate)))
