; Reads the value of a :smtlink hint, and keeps the defaults.
(in-package "SMTLINK")
(include-book "paper")
(include-book "../compat/hints")

; How the books that are included have set Smtlink up.  The keys are the modes (whose values name
; the functions that prove a goal), :custom-processor, :preset-hook and :counterexample-hook.
(table setup-table nil nil :guard (and (keywordp acl2::key) (symbolp acl2::val)))

(program)

(defun setup-value (key world)
  (cdr (assoc-eq key (table-alist 'setup-table world))))

(defconst *native-keys*
  '(:timeout :memory :lemmas :induct :depth :closed :hypotheses :explain :smtlib :invariant
    :auxiliary :search :try :open :picture :profile))
(defconst *default-keys*
  '(:timeout :memory :lemmas :depth :closed :explain :smtlib :search :profile :mode :recording))

(defun read-hypotheses (entries index world)
  (b* (((when (atom entries)) (mv nil nil))
       ((try claim) (read-claim (car entries) ":hypotheses" world))
       ((try rest) (read-hypotheses (cdr entries) (1+ index) world)))
    (mv nil (cons (list (car claim) (make-mark "term" index :hypotheses (cadr claim))) rest))))

(defun read-auxiliary (forms world)
  (b* (((when (atom forms)) (mv nil nil))
       ((try first) (if (eq (car forms) :goal) (mv nil :goal) (read-term (car forms) ":auxiliary" world)))
       ((try rest) (read-auxiliary (cdr forms) world)))
    (mv nil (cons first rest))))

(defun is-one-call (form world)
  (and (consp form) (symbolp (car form))
       (or (function-symbolp (car form) world) (getpropc (car form) 'acl2::macro-body nil world))))

(defun read-closed (names world)
  (b* (((when (atom names)) (mv nil nil))
       ((try fn) (read-function (car names) ":closed" world))
       ((try rest) (read-closed (cdr names) world)))
    (mv nil (cons (list fn 0 nil nil (make-mark "the function" fn :closed nil)) rest))))

(defun lemmas-error (names key world)
  (cond ((atom names) nil)
        ((or (getpropc (car names) 'acl2::theorem nil world)
             (getpropc (car names) 'acl2::unnormalized-body nil world))
         (lemmas-error (cdr names) key world))
        (t (msg "In :~s0, ~x1 is not the name of a theorem."
                (string-downcase (symbol-name key)) (car names)))))

; What the value of KEY should be, if VALUE is not that.
(defun expected-shape (key value)
  (case key
    (:timeout (and (not (and (rationalp value) (< 0 value))) "a positive number of seconds"))
    (:memory (and (not (posp value)) "a positive whole number of megabytes"))
    (:depth (and value (not (natp value)) "a natural number, or nil"))
    ((:explain :search :profile) (and (not (booleanp value)) "t or nil"))
    (:open (and (not (member-eq value '(nil :late :last))) ":late, :last or nil"))
    ((:smtlib :recording :picture) (and value (not (stringp value)) "a file name, or nil"))
    ((:lemmas :try)
     (and (not (symbol-listp value))
          "a list of names of theorems (put an instance in a :use hint beside :smtlink)"))
    (:closed (and (not (symbol-listp value)) "a list of names of functions"))
    ((:hypotheses :auxiliary) (and (not (true-listp value)) "a list of terms"))
    (:mode (and (not (member-eq value '(nil :trusted :checked :replay)))
                ":trusted, :checked, :replay or nil"))
    (otherwise nil)))

(defun read-option (key value clause world)
  (b* ((shape (expected-shape key value))
       ((when shape) (hint-error "The value of ~x0 must be ~@1, but it is ~x2." key shape value))
       ((when (member-eq key *version-2-keys*)) (read-version-2-option key value clause world)))
    (case key
      (:hypotheses (b* (((try claims) (read-hypotheses value 1 world)))
                     (mv nil (list :claims claims))))
      (:closed (b* (((try functions) (read-closed value world)))
                 (mv nil (list :functions functions))))
      (:invariant (b* (((try term) (read-term value ":invariant" world))) (mv nil (list key term))))
      (:auxiliary
       (b* (((when (is-one-call value world))
             (hint-error ":auxiliary takes a list of terms, so write ~x0." (list value)))
            ((try terms) (read-auxiliary value world)))
         (mv nil (list key terms))))
      (:search (mv nil (list key (if value :on :off))))
      ((:lemmas :try) (mv (lemmas-error value key world) (list key value)))
      (otherwise (mv nil (list key value))))))

(defun read-options (options clause world)
  (b* (((when (atom options)) (mv nil nil))
       ((try first) (read-option (car options) (cadr options) clause world))
       ((try rest) (read-options (cddr options) clause world)))
    (mv nil (merge-options first rest))))

; A function that is listed twice keeps the entry that opens it further.
(defun deepest-entries (functions)
  (b* (((when (atom functions)) nil)
       (rest (deepest-entries (cdr functions)))
       (other (assoc-eq (caar functions) rest)))
    (if (and other (> (cadr other) (cadar functions)))
        rest
      (cons (car functions) (remove-assoc-eq (caar functions) rest)))))

(defun paper-syntax-p (value)
  (and (consp value) (consp (car value))))

(defun read-hint (value custom clause world)
  (b* (((when (paper-syntax-p value)) (read-paper-hints value clause world))
       (error (keyword-list-error value
                                  (append *native-keys* *version-2-keys* (and custom '(:solver)))
                                  "a :smtlink hint"))
       ((when error) (mv error nil)))
    (read-options value clause world)))

(defun default-option (key world)
  (cdr (assoc-eq key (table-alist 'defaults-table world))))

(defun defaults-as-options (alist)
  (and alist (list* (caar alist) (cdar alist) (defaults-as-options (cdr alist)))))

; The options for the engine: those of the hint VALUE, then of PRESET, then the defaults.
(defun complete-options (value preset custom clause world)
  (b* (((try options) (read-hint value custom clause world))
       ((try preset) (read-options preset clause world))
       ((try defaults) (read-options (without-keys '(:mode :recording)
                                                   (defaults-as-options
                                                     (table-alist 'defaults-table world)))
                                     clause world))
       (options (merge-options options
                               (merge-options preset (merge-options defaults '(:timeout 30)))))
       (functions (option-value :functions options)))
    (mv nil (if (cdr functions)
                (list* :functions (deepest-entries functions) (without-keys '(:functions) options))
              options))))

(defun updated-defaults (options world)
  (b* ((error (keyword-list-error options *default-keys* "set-smtlink-options"))
       ((mv error &) (if error (mv error nil) (read-options options nil world)))
       (mode (and (not error) (option-value :mode options)))
       ((when error) (er hard 'set-smtlink-options "~@0" error))
       ((when (and mode (not (setup-value mode world))))
        (er hard 'set-smtlink-options "The mode ~x0 needs the book \"~s1\"."
            mode (string-downcase (symbol-name mode)))))
    (let ((all (append options
                       (without-keys (evens options)
                                     (defaults-as-options (table-alist 'defaults-table world))))))
      (pairlis$ (evens all) (odds all)))))

(defmacro acl2::set-smtlink-options! (&rest options)
  `(with-output :off (summary event)
     (progn (table defaults-table nil (updated-defaults ',options world) :clear)
            (value-triple :invisible))))

(defmacro set-smtlink-options (&rest options)
  `(local (acl2::set-smtlink-options! ,@options)))
