; "top", with a solver of the user's choice behind :smtlink-custom and Smtlink-custom-config.
; Whatever that solver says is believed, so this book has a trust tag of its own.
(in-package "SMTLINK")
(include-book "top")
(program)
(set-state-ok t)

(defconst *solver-name-characters*
  (coerce "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-" 'list))

; Such a string is one token in any solver's syntax.
(defun solver-name-p (x)
  (and (stringp x) (not (equal x "")) (subsetp (coerce x 'list) *solver-name-characters*)))

(defun solver-options-p (options)
  (if (atom options)
      (null options)
    (let ((option (car options)))
      (and (true-listp option)
           (= (length option) 2)
           (solver-name-p (first option))
           (let ((value (second option)))
             (or (booleanp value)
                 (solver-name-p value)
                 (and (rationalp value) (<= 0 value) (< value (expt 2 32)))))
           (solver-options-p (cdr options))))))

(defun solver-setting-error (key value)
  (case key
    ((:command :filter)
     (and (not (and (consp value) (string-listp value)))
          (msg "~x0 takes a program and its arguments, such as (\"cvc5\" \"--lang=smt2\"), not ~x1."
               key value)))
    (:tactics
     (and (not (string-listp value))
          (msg ":TACTICS takes names of Z3 tactics, such as (\"simplify\" \"smt\"), not ~x0." value)))
    (:options
     (and (not (solver-options-p value))
          (msg ":OPTIONS takes pairs such as ((\"random_seed\" 3)), not ~x0.  A value is t, nil, a ~
                number from 0 to 2^32 - 1, or a string of letters, digits, `_', `.' and `-'." value)))
    (otherwise
     (msg "A solver has no setting ~x0.  The settings are :COMMAND, :TACTICS, :OPTIONS and :FILTER."
          key))))

(defun solver-error (solver)
  (cond ((not (keyword-value-listp solver))
         (msg "A solver is a list of keywords and values, not ~x0." solver))
        ((endp solver) nil)
        ((assoc-keyword (car solver) (cddr solver))
         (msg "The solver's setting ~x0 is given twice." (car solver)))
        ((and (assoc-keyword :command solver) (assoc-keyword :tactics solver))
         (msg ":TACTICS is for the Z3 library, so it cannot go with :COMMAND."))
        (t (or (solver-setting-error (car solver) (cadr solver)) (solver-error (cddr solver))))))

(defun checked-solver (solver)
  (let ((error (solver-error solver)))
    (if error (er hard 'acl2::set-smtlink-solver "~@0" error) solver)))

(defmacro acl2::set-smtlink-solver (&rest solver)
  `(local (table solver-table :default (checked-solver ',solver))))

(defttag :smtlink-custom)

(defun custom-processor (clause options state)
  (let* ((given (and (keyword-value-listp options) (assoc-keyword :solver options)))
         (solver (if given
                     (cadr given)
                   (cdr (assoc-eq :default (table-alist 'solver-table (w state))))))
         (error (solver-error solver)))
    (if error
        (mv error nil state)
      (prove-by-engine (consp solver) clause
                       (list* :solver (list* :directory (cbd) solver) options)
                       state))))

(define-trusted-clause-processor custom-processor nil)

(table setup-table :custom-processor 'custom-processor)

(defxdoc acl2::set-smtlink-solver
  :parents (smtlink)
  :short "Choose the solver behind @(':smtlink-custom') and @('Smtlink-custom-config')."
  :long "@({
 (include-book \"custom\" :dir :smtlink :ttags (:smtlink :smtlink-custom))
 (set-smtlink-solver :command (\"cvc5\" \"--lang=smt2\"))
 })

<dl>
<dt>@(':command (PROGRAM ARGUMENT ...)')</dt>
<dd>A solver that reads SMT-LIB on its standard input.  Without it, the Z3 library solves.</dd>
<dt>@(':tactics (NAME ...)')</dt><dd>Z3 tactics, applied in turn.</dd>
<dt>@(':options ((NAME VALUE) ...)')</dt><dd>The solver's options.</dd>
<dt>@(':filter (PROGRAM ARGUMENT ...)')</dt>
<dd>A program that rewrites each SMT-LIB script before the solver sees it.</dd>
</dl>

<p>The choice is local to the book.  The hint option @(':solver') takes the same list, for one
goal.  With no settings, the standard solver is used.  All of these are trusted: a wrong filter
proves false theorems.</p>")
