; Record mode.  `smtlink certify --record' loads this book outside the user's certificate, so the
; user's book is recorded with no edit.
(in-package "SMTLINK")
(include-book "replay")
(include-book "../hints/checked")
(include-book "../engine/top")
(program)
(set-state-ok t)

; An entry that still works is kept, so that an edit to a book changes few lines.  One with
; subgoals is not, since only ACL2 can tell whether they still go through.
(defun find-evidence (clause options fingerprint state)
  (b* (((mv recording state) (load-recording (recording-file state) state))
       ((mv old subgoals)
        (accepted-evidence (entries-for fingerprint (cdr recording)) clause state)))
    (if (and old (not subgoals))
        (mv nil (car old) (cadr old) state)
      (find-certificate clause options state))))

(defun prove-and-record (clause options ctx state)
  (b* ((fingerprint (goal-fingerprint clause options))
       ((mv error plan certificate state) (find-evidence clause options fingerprint state))
       ((when error) (mv error nil state))
       (line (entry-line (event-name ctx) fingerprint plan certificate))
       (state (f-put-global 'recorded-lines (add-to-set-equal line (@ recorded-lines)) state)))
    (mv nil (checked-call plan certificate nil) state)))

(table setup-table :record 'prove-and-record)

(defun print-lines (lines channel state)
  (if (atom lines)
      state
    (pprogn (princ$ (car lines) channel state)
            (newline channel state)
            (print-lines (cdr lines) channel state))))

(defun write-recording (file state)
  (b* (((mv channel state) (open-output-channel file :character state))
       ((unless channel) (er soft 'record-book "Smtlink cannot write ~S0." file))
       (state (print-lines (recording-lines (reverse (@ recorded-lines))) channel state))
       (state (close-output-channel channel state)))
    (value :recorded)))

; Runs the proofs of BOOK, and if they all succeed writes their recording to FILE.
(defun record-book (book file state)
  (b* ((state (f-put-global 'recorded-lines nil state))
       ((er outcome)
        (acl2::trans-eval-no-warning
         `(certify-book ,book ? nil :ttags :all :skip-proofs-okp t :defaxioms-okp t :write-port nil)
         'record-book state t))
       ((when (cadr outcome)) (mv t nil state))
       ((mv & state) (acl2::delete-file$ (concatenate 'string (cbd) book ".cert") state)))
    (write-recording file state)))
