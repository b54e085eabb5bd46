; What a recorded proof rests on, so that a proof that no longer checks can say what has changed.
; A basis is (VERSION TRACE ...): ACL2's version, and a trace of each formula that the proof cites.
; That is the formula itself if it comes with ACL2, and otherwise its hash.
(in-package "SMTLINK")
(include-book "format")
(program)
(set-state-ok t)

(defun cited-in-sources (sources reversed)
  (if (atom sources)
      (reverse reversed)
    (cited-in-sources (cdr sources)
                      (let ((source (car sources)))
                        (case-match source
                          ((':theorem name &)
                           (if (symbolp name) (add-to-set-eq name reversed) reversed))
                          (& reversed))))))

(defun cited-names (plan certificate)
  (cited-in-sources (all-sources plan certificate) nil))

; Whether it is built in, or from a community book.
(defun comes-with-acl2-p (name state)
  (b* ((event (acl2::decode-logical-name name (w state)))
       (book (and event (car (acl2::global-val 'acl2::include-book-path event)))))
    (or (getpropc name 'acl2::predefined)
        (if (stringp book)
            (acl2::string-prefixp (acl2::include-book-dir :system state) book)
          (eq (car book) :system)))))

(defun traces-of (names state)
  (and names
       (cons (let ((formula (meta-extract-formula (car names) state)))
               (if (comes-with-acl2-p (car names) state) formula (value-hash formula)))
             (traces-of (cdr names) state))))

; EVIDENCE keeps the basis that it has, so that recording with another ACL2 changes no line.
(defun with-basis (evidence state)
  (b* (((list plan certificate basis) evidence))
    (list plan certificate
          (or basis (cons (@ acl2::acl2-version) (traces-of (cited-names plan certificate) state))))))

(defun changed-traces (names traces state)
  (b* (((when (or (atom names) (atom traces))) nil)
       (formula (meta-extract-formula (car names) state))
       (rest (changed-traces (cdr names) (cdr traces) state)))
    (if (equal (car traces) (if (integerp (car traces)) (value-hash formula) formula))
        rest
      (acons (car names) (car traces) rest))))

; Pairs each name whose formula is not as it was with its trace.
(defun changes-since (evidence state)
  (b* (((list plan certificate basis) evidence))
    (and (consp basis) (changed-traces (cited-names plan certificate) (cdr basis) state))))

; The version of the ACL2 that recorded EVIDENCE, if that is known and is not this one.
(defun other-acl2 (evidence state)
  (let ((basis (third evidence)))
    (and (consp basis) (not (equal (car basis) (@ acl2::acl2-version))) (stringp (car basis))
         (car basis))))

; The changes, if they all come from this being another version of ACL2.
(defun changes-in-acl2 (evidence state)
  (let ((changes (and (other-acl2 evidence state) (changes-since evidence state))))
    (and (alistp (strip-cdrs changes)) changes)))

(defun functions-among (names world)
  (cond ((atom names) nil)
        ((function-symbolp (car names) world) (cons (car names) (functions-among (cdr names) world)))
        (t (functions-among (cdr names) world))))

; Ends the sentence "its entry is stale".
(defun cause-of-staleness (evidence state)
  (b* (((list plan certificate basis) evidence)
       (changed (strip-cars (changes-since evidence state)))
       (other (other-acl2 evidence state))
       (opened (and (atom basis) (functions-among (cited-names plan certificate) (w state)))))
    (cond ((and changed (changes-in-acl2 evidence state))
           (msg ", since ~&0 ~#0~[is~/are~] not as in ~s1, which recorded it.  This is ~s2.  If you ~
                 record it here too, the file will serve both"
                changed other (@ acl2::acl2-version)))
          (changed (msg ", since ~&0 ~#0~[has~/have~] changed~@1" changed
                        (if other (msg " (it was recorded with ~s0)" other) "")))
          (opened (msg ", as when a definition has changed.  It opens ~&0" opened))
          (t ", as when a definition has changed"))))
