; Confirms a counterexample by evaluating the clause, with guards off and no attachments.
(in-package "SMTLINK")
(program)

; A function that ACL2 will not run, such as a DEFUN-NX, is opened instead, to this depth.
(defconst *confirm-depth* 500)

; Each returns (mv stuck value), where STUCK is a function that could not be evaluated.
(mutual-recursion
 (defun confirm-term (term alist depth state)
   (declare (xargs :stobjs state))
   (cond
    ((variablep term) (mv nil (cdr (assoc-eq term alist))))
    ((fquotep term) (mv nil (cadr term)))
    ((eq (ffn-symb term) 'if)
     (mv-let (stuck test) (confirm-term (fargn term 1) alist depth state)
       (if stuck
           (mv stuck nil)
         (confirm-term (if test (fargn term 2) (fargn term 3)) alist depth state))))
    ((eq (ffn-symb term) 'return-last) (confirm-term (fargn term 3) alist depth state))
    (t (mv-let (stuck args) (confirm-terms (fargs term) alist depth state)
         (if stuck (mv stuck nil) (confirm-call (ffn-symb term) args depth state))))))

 (defun confirm-terms (terms alist depth state)
   (declare (xargs :stobjs state))
   (if (endp terms)
       (mv nil nil)
     (mv-let (stuck first) (confirm-term (car terms) alist depth state)
       (if stuck
           (mv stuck nil)
         (mv-let (stuck rest) (confirm-terms (cdr terms) alist depth state)
           (mv stuck (cons first rest)))))))

 (defun confirm-call (fn args depth state)
   (declare (xargs :stobjs state))
   (if (flambdap fn)
       (confirm-term (lambda-body fn) (pairlis$ (lambda-formals fn) args) depth state)
     (mv-let (failed value) (acl2::magic-ev-fncall fn args state t nil)
       (let ((body (and failed
                        (posp depth)
                        (not (getpropc fn 'acl2::constrainedp))
                        (getpropc fn 'acl2::unnormalized-body))))
         (cond ((not failed) (mv nil value))
               (body (confirm-term body (pairlis$ (formals fn (w state)) args) (1- depth) state))
               (t (mv fn nil))))))))

(defun clause-flaw (clause alist state)
  (declare (xargs :stobjs state))
  (if (endp clause)
      nil
    (mv-let (stuck value) (confirm-term (car clause) alist *confirm-depth* state)
      (cond (stuck (msg "ACL2 cannot evaluate ~x0 on them" stuck))
            (value (msg "ACL2 finds the goal true on them"))
            (t (clause-flaw (cdr clause) alist state))))))

; An error triple whose value is nil just when the values in ALIST make CLAUSE false.
(defun counterexample-flaw (clause alist state)
  (declare (xargs :stobjs state))
  (acl2::with-guard-checking-error-triple nil (value (clause-flaw clause alist state))))

; ALIST, with nil for each of VARIABLES that it leaves out.
(defun bind-remaining (variables alist)
  (cond ((endp variables) alist)
        ((assoc-eq (car variables) alist) (bind-remaining (cdr variables) alist))
        (t (bind-remaining (cdr variables) (append alist (list (cons (car variables) nil)))))))
