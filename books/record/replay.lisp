; Replay mode: each goal's plan and certificate come from the recording beside the book.  The
; verified processor checks them, so nothing read here is believed.
(in-package "SMTLINK")
(include-book "port")
(include-book "../hints/bound")
(program)
(set-state-ok t)

(defun accepted-once-ported (entries clause state)
  (b* (((when (atom entries)) nil)
       (evidence (ported-evidence (entry-evidence (car entries) (known-package-alist state)) state))
       ((mv error &) (if evidence (checked-processor clause evidence state) (mv t nil))))
    (if error (accepted-once-ported (cdr entries) clause state) evidence)))

; The entry to explain a failure by.  One for another ACL2 says nothing of the user's own changes.
(defun telling-entry (entries state)
  (if (and (cdr entries)
           (other-acl2 (entry-evidence (car entries) (known-package-alist state)) state))
      (telling-entry (cdr entries) state)
    (car entries)))

; EVIDENCE is that of the entry in question, if it can be read.
(defun recording-trouble (what name file evidence state)
  (msg "Smtlink cannot replay ~S0: ~@1.  Mend it with:~|~%  smtlink certify --record ~S2~|"
       name
       (case what
         (:absent (msg "its recording is missing.  There is no file ~S0" file))
         (:missing (msg "its entry is missing from ~S0" file))
         (:changed (msg "its entry in ~S0 is stale, since the goal or its hints have changed~@1"
                        file
                        (if (other-acl2 evidence state)
                            (msg ", or use a macro that is not as in ~s0, which recorded it"
                                 (other-acl2 evidence state))
                          "")))
         (:stale (msg "its entry in ~S0 is stale~@1" file (cause-of-staleness evidence state)))
         (:damaged (msg "the recording ~S0 is damaged" file))
         (otherwise (msg "~S0 has format version ~x1, from a newer Smtlink, and this one reads ~
                          up to version ~x2.  Upgrade Smtlink, or record the book again"
                         file what *recording-version*)))
       (without-suffix ".smtlink" file)))

(defun prove-by-replay (clause options ctx state)
  (b* ((file (recording-file state))
       (name (event-name ctx))
       ((unless file)
        (mv (msg "Smtlink cannot replay ~S0, since no book is being certified.  To develop a ~
                  proof, first include the book \"checked\".  To replay a recording here, name it ~
                  with ~x1."
                 name '(set-smtlink-options :recording "BOOK.smtlink"))
            nil state))
       ((mv (cons status entries) state) (load-recording file state))
       (candidates (entries-for (goal-fingerprint clause options) entries))
       (entry (or (telling-entry candidates state) (entry-named name entries)))
       (first (and entry (entry-evidence entry (known-package-alist state))))
       ((unless candidates)
        (mv (recording-trouble (cond ((not (eq status :whole)) status) (entry :changed) (t :missing))
                               name file first state)
            nil state))
       ((mv exact &) (if (or (cdr candidates) (option-value :quiet options) (changes-in-acl2 first state))
                         (accepted-evidence candidates clause state)
                       (mv first nil)))
       (evidence (or exact (accepted-once-ported candidates clause state)))
       (trouble (recording-trouble (if first :stale :damaged) name file first state)))
    (mv (and (not evidence) trouble)
        (checked-call (car evidence) (cadr evidence) (msg "~|~%~@0" trouble))
        state)))
