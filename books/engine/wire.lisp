; The text form of values, as docs/internals/protocol.md gives it.  Lisp's own reader and printer depend on
; the host and on settings, and the reader can run code.
(in-package "SMTLINK")
(program)

(defconst *wire-max-nesting* 10000)
(defconst *wire-max-conses* 5000000)

; What is left of FUEL after counting X's conses as a tree: -1 if it ran out, -2 if X nests deeper
; than DEPTH.
(defun wire-fuel (x fuel depth)
  (declare (type (signed-byte 30) fuel depth))
  (cond ((or (atom x) (< fuel 0)) fuel)
        ((= depth 0) -2)
        (t (wire-fuel (cdr x) (wire-fuel (car x) (1- fuel) (1- depth)) depth))))

; Why X cannot be sent, or nil.
(defun wire-refusal (x)
  (case (wire-fuel x *wire-max-conses* *wire-max-nesting*)
    (-1 (msg "it has more than ~x0 conses when written out.  Share repeated terms with LET or a ~
              function" *wire-max-conses*))
    (-2 (msg "it nests more than ~x0 deep.  Name its parts with functions" *wire-max-nesting*))
    (otherwise nil)))

; The printers push characters onto ACC, so the text ends up reversed.

(defun wire-print-byte (char acc)
  (let ((code (char-code char)))
    (list* (digit-to-char (logand code 15)) (digit-to-char (ash code -4)) acc)))

(defmacro wire-digit-p (char)
  `(let ((code (char-code (the character ,char))))
     (declare (type (unsigned-byte 8) code))
     (and (<= 48 code) (<= code 57))))

(defun wire-plain-p (char in-name)
  (declare (type character char))
  (let ((code (char-code char)))
    (declare (type (unsigned-byte 8) code))
    (and (<= 32 code) (<= code 126)
         (case char
           ((#\% #\") nil)
           ((#\Space #\( #\) #\: #\# #\.) (not in-name))
           (otherwise t)))))

(defun wire-print-text (text at in-name acc)
  (declare (type string text) (type (signed-byte 30) at))
  (if (>= at (the (signed-byte 30) (length text)))
      acc
    (let ((char (char text at)))
      (wire-print-text text (1+ at) in-name
                       (if (wire-plain-p char in-name)
                           (cons char acc)
                         (wire-print-byte char (cons #\% acc)))))))

(defun wire-number-start-p (text at)
  (declare (type string text) (type (signed-byte 30) at))
  (let ((at (if (eql (char text at) #\-) (1+ at) at)))
    (declare (type (signed-byte 30) at))
    (and (< at (the (signed-byte 30) (length text)))
         (wire-digit-p (char text at)))))

(defun wire-print-name (name acc)
  (cond ((equal name "") (list* #\- #\% acc))
        ((wire-number-start-p name 0)
         (wire-print-text name 1 t (wire-print-byte (char name 0) (cons #\% acc))))
        (t (wire-print-text name 0 t acc))))

(defun wire-print-symbol (x acc)
  (let ((name (symbol-name x))
        (package (symbol-package-name x)))
    (wire-print-name name
                     (cond ((equal package "KEYWORD") (cons #\: acc))
                           ((or (equal package "ACL2") (eq (intern name "ACL2") x)) acc)
                           (t (list* #\: #\: (wire-print-name package acc)))))))

; Exactly WIDTH digits, or with a WIDTH of 0 as many as N needs.  A long number goes by halves.
(defun wire-print-digits (n width acc)
  (if (< (integer-length n) 200)
      (let ((digits (explode-nonnegative-integer n 10 nil)))
        (revappend digits (make-list-ac (nfix (- width (length digits))) #\0 acc)))
    (let* ((low (floor (integer-length n) 7)) ; A digit holds less than three and a half bits.
           (unit (expt 10 low)))
      (wire-print-digits (mod n unit) low
                         (wire-print-digits (floor n unit) (nfix (- width low)) acc)))))

(defun wire-print-natural (n acc)
  (wire-print-digits n 0 acc))

(defun wire-print-rational (x acc)
  (let ((acc (wire-print-natural (abs (numerator x)) (if (< x 0) (cons #\- acc) acc))))
    (if (integerp x) acc (wire-print-natural (denominator x) (cons #\/ acc)))))

(defun wire-print-atom (x acc)
  (cond ((symbolp x) (wire-print-symbol x acc))
        ((rationalp x) (wire-print-rational x acc))
        ((stringp x) (cons #\" (wire-print-text x 0 nil (cons #\" acc))))
        ((characterp x) (wire-print-byte x (cons #\# acc)))
        (t (let ((acc (wire-print-rational (realpart x) (list* #\( #\C #\# acc))))
             (cons #\) (wire-print-rational (imagpart x) (cons #\Space acc)))))))

; Prints the items of the cons X, and the closing parenthesis.
(defun wire-print-items (x acc)
  (let ((acc (if (consp (car x))
                 (wire-print-items (car x) (cons #\( acc))
               (wire-print-atom (car x) acc))))
    (cond ((consp (cdr x)) (wire-print-items (cdr x) (cons #\Space acc)))
          ((null (cdr x)) (cons #\) acc))
          (t (cons #\) (wire-print-atom (cdr x) (list* #\Space #\. #\Space acc)))))))

(defun wire-print (prefix x)
  (let ((acc (revappend (coerce prefix 'list) nil)))
    (coerce (revappend (if (consp x) (wire-print-items x (cons #\( acc)) (wire-print-atom x acc))
                       nil)
            'string)))

; The readers return a value and the position after it, which is nil if the text is malformed.

; Past the end there is a newline, which no value contains.
(defmacro wire-char (at)
  `(the character
        (if (< (the (signed-byte 30) ,at) (the (signed-byte 30) (length (the string text))))
            (char (the string text) (the (signed-byte 30) ,at))
          #\Newline)))

(defmacro wire-next (&optional (count '1))
  `(the (signed-byte 30) (+ ,count (the (signed-byte 30) at))))

(defun wire-read-byte (text at)
  (let ((high (digit-char-p (wire-char at) 16))
        (low (digit-char-p (wire-char (wire-next)) 16)))
    (and high low (code-char (+ (* 16 high) low)))))

(defun wire-skip-plain (text at in-name)
  (declare (type (signed-byte 30) at))
  (if (wire-plain-p (wire-char at) in-name) (wire-skip-plain text (wire-next) in-name) at))

(defun wire-read-escaped (text at in-name acc)
  (let ((char (wire-char at)))
    (cond ((wire-plain-p char in-name) (wire-read-escaped text (wire-next) in-name (cons char acc)))
          ((not (eql char #\%)) (mv (coerce (revappend acc nil) 'string) at))
          (t (let ((byte (wire-read-byte text (wire-next))))
               (if byte
                   (wire-read-escaped text (wire-next 3) in-name (cons byte acc))
                 (mv "" nil)))))))

(defun wire-read-text (text at in-name)
  (let ((end (wire-skip-plain text at in-name)))
    (if (eql (wire-char end) #\%)
        (wire-read-escaped text at in-name nil)
      (mv (subseq text at end) end))))

(defun wire-read-name (text at)
  (if (and (eql (wire-char at) #\%) (eql (wire-char (wire-next)) #\-))
      (mv "" (wire-next 2))
    (mv-let (name end) (wire-read-text text at t)
      (mv name (and (not (eql end at)) end)))))

(defun wire-read-symbol (text at packages)
  (mv-let (first at) (wire-read-name text at)
    (cond ((null at) (mv nil nil))
          ((not (eql (wire-char at) #\:)) (mv (intern first "ACL2") at))
          ((and (eql (wire-char (wire-next)) #\:) (acl2::find-package-entry first packages))
           (mv-let (name at) (wire-read-name text (wire-next 2))
             (mv (intern$ name first) at)))
          (t (mv nil nil)))))

(defun wire-skip-digits (text at)
  (if (wire-digit-p (wire-char at)) (wire-skip-digits text (wire-next)) at))

; A long number goes by halves.  Digit by digit, time and garbage would grow with its square.
(defun wire-digits-value (text at end n)
  (declare (type (signed-byte 30) at end))
  (cond ((= at end) n)
        ((< (- end at) 40)
         (wire-digits-value text (wire-next) end (+ (* 10 n) (- (char-code (wire-char at)) 48))))
        (t (let ((middle (ash (+ at end) -1)))
             (+ (* (wire-digits-value text at middle n) (expt 10 (- end middle)))
                (wire-digits-value text middle end 0))))))

(defun wire-read-digits (text at n)
  (let ((end (wire-skip-digits text at)))
    (mv (wire-digits-value text at end n) end)))

(defun wire-read-rational (text at)
  (let ((negative (eql (wire-char at) #\-))
        (start at))
    (mv-let (top at) (wire-read-digits text (if negative (wire-next) at) 0)
      (let ((top (if negative (- top) top)))
        (cond ((eql at (if negative (1+ start) start)) (mv 0 nil))
              ((eql (wire-char at) #\/)
               (mv-let (bottom at) (wire-read-digits text (wire-next) 0)
                 (if (eql bottom 0) (mv 0 nil) (mv (/ top bottom) at))))
              (t (mv top at)))))))

(defmacro wire-after (char)
  `(and at (eql (wire-char at) ,char) (wire-next)))

(defun wire-read-complex (text at)
  (mv-let (real at) (wire-read-rational text at)
    (let ((at (wire-after #\Space)))
      (mv-let (imaginary at) (if at (wire-read-rational text at) (mv 0 nil))
        (mv (complex real imaginary) (wire-after #\)))))))

(defun wire-read-atom (text at packages)
  (case (wire-char at)
    (#\Newline (mv nil nil))
    (#\: (mv-let (name at) (wire-read-name text (wire-next))
           (mv (intern name "KEYWORD") at)))
    (#\" (mv-let (string at) (wire-read-text text (wire-next) nil)
           (mv string (wire-after #\"))))
    (#\# (if (and (eql (wire-char (wire-next)) #\C) (eql (wire-char (wire-next 2)) #\())
             (wire-read-complex text (wire-next 3))
           (let ((byte (wire-read-byte text (wire-next))))
             (mv byte (and byte (wire-next 3))))))
    (otherwise (if (wire-number-start-p text at)
                   (wire-read-rational text at)
                 (wire-read-symbol text at packages)))))

; ITEMS holds the innermost open list so far, reversed, and OUTER those around it.  DOT is :seen
; just after a dot, and then a list of the tail.
(defun wire-read-items (text at packages items dot outer)
  (cond
   ((null at) (mv nil nil))
   ((and items (null outer)) (mv (car items) at))
   (t (let ((char (wire-char at)))
        (cond
         ((eql char #\Space) (wire-read-items text (wire-next) packages items dot outer))
         ((eql char #\))
          (if (or (null outer) (eq dot :seen))
              (mv nil nil)
            (let ((list (revappend items (car dot))))
              (wire-read-items text (wire-next) packages
                               (if (cdar outer) (caar outer) (cons list (caar outer)))
                               (and (cdar outer) (list list))
                               (cdr outer)))))
         ((consp dot) (mv nil nil))
         ((eql char #\()
          (wire-read-items text (wire-next) packages nil nil (acons items dot outer)))
         ((eql char #\.)
          (wire-read-items text (and items (not dot) (wire-next)) packages items :seen outer))
         (t (mv-let (atom at) (wire-read-atom text at packages)
              (wire-read-items text (and at (member (wire-char at) '(#\Space #\( #\) #\Newline)) at)
                               packages (if dot items (cons atom items)) (and dot (list atom))
                               outer))))))))

; (mv well-formed value), for what follows position START.  PACKAGES is the known-package-alist.
(defun wire-read (text start packages)
  (mv-let (value end) (wire-read-items text start packages nil nil nil)
    (if (eql end (length text)) (mv t value) (mv nil nil))))
