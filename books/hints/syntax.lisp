; What the readers of all three hint syntaxes share.  A reader returns (mv error value), and its
; value is a property list of the options in docs/internals/protocol.md.
(in-package "SMTLINK")
(include-book "std/util/bstar" :dir :system)

; ((try X) FORM) binds X to FORM's value, or returns its error.
(acl2::def-b*-binder try
  :body `(mv-let (try-error ,(car acl2::args)) ,(car acl2::forms)
           (if try-error (mv try-error nil) ,acl2::rest-expr)))

(defmacro hint-error (text &rest arguments)
  `(mv (msg ,text ,@arguments) nil))

(program)

(defun option-value (key options)
  (cadr (assoc-keyword key options)))

(defun without-keys (keys options)
  (cond ((atom options) nil)
        ((member-eq (car options) keys) (without-keys keys (cddr options)))
        (t (list* (car options) (cadr options) (without-keys keys (cddr options))))))

; Lists are joined.  For any other option, the value in FIRST wins.
(defun merge-options (first second)
  (b* (((when (atom first)) second)
       ((list* key value rest) first))
    (list* key
           (if (member-eq key '(:functions :claims :opaque :lemmas))
               (append value (option-value key second))
             value)
           (merge-options rest (without-keys (list key) second)))))

; Spelling

(defun next-distances (char word previous left)
  (if (atom word)
      (list left)
    (cons left
          (next-distances char (cdr word) (cdr previous)
                          (min (1+ (min left (cadr previous)))
                               (+ (car previous) (if (eql char (car word)) 0 1)))))))

(defun edit-distance (a b distances)
  (if (atom a)
      (car (last distances))
    (edit-distance (cdr a) b (next-distances (car a) b distances (1+ (car distances))))))

(defun nearest-key (key keys best bound)
  (b* (((when (atom keys)) best)
       (word (coerce (symbol-name (car keys)) 'list))
       (distance (edit-distance (coerce (symbol-name key) 'list) word
                                (acl2::from-to-by 0 (len word) 1))))
    (if (< distance bound)
        (nearest-key key (cdr keys) (car keys) distance)
      (nearest-key key (cdr keys) best bound))))

(defun unknown-key-message (key keys place)
  (let ((nearest (and (symbolp key)
                      (nearest-key key keys nil (max 3 (floor (length (symbol-name key)) 2))))))
    (if nearest
        (msg "~x0 is not a key of ~@1.  Did you mean ~x2?" key place nearest)
      (msg "~x0 is not a key of ~@1.  The keys are ~&2." key place keys))))

(defun keyword-list-error (x keys place)
  (cond ((not (keyword-value-listp x))
         (msg "The value of ~@0 must alternate keywords and values, but it is ~x1." place x))
        ((not (subsetp-eq (evens x) keys))
         (unknown-key-message (car (set-difference-eq (evens x) keys)) keys place))
        ((not (no-duplicatesp-eq (evens x)))
         (msg "~x0 appears twice in ~@1." (car (acl2::duplicates (evens x))) place))
        (t nil)))

(defun warn-about-hint (message world)
  (let ((acl2::wrld world)
        (acl2::state-vars (acl2::default-state-vars nil)))
    (acl2::warning$-cw1 'smtlink "Smtlink" "~@0" message)))

; Terms, types and marks

(defun read-term (form place world)
  (b* (((mv failed term)
        (acl2::translate-cmp form t t t 'smtlink world (acl2::default-state-vars nil))))
    (if failed
        (hint-error "In ~@0, ~x1 is not a term.  ~@2" place form (or term ""))
      (mv nil term))))

(defun read-function (name place world)
  (let ((fn (and (symbolp name) (acl2::deref-macro-name name (macro-aliases world)))))
    (if (and fn (function-symbolp fn world) (acl2::logicp fn world))
        (mv nil fn)
      (hint-error "In ~@0, ~x1 is not the name of a function in logic mode." place name))))

; One hint may serve a whole book, and so name a function that is defined further down.
(defun not-yet-defined-p (name place world)
  (and name
       (symbolp name)
       (acl2::new-namep name world)
       (prog2$ (warn-about-hint (msg "In ~@0, ~x1 is not the name of a function yet, so its entry is ~
                                      ignored." place name)
                                world)
               t)))

(defun read-recogniser (name place world)
  (b* (((mv failed term) (if (symbolp name) (read-term (list name 'x) place world) (mv t nil))))
    (if (and (not failed) (consp term) (symbolp (car term)) (equal (cdr term) '(x)))
        (mv nil (car term))
      (hint-error "In ~@0, ~x1 is not a recogniser, such as ~x2." place name 'rationalp))))

(defun read-recognisers (names place world)
  (b* (((when (atom names)) (mv nil nil))
       ((try first) (read-recogniser (car names) place world))
       ((try rest) (read-recognisers (cdr names) place world)))
    (mv nil (cons first rest))))

(defun read-subgoal-hints (hints place)
  (cond ((keyword-value-listp hints) (mv nil hints))
        ((and (true-list-listp hints) (null (cdr hints))
              (stringp (caar hints)) (acl2::string-equal (caar hints) "Goal")
              (keyword-value-listp (cdar hints)))
         (mv nil (cdar hints)))
        (t (hint-error "In ~@0, the hints ~x1 should alternate keywords and values, as in ~x2."
                       place hints '(:in-theory (enable acl2::f))))))

(defun number-text (n)
  (coerce (explode-nonnegative-integer n 10 nil) 'string))

(defun make-mark (what name key hints)
  (list (concatenate 'string what " "
                     (if (natp name) (number-text name) (string-downcase (symbol-name name)))
                     " in :" (string-downcase (symbol-name key)))
        hints))

; A claim is written TERM, (TERM) or (TERM :hints HINTS).  Returns (TERM HINTS).
(defun read-claim (entry place world)
  (b* ((wrapped (and (consp entry)
                     (cond ((consp (car entry)) (not (eq (caar entry) 'lambda)))
                           ((not (symbolp (car entry))) t)
                           ((consp (cdr entry)) (eq (cadr entry) :hints))
                           (t (not (or (function-symbolp (car entry) world)
                                       (getpropc (car entry) 'acl2::macro-body nil world)))))))
       (error (and wrapped
                   (keyword-list-error (cdr entry) '(:hints) (msg "an entry of ~@0" place))))
       ((when error) (mv error nil))
       ((try term) (read-term (if wrapped (car entry) entry) place world))
       ((try hints) (read-subgoal-hints (and wrapped (option-value :hints (cdr entry))) place)))
    (mv nil (list term hints))))
