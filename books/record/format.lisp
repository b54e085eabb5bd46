; The text of a recording, as docs/internals/recordings.md gives it.
(in-package "SMTLINK")
(include-book "../engine/wire")
(include-book "../hints/syntax")
(include-book "../induction/check")
(program)

(defconst *recording-version* 3)
(defconst *recording-title* "smtlink-recording ")
(defconst *recording-end* "end")

(defun text-checksum (text at end sum)
  (declare (type string text) (type (unsigned-byte 30) at end) (type (unsigned-byte 48) sum))
  (if (>= at end)
      sum
    (text-checksum text (1+ at) end
                   (the (unsigned-byte 48)
                        (logand #xFFFFFFFFFFFF
                                (the (unsigned-byte 60)
                                     (+ (the (unsigned-byte 59) (* 1021 sum))
                                        (char-code (char text at)))))))))

(defun value-hash (value)
  (let ((text (wire-print "" value)))
    (text-checksum text 0 (length text) 0)))

; Identifies a goal and the options that shape its plan.  Time limits and reports do not.
(defun goal-fingerprint (clause options)
  (value-hash (list clause (option-value :functions options) (option-value :claims options)
                    (option-value :opaque options) (option-value :lemmas options)
                    (option-value :depth options))))

(defun entry-line (name fingerprint evidence)
  (let ((text (wire-print "" evidence)))
    (concatenate 'string
                 (wire-print "" name) " " (number-text fingerprint) " "
                 (number-text (text-checksum text 0 (length text) 0)) " " text)))

(defun line-end (text at)
  (declare (type string text) (type (signed-byte 30) at))
  (if (member (wire-char at) '(#\Newline #\Return)) at (line-end text (wire-next))))

(defun text-lines (text at reversed)
  (if (>= at (length text))
      (reverse reversed)
    (let ((end (line-end text at)))
      (text-lines text (1+ end) (if (eql end at) reversed (cons (subseq text at end) reversed))))))

(defun read-field (text at)
  (b* ((start (wire-after #\Space))
       ((unless start) (mv 0 nil))
       ((mv n end) (wire-read-digits text start 0)))
    (mv n (and (< start end) end))))

; An entry is (FINGERPRINT NAME CHECKSUM START LINE).  Its evidence, from START on, is read only
; when its goal comes up, since its packages may not exist before then.
(defun line-entry (text)
  (b* (((mv name at) (if (eql (char text 0) #\") (wire-read-atom text 0 nil) (mv nil nil)))
       ((mv fingerprint at) (read-field text at))
       ((mv checksum at) (read-field text at))
       (start (wire-after #\Space)))
    (and start (list fingerprint name checksum start text))))

(defun entry-name (entry) (second entry))
(defun entry-text (entry) (fifth entry))

; (PLAN CERTIFICATE BASIS), or nil if the entry is damaged.  Version 1 has no basis.
(defun entry-evidence (entry packages)
  (b* (((list & & checksum start line) entry)
       ((unless (eql checksum (text-checksum line start (length line) 0))) nil)
       ((mv well-formed evidence) (wire-read line start packages)))
    (and well-formed (true-listp evidence) (member (len evidence) '(2 3)) evidence)))

; Evidence comes from a file, and may have any shape.
(defun sources-in-cases (proof reversed)
  (case-match proof
    ((':plan (sources . &) . &) (revappend (true-list-fix sources) reversed))
    ((':cases & yes no) (sources-in-cases no (sources-in-cases yes reversed)))
    ((':smaller & ((sources . &) . &) rest)
     (sources-in-cases rest (revappend (true-list-fix sources) reversed)))
    (& reversed)))

(defun sources-in-lemmas (lemmas reversed)
  (case-match lemmas
    (((& & & proof) . rest) (sources-in-lemmas rest (sources-in-cases proof reversed)))
    (& reversed)))

; The sources of the plan, and of the plans in the certificate's lemmas.
(defun all-sources (plan certificate)
  (reverse (sources-in-lemmas (and (has-lemmas-p certificate) (second certificate))
                              (sources-in-cases (list :plan plan) nil))))

(defun read-entries (lines status reversed)
  (cond ((equal lines (list *recording-end*)) (cons status (reverse reversed)))
        ((atom lines) (cons :damaged (reverse reversed)))
        (t (let ((entry (line-entry (car lines))))
             (read-entries (cdr lines) (if entry status :damaged)
                           (if entry (cons entry reversed) reversed))))))

; Returns (STATUS . ENTRIES).  STATUS is :whole, :damaged, or the number of a later version.
(defun read-recording (text)
  (b* ((lines (text-lines text 0 nil))
       ((unless (and lines (acl2::string-prefixp *recording-title* (car lines)))) '(:damaged))
       ((mv version end) (wire-read-digits (car lines) (length *recording-title*) 0))
       ((when (> version *recording-version*)) (list version))
       ((unless (and (<= 1 version) (eql end (length (car lines)))))
        '(:damaged)))
    (read-entries (cdr lines) :whole nil)))

(defun has-measure-p (lines)
  (and (consp lines)
       (or (search " measure" (entry-name (line-entry (car lines))))
           (search " bound" (entry-name (line-entry (car lines))))
           (has-measure-p (cdr lines)))))

; Version 3 adds measures and bounds.  A recording that has none stays at version 2, which more releases read.
(defun recording-lines (entry-lines)
  (cons (concatenate 'string *recording-title* (if (has-measure-p entry-lines) "3" "2"))
        (append entry-lines (list *recording-end*))))
