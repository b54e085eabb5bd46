; A theory lemma makes no rule, so it leaves the user's proofs alone.  The engine cites it by name.
(in-package "SMTLINK")

(defmacro theory-lemma (name formula &rest options)
  `(defthm ,name ,formula :rule-classes nil ,@options))
