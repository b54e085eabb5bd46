; Finds the recording beside the book, and a goal's entries in it.  The verified processor checks
; them, so nothing read here is believed.
(in-package "SMTLINK")
(include-book "format")
(include-book "../hints/options")
(include-book "../hints/processor")
(program)
(set-state-ok t)

(defun without-suffix (suffix text)
  (let ((end (- (length text) (length suffix))))
    (if (and (<= 0 end) (equal (subseq text end nil) suffix)) (subseq text 0 end) text)))

; From ACL2 8.6 on, a book in a project's folder is named by a pair.
(make-event
 `(defun active-book-file (state)
    (let ((book (acl2::active-book-name (w state) state)))
      ,(if (function-symbolp 'acl2::book-name-to-filename (w state))
           '(and book (acl2::book-name-to-filename book (w state) 'smtlink))
         'book))))

(defun recording-file (state)
  (let ((book (active-book-file state))
        (named (default-option :recording (w state))))
    (cond (book (concatenate 'string (without-suffix ".lisp" book) ".smtlink"))
          (named (acl2::extend-pathname (cbd) named state))
          (t nil))))

; Returns (STATUS . ENTRIES), where STATUS may also be :absent.  A book reads its file once.
(defun load-recording (file state)
  (b* (((mv date state) (acl2::file-write-date$ file state))
       ((unless date) (mv '(:absent) state))
       ((mv size state) (acl2::file-length$ file state))
       (stamp (list file date size))
       (cache (and (boundp-global 'recording-cache state) (@ recording-cache)))
       ((when (equal (car cache) stamp)) (mv (cdr cache) state))
       ; Opening the file also advances the file clock, without which ACL2 will not read it again.
       ((mv channel state) (open-input-channel file :byte state))
       ((unless channel) (mv '(:absent) state))
       (state (close-input-channel channel state))
       (text (acl2::read-file-into-string file))
       (recording (if text (read-recording text) '(:damaged)))
       (state (f-put-global 'recording-cache (cons stamp recording) state)))
    (mv recording state)))

(defun entries-for (fingerprint entries)
  (cond ((atom entries) nil)
        ((eql (caar entries) fingerprint)
         (cons (car entries) (entries-for fingerprint (cdr entries))))
        (t (entries-for fingerprint (cdr entries)))))

(defun entry-named (name entries)
  (and entries (if (equal (entry-name (car entries)) name) (car entries) (entry-named name (cdr entries)))))

; One goal can have several entries, as when it is proved under different local definitions.
; Returns the first evidence that ACL2 accepts, and its subgoals.
(defun accepted-evidence (entries clause state)
  (b* (((when (atom entries)) (mv nil nil))
       (evidence (entry-evidence (car entries) (known-package-alist state)))
       ((mv error subgoals) (if evidence (checked-processor clause (take 2 evidence) state) (mv t nil))))
    (if error (accepted-evidence (cdr entries) clause state) (mv evidence subgoals))))
