; Each test of a theory is a true goal and a nearby false one.
(in-package "ACL2")
(include-book "../../../books/trusted")
(include-book "../../../books/checked")
(include-book "../hints/support")

; Under the same hypotheses, Z3 proves TRUE, and FALSE gets a confirmed counterexample.
(defmacro trusts (hypotheses true false &rest options)
  `(progn (set-smtlink-options :mode :trusted)
          (proves (implies (and ,@hypotheses) ,true) :smtlink ,options)
          (refutes (implies (and ,@hypotheses) ,false) :smtlink ,options)))

; Likewise, and ACL2 also checks a certificate for TRUE.
(defmacro decides (hypotheses true false &rest options)
  `(progn (trusts ,hypotheses ,true ,false ,@options)
          (set-smtlink-options :mode :checked)
          (proves (implies (and ,@hypotheses) ,true) :smtlink ,options)))
