(defpkg "SMTLINK"
  (union-eq '(b* define defines defxdoc defsection
              conjoin-clauses disjoin conjoin dumb-negate-lit pseudo-term-list-listp
              variablep fquotep ffn-symb fargs fargn flambdap lambda-formals lambda-body
              formals body clause id world stable-under-simplificationp
              smtlink set-smtlink-options smtlink-counterexample)
            *acl2-exports*
            *common-lisp-symbols-from-main-lisp-package*))
