; Records.  FTY proves most of what src/theories/data/records.cc needs, along with each type.
(in-package "SMTLINK")
(include-book "lemma")

; What holds of every function, by functional instantiation.
(defstub any-function (*) => *)

(theory-lemma function-of-if
  (equal (any-function (if c a b)) (if c (any-function a) (any-function b))))

(theory-lemma equal-of-if (equal (equal (if c a b) x) (if c (equal a x) (equal b x))))
(theory-lemma equal-to-an-if (equal (equal x (if c a b)) (if c (equal x a) (equal x b))))
(theory-lemma test-of-a-boolean (implies (booleanp x) (equal (if x t nil) x)))
