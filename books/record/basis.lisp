; What a recorded proof rests on, so that a proof that no longer checks can say what has changed.
; A basis is (VERSION HASH ...): ACL2's version, and the hash of each formula that the proof cites.
(in-package "SMTLINK")
(include-book "format")
(program)
(set-state-ok t)

; These three add to NAMES, latest first.  The evidence comes from a file, and may have any shape.
(defun cited-in-sources (sources names)
  (if (atom sources)
      names
    (cited-in-sources (cdr sources)
                      (let ((source (car sources)))
                        (case-match source
                          ((':theorem name &) (if (symbolp name) (add-to-set-eq name names) names))
                          (& names))))))

(defun cited-in-cases (proof names)
  (case-match proof
    ((':plan (sources . &) . &) (cited-in-sources sources names))
    ((':cases & yes no) (cited-in-cases no (cited-in-cases yes names)))
    ((':smaller & ((sources . &) . &) rest) (cited-in-cases rest (cited-in-sources sources names)))
    (& names)))

(defun cited-in-lemmas (lemmas names)
  (case-match lemmas
    (((& & & proof) . rest) (cited-in-lemmas rest (cited-in-cases proof names)))
    (& names)))

(defun cited-names (plan certificate)
  (reverse (cited-in-lemmas (case-match certificate ((3 lemmas . &) lemmas))
                            (cited-in-cases (list :plan plan) nil))))

(defun formula-hash (name state)
  (value-hash (meta-extract-formula name state)))

(defun formula-hashes (names state)
  (and names (cons (formula-hash (car names) state) (formula-hashes (cdr names) state))))

; EVIDENCE keeps the basis that it has, so that recording with another ACL2 changes no line.
(defun with-basis (evidence state)
  (b* (((list plan certificate basis) evidence))
    (list plan certificate
          (or basis
              (cons (@ acl2::acl2-version) (formula-hashes (cited-names plan certificate) state))))))

(defun names-with-other-hashes (names hashes state)
  (cond ((or (atom names) (atom hashes)) nil)
        ((eql (car hashes) (formula-hash (car names) state))
         (names-with-other-hashes (cdr names) (cdr hashes) state))
        (t (cons (car names) (names-with-other-hashes (cdr names) (cdr hashes) state)))))

; The version of the ACL2 that recorded EVIDENCE, if that is known and is not this one.
(defun other-acl2 (evidence state)
  (let ((basis (third evidence)))
    (and (consp basis) (not (equal (car basis) (@ acl2::acl2-version))) (stringp (car basis))
         (car basis))))

(defun functions-among (names world)
  (cond ((atom names) nil)
        ((function-symbolp (car names) world) (cons (car names) (functions-among (cdr names) world)))
        (t (functions-among (cdr names) world))))

; Ends the sentence "its entry is stale".
(defun cause-of-staleness (evidence state)
  (b* (((list plan certificate basis) evidence)
       (names (cited-names plan certificate))
       (changed (and (consp basis) (names-with-other-hashes names (cdr basis) state)))
       (other (other-acl2 evidence state))
       (opened (functions-among names (w state))))
    (cond ((and changed other)
           (msg ", since ~&0 ~#0~[is~/are~] not as in ~s1, which recorded it.  This is ~s2.  If you ~
                 record it here too, the file will serve both"
                changed other (@ acl2::acl2-version)))
          (changed (msg ", since ~&0 ~#0~[has~/have~] changed" changed))
          ((and opened (atom basis)) (msg ", as when a definition has changed.  It opens ~&0" opened))
          (t ", as when a definition has changed"))))
