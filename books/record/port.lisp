; Fits a proof from another version of ACL2 to this one.  Where it cites a theorem that this version
; lacks or states otherwise, the recorded statement becomes a subgoal.
(in-package "SMTLINK")
(include-book "basis")
(program)
(set-state-ok t)

; The mark of the subgoal that stands in for NAME, or nil if a definition has really changed.
(defun stand-in-mark (name formula version state)
  (b* (((unless (acl2::logic-termp formula (w state))) nil)
       ((mv renamed &) (acl2::one-way-unify (meta-extract-formula name state) formula)))
    (and (or renamed (not (function-symbolp name (w state))))
         (list (concatenate 'string (string-downcase (symbol-name name)) " as it is in " version
                            ". If this fails, record the book again")
               (and renamed (list :by name))))))

; Pairs each name with (FORMULA MARK), or is nil if some name can have no stand-in.
(defun stand-ins (changes version found state)
  (b* (((when (atom changes)) found)
       ((cons name formula) (car changes))
       (mark (stand-in-mark name formula version state)))
    (and mark (stand-ins (cdr changes) version (acons name (list formula mark) found) state))))

(defun port-sources (sources stand-ins)
  (if (atom sources)
      sources
    (cons (let ((source (car sources)))
            (or (case-match source
                  ((':theorem name variables)
                   (b* (((list & formula mark) (assoc-equal name stand-ins)))
                     (and mark (list :lemma formula variables mark)))))
                source))
          (port-sources (cdr sources) stand-ins))))

(defun port-plan (plan stand-ins)
  (if (atom plan) plan (cons (port-sources (car plan) stand-ins) (cdr plan))))

(defun port-cases (proof stand-ins)
  (case-match proof
    ((':plan plan . rest) (list* :plan (port-plan plan stand-ins) rest))
    ((':cases test yes no) (list :cases test (port-cases yes stand-ins) (port-cases no stand-ins)))
    ((':smaller arguments (plan . more) rest)
     (list :smaller arguments (cons (port-plan plan stand-ins) more) (port-cases rest stand-ins)))
    (& proof)))

(defun port-lemmas (lemmas stand-ins)
  (case-match lemmas
    (((term variables measure proof) . rest)
     (cons (list term variables measure (port-cases proof stand-ins)) (port-lemmas rest stand-ins)))
    (& lemmas)))

; (PLAN CERTIFICATE) for this ACL2, or nil if there is nothing to fit, or no way to.
(defun ported-evidence (evidence state)
  (b* (((list plan certificate) evidence)
       (stand-ins (stand-ins (changes-in-acl2 evidence state) (other-acl2 evidence state) nil state)))
    (and stand-ins
         (list (port-plan plan stand-ins)
               (case-match certificate
                 ((3 lemmas . rest) (list* 3 (port-lemmas lemmas stand-ins) rest))
                 ((4 lemmas . rest) (list* 4 (port-lemmas lemmas stand-ins) rest))
                 (& certificate))))))
