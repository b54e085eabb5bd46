; SMTLINK-DEFUN and its kin.  The definition is first made in program mode, to see its translated
; body.  The engine finds a measure, and ACL2 then admits an ordinary definition with a :smtlink hint.
(in-package "SMTLINK")
(include-book "../hints/forms")
(include-book "../engine/report")
(program)
(set-state-ok t)

(defun xargs-without (keys specs)
  (cond ((atom specs) nil)
        ((and (consp (car specs)) (eq (caar specs) 'xargs) (keyword-value-listp (cdar specs)))
         (cons (cons 'xargs (without-keys keys (cdar specs))) (xargs-without keys (cdr specs))))
        (t (cons (car specs) (xargs-without keys (cdr specs))))))

(defun declarations-without (keys forms)
  (cond ((atom forms) nil)
        ((and (consp (car forms)) (eq (caar forms) 'declare))
         (cons (cons 'declare (xargs-without keys (cdar forms))) (declarations-without keys (cdr forms))))
        (t (cons (car forms) (declarations-without keys (cdr forms))))))

(defun without-arguments (keys arguments)
  (if (atom keys)
      arguments
    (b* (((mv & rest) (take-keyword (car keys) arguments)))
      (without-arguments (cdr keys) rest))))

(defun xargs-of (forms)
  (cond ((atom forms) nil)
        ((atom (car forms)) (xargs-of (cdr forms)))
        ((eq (caar forms) 'declare) (append (xargs-of (cdar forms)) (xargs-of (cdr forms))))
        ((eq (caar forms) 'xargs) (append (cdar forms) (xargs-of (cdr forms))))
        (t (xargs-of (cdr forms)))))

(defun before-slashes (forms)
  (and (consp forms) (not (eq (car forms) 'acl2::///)) (cons (car forms) (before-slashes (cdr forms)))))

(defun is-define (definition) (eq (car definition) 'define))

; What DEFINITION gives for KEY, in a list.
(defun given-xarg (key definition)
  (b* ((forms (before-slashes (cdddr definition)))
       (declared (assoc-keyword key (xargs-of forms)))
       ((mv argument &) (take-keyword key (and (is-define definition) forms))))
    (if declared (list (cadr declared)) argument)))

(defun with-xargs (xargs definition)
  (b* (((list* head name formals rest) definition))
    (cond ((null xargs) definition)
          ((is-define definition) `(,head ,name ,formals ,@xargs ,@rest))
          (t `(,head ,name ,formals (declare (xargs ,@xargs)) ,@rest)))))

(defconst *logic-keys* '(:mode :verify-guards :hints :guard-hints :measure :returns :otf-flg))

(defun trial-definitions (definitions)
  (b* (((when (atom definitions)) nil)
       ((list* head name formals rest) (car definitions))
       (forms (declarations-without *logic-keys* (before-slashes rest)))
       (is-define (is-define (car definitions))))
    (cons (with-xargs '(:mode :program)
                      (list* (if is-define head 'defun) name formals
                             (if is-define (without-arguments *logic-keys* forms) forms)))
          (trial-definitions (cdr definitions)))))

(defun as-event (definitions)
  (if (cdr definitions) (cons 'mutual-recursion definitions) (car definitions)))

; Each is (FUNCTION FORMALS BODY).
(defun translated-definitions (definitions world)
  (and (consp definitions)
       (let ((fn (acl2::deref-macro-name (cadar definitions) (macro-aliases world))))
         (cons (list fn (formals fn world) (getpropc fn 'acl2::unnormalized-body nil world))
               (translated-definitions (cdr definitions) world)))))

; SMTLINK-BOUND asks in the same way, with ((:BOUND VARIABLE TERM)) for the bodies.
(defun sought-kind (bodies) (if (eq (caar bodies) :bound) "bound" "measure"))

(defun measures-fingerprint (bodies) (value-hash (cons :definitions bodies)))

; FIND-MEASURES and RECORD-MEASURES take and return the same.  FOUND is
; (MEASURES AUXILIARY RULERS): terms, lemmas, and whether every IF must rule the calls.
(defun replay-measures (bodies name state)
  (b* ((file (recording-file state))
       ((mv recording state) (if file (load-recording file state) (mv nil state)))
       (entry (car (entries-for (measures-fingerprint bodies) (cdr recording))))
       (found (and entry (car (entry-evidence entry (known-package-alist state))))))
    (mv (and (not found)
             (msg "Smtlink has no ~s0 for ~s1 in the book's recording~s2.  Include the book ~
                   \"checked\" to search for one, or mend it with:~|~%  smtlink certify --record ~S3~|"
                  (sought-kind bodies) name
                  (if (or entry (eq (car recording) :damaged)) ", which is damaged" "")
                  (if file (without-suffix ".smtlink" file) "BOOK")))
        found state)))

(defun measures-p (found count world)
  (and (true-listp found) (acl2::term-listp (first found) world) (eql (len (first found)) count)
       (acl2::term-listp (second found) world)))

(defun obtain-measures (bodies name ctx state)
  (b* (((er result)
        (call-setup-function (case (mode-in-force state)
                               (:replay 'replay-measures)
                               (:record 'record-measures)
                               (otherwise 'find-measures))
                             (list bodies (symbol-name name)) ctx state))
       ((list error found) result)
       ((when error) (er soft ctx "~@0" error))
       ((unless (measures-p found (len bodies) (w state)))
        (er soft ctx "The ~s0 that Smtlink has for ~x1 is not a term." (sought-kind bodies) name)))
    (value found)))

(defun with-measures (definitions measures more world)
  (and (consp definitions)
       (cons (with-xargs (append (and measures (list :measure (untranslate (car measures) nil world)))
                                 more)
                         (car definitions))
             (with-measures (cdr definitions) (cdr measures) (without-keys '(:hints) more) world))))

(defun completed-definitions (definitions found world)
  (b* (((list measures auxiliary rulers) found)
       (options (and auxiliary (list :auxiliary (user-terms auxiliary world)))))
    (with-measures definitions measures
                   (append (and rulers (not (given-xarg :ruler-extenders (car definitions)))
                                '(:ruler-extenders :all))
                           (and (not (given-xarg :hints (car definitions)))
                                `(:hints (("Goal" :smtlink ,options)))))
                   world)))

(defun definitions-p (x)
  (or (null x) (and (consp x) (true-listp (car x)) (<= 4 (len (car x))) (definitions-p (cdr x)))))

(defun admit-with-measures (definitions ctx state)
  (b* (((unless (and definitions (definitions-p definitions)))
        (er soft ctx "Each definition needs a name, a list of formals and a body."))
       ((when (equal (given-xarg :mode (car definitions)) '(:program))) (value (as-event definitions)))
       ((when (given-xarg :measure (car definitions)))
        (value (as-event (completed-definitions definitions nil (w state)))))
       ((er outcome)
        (acl2::trans-eval-no-warning
         `(with-output :off :all :on error ,(as-event (trial-definitions definitions))) ctx state t))
       ((when (cadr outcome)) (mv t nil state))
       (bodies (translated-definitions definitions (w state)))
       ((unless (intersectp-eq (strip-cars bodies) (acl2::all-fnnames-lst (acl2::strip-caddrs bodies))))
        (value (as-event definitions)))
       ((er found) (obtain-measures bodies (cadar definitions) ctx state))
       (event (as-event (completed-definitions definitions found (w state))))
       (state (show-engine-lines '("Smtlink found a measure. This repeats the result with no search for one:")
                                 t state))
       (state (print-form event state)))
    (value event)))

(defun measured-event (definitions ctx)
  `(make-event (admit-with-measures ',definitions ',ctx state) :on-behalf-of :quiet!))

(defmacro acl2::smtlink-defun (&rest definition)
  (measured-event (list (cons 'defun definition)) (cons 'acl2::smtlink-defun (car definition))))

(defmacro acl2::smtlink-defund (&rest definition)
  (measured-event (list (cons 'defund definition)) (cons 'acl2::smtlink-defund (car definition))))

(defmacro acl2::smtlink-define (&rest definition)
  (measured-event (list (cons 'define definition)) (cons 'acl2::smtlink-define (car definition))))

(defmacro acl2::smtlink-mutual-recursion (&rest definitions)
  (measured-event definitions 'acl2::smtlink-mutual-recursion))
