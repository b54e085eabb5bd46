; The verified kernel: SPLIT-CLAUSE and RUN-PLAN.
(in-package "SMTLINK")
(include-book "run")
