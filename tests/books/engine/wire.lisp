(in-package "SMTLINK")
(include-book "../../../books/engine/wire")
(program)
(set-state-ok t)

(defun read-as-list (text state)
  (mv-list 2 (wire-read text 0 (known-package-alist state))))

(defun texts-agree (pairs state)
  (or (endp pairs)
      (and (equal (wire-print "" (cadar pairs)) (caar pairs))
           (equal (read-as-list (caar pairs) state) (list t (cadar pairs)))
           (texts-agree (cdr pairs) state))))

; The texts are those of tests/unit/wire.
(assert-event
 (texts-agree '(("NIL" nil) ("-12" -12) ("3/4" 3/4) ("#C(1 -1/2)" #c(1 -1/2)) ("#41" #\A)
                ("\"a b%22%25\"" "a b\"%") (":K" :k) ("SMTLINK::WIRE-READ" wire-read) ("CAR" car)
                ("-" -) ("%31+" 1+) ("%2D1" acl2::|-1|) ("%-" acl2::||) (":%-" :||)
                ("a%20%28%2E%3A" acl2::|a (.:|) ("(1 (2 . 3) NIL . 4)" (1 (2 . 3) nil . 4))
                ("123456789012345678901234567890" 123456789012345678901234567890))
              state))

; Long numbers go by halves, so runs of zeros and nines meet the cuts.
(defun with-texts (numbers)
  (and numbers
       (cons (list (coerce (explode-atom (car numbers) 10) 'string) (car numbers))
             (with-texts (cdr numbers)))))

(defun long-numbers (digits)
  (and (< 0 digits)
       (let ((unit (expt 10 digits)))
         (list* unit (- unit 1) (+ unit 7) (+ (* unit unit) unit) (/ (expt 3 (* 2 digits)) unit)
                (long-numbers (- digits 13))))))

(assert-event (texts-agree (with-texts (long-numbers 700)) state))

(assert-event (equal (read-as-list "(1 . (2 ()))" state) '(t (1 2 nil))))

(defun all-rejected (texts state)
  (or (endp texts)
      (and (not (car (read-as-list (car texts) state))) (all-rejected (cdr texts) state))))

(assert-event
 (all-rejected '("" "(" ")" "(A" "A B" "1/0" "1/" "1x" "1.5" "\"a" "#4" "#C(1)" "#C(1 " "%G0" "(. A)"
                 "(A .)" "(A . B C)" "(A . . B)" "A:B" "NO-SUCH::A" "#.(car x)" ":" "(A))")
               state))

; Every one-character change to a message is read or rejected, and what is read prints again.
(defun survives-changes (before after alphabet state)
  (cond ((endp after) t)
        ((endp alphabet)
         (survives-changes (cons (car after) before) (cdr after) (coerce "()#.:\"%-/ C0A" 'list) state))
        (t (let ((result (read-as-list (coerce (revappend before (cons (car alphabet) (cdr after))) 'string)
                                       state)))
             (and (or (not (car result))
                      (equal (read-as-list (wire-print "" (cadr result)) state) result))
                  (survives-changes before after (cdr alphabet) state))))))

(assert-event
 (survives-changes nil (coerce " (:PLAN ((ACL2::X . -1/2) #C(1 2) #C3 \"%41\" %-) NIL)" 'list) nil state))

; Length and nesting cost no stack.
(defun nest (n x) ; By halves, since this is interpreted.
  (cond ((zp n) x)
        ((= n 1) (list x))
        (t (nest (floor n 2) (nest (ceiling n 2) x)))))

(assert-event
 (let ((x (list (make-list 300000 :initial-element 7) (nest 9000 0))))
   (and (not (wire-refusal x))
        (equal (read-as-list (wire-print "" x) state) (list t x))
        (wire-refusal (nest 10001 0))
        t)))
