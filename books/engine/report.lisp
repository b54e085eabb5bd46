; Prints what the engine has to tell the user.
(in-package "SMTLINK")
(program)
(set-state-ok t)

(defun report-p (x state)
  (or (null x)
      (and (consp x)
           (let ((line (car x)))
             (case-match line
               ((':term term) (termp term (w state)))
               ((':lemma name term &) (and (stringp name) (termp term (w state))))
               ((':hint . options) (keyword-value-listp options))
               (& (stringp line))))
           (report-p (cdr x) state))))

(defun user-terms (terms world)
  (and (consp terms)
       (cons (if (termp (car terms) world) (untranslate (car terms) t world) (car terms))
             (user-terms (cdr terms) world))))

(defun user-options (options world)
  (and options
       (list* (car options)
              (if (eq (car options) :auxiliary) (user-terms (cadr options) world) (cadr options))
              (user-options (cddr options) world))))

(defun print-form (form state)
  (mv-let (column state)
    (fmt1 "  ~Y01" (list (cons #\0 form) (cons #\1 nil)) 0 (standard-co state) state nil)
    (declare (ignore column))
    state))

(defun print-engine-line (line state)
  (cond ((stringp line)
         (pprogn (princ$ line (standard-co state) state) (newline (standard-co state) state)))
        ((eq (car line) :term) (print-form (untranslate (cadr line) t (w state)) state))
        ((eq (car line) :lemma)
         (print-form `(defthm ,(intern$ (second line) (current-package state))
                        ,(untranslate (third line) t (w state))
                        ,@(and (not (fourth line)) '(:rule-classes nil))
                        :hints (("Goal" :smtlink nil)))
                     state))
        (t (let ((options (user-options (cdr line) (w state))))
             (pprogn (f-put-global 'acl2::smtlink-found-options options state)
                     (print-form options state))))))

(defun print-engine-lines (lines state)
  (if (atom lines)
      state
    (pprogn (print-engine-line (car lines) state) (print-engine-lines (cdr lines) state))))

(defun show-engine-lines (lines wanted state)
  (if (and lines wanted)
      (pprogn (newline (standard-co state) state) (print-engine-lines lines state))
    state))
