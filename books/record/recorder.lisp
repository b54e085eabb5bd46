; Record mode.  `smtlink certify --record' loads this book outside the user's certificate, so the
; user's book is recorded with no edit.
(in-package "SMTLINK")
(include-book "replay")
(include-book "../hints/checked")
(include-book "../engine/top")
(program)
(set-state-ok t)

; `smtlink certify' looks for these lines in the log.
(defun note-for-certify (text state)
  (print-engine-lines (list "" (concatenate 'string "Smtlink recorder: " text)) state))

; An entry that still works is kept, so that an edit to a book changes few lines.  Only ACL2 can
; tell whether its subgoals still go through.  If the book then fails, it is recorded again with
; (@ DOUBT-SUBGOALS).
(defun find-evidence (clause options name entries all-entries state)
  (b* (((mv old subgoals) (accepted-evidence entries clause state))
       ((when (and old (not (and subgoals (@ doubt-subgoals)))))
        (pprogn (if subgoals (note-for-certify "kept subgoals" state) state)
                (mv nil (with-basis old state) state)))
       ((mv error plan certificate state) (find-certificate clause options state))
       ((when error) (mv error nil state))
       ((when (and (equal plan (first old)) (equal certificate (second old))))
        (mv nil (with-basis old state) state)))
    (pprogn (if (entry-named name all-entries)
                (note-for-certify (concatenate 'string "stale " name) state)
              state)
            (mv nil (with-basis (list plan certificate) state) state))))

; The entries that fail here and may still serve the other ACL2 that recorded them.
(defun lines-for-other-acl2s (entries clause state)
  (b* (((when (atom entries)) nil)
       (rest (lines-for-other-acl2s (cdr entries) clause state))
       (evidence (entry-evidence (car entries) (known-package-alist state)))
       ((unless (changes-in-acl2 evidence state)) rest)
       ((mv works &) (accepted-evidence (list (car entries)) clause state)))
    (if works rest (cons (entry-text (car entries)) rest))))

(defun prove-and-record (clause options ctx state)
  (b* ((fingerprint (goal-fingerprint clause options))
       ((mv recording state) (load-recording (recording-file state) state))
       (entries (entries-for fingerprint (cdr recording)))
       ((mv error evidence state)
        (find-evidence clause options (event-name ctx) entries (cdr recording) state))
       ((when error) (mv error nil state))
       (lines (cons (entry-line (event-name ctx) fingerprint evidence)
                    (lines-for-other-acl2s entries clause state)))
       ;; Sorted, so that their order does not depend on which ACL2 recorded last.
       (state (f-put-global 'recorded-lines
                            (union-equal (acl2::merge-sort-lexorder lines) (@ recorded-lines))
                            state)))
    (mv nil (checked-call (first evidence) (second evidence) nil) state)))

(defun record-measures (bodies name state)
  (b* (((mv error found state) (find-measures bodies name state))
       ((when error) (mv error nil state))
       (line (entry-line (concatenate 'string name " " (sought-kind bodies)) (measures-fingerprint bodies)
                         (list found nil)))
       (state (f-put-global 'recorded-lines (add-to-set-equal line (@ recorded-lines)) state)))
    (mv nil found state)))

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
(defun record-book (book file doubt-subgoals state)
  (b* ((state (f-put-global 'recorded-lines nil state))
       (state (f-put-global 'doubt-subgoals doubt-subgoals state))
       ((er outcome)
        (acl2::trans-eval-no-warning
         `(certify-book ,book ? nil :ttags :all :skip-proofs-okp t :defaxioms-okp t :write-port nil)
         'record-book state t))
       ((when (cadr outcome)) (mv t nil state))
       ((mv & state) (acl2::delete-file$ (concatenate 'string (cbd) book ".cert") state)))
    (write-recording file state)))
