; Other ways to give the hint: in DEFRULE, and in the proof builder.
(in-package "SMTLINK")
(include-book "top")
(program)

; The value of KEY among ARGUMENTS, in a list if it is there, and the other arguments.
(defun take-keyword (key arguments)
  (cond ((atom arguments) (mv nil nil))
        ((eq (car arguments) key) (mv (list (cadr arguments)) (cddr arguments)))
        (t (b* ((count (if (keywordp (car arguments)) 2 1))
                ((mv found rest) (take-keyword key (nthcdr count arguments))))
             (mv found (append (take count arguments) rest))))))

(defun with-smtlink-hint (options hints)
  (cond ((atom hints) `(("Goal" :smtlink ,options)))
        ((and (consp (car hints)) (stringp (caar hints)) (string-equal (caar hints) "Goal"))
         (cons (append (car hints) (list :smtlink options)) (cdr hints)))
        (t (cons (car hints) (with-smtlink-hint options (cdr hints))))))

; DEFRULE has a fixed list of keywords, which no book can add to.
(defmacro acl2::smtlink-defrule (name &rest arguments)
  (b* (((mv options arguments) (take-keyword :smtlink arguments))
       ((mv hints arguments) (take-keyword :hints arguments)))
    `(acl2::defrule ,name ,@arguments :hints ,(with-smtlink-hint (car options) (car hints)))))

(acl2::define-pc-atomic-macro smtlink (&rest options)
  (value `(acl2::prove :hints (("Goal" :smtlink ,options)))))
