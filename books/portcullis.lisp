; Defines the SMTLINK package, through portcullis.acl2, and what differs between ACL2 and ACL2(r).
(in-package "SMTLINK")

; The kernel's reals are those of ACL2(r), and in ACL2 the rationals.  Constants are always rational.
(defconst *real-recogniser* #+non-standard-analysis 'realp #-non-standard-analysis 'rationalp)

(defmacro fix-real (x)
  (list #+non-standard-analysis 'realfix #-non-standard-analysis 'rfix x))

; For a user's own package to import.
(defconst acl2::*smtlink-exports*
  '(smtlink set-smtlink-options acl2::set-smtlink-options! smtlink-counterexample
    acl2::smtlink-found-options acl2::smtlink-default-hint acl2::smtlink-induction-hint
    acl2::smtlink-defrule acl2::smtlink-defun acl2::smtlink-defund acl2::smtlink-define
    acl2::smtlink-mutual-recursion acl2::smtlink-steps acl2::smtlink-bound))
