; The phase-locked loop of docs/pll.md.
(in-package "ACL2")
(include-book "swings")
(include-book "lock")
(include-book "convergence")
(include-book "both-loops")
