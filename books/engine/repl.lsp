; The customization file of `smtlink repl'.  It loads the user's own first.
(er-let* ((own (getenv$ "SMTLINK_OWN_CUSTOMIZATION" state)))
  (if own (ld own :ld-verbose nil :ld-prompt nil) (value nil)))
(add-include-book-dir :smtlink "..")
(er-let* ((book (getenv$ "SMTLINK_BOOK" state))
          (ignored (ld `((include-book ,book :dir :smtlink :ttags :all :uncertified-okp nil))
                       :ld-verbose nil :ld-prompt nil :ld-post-eval-print nil
                       :ld-error-action :error)))
  (prog2$ (cw "~%Smtlink is loaded.  Try~%  (thm (implies (rationalp x) (<= (* 2 x) (+ 1 (* x x)))) ~
               :hints ((\"Goal\" :smtlink nil)))~%or :doc smtlink.~%")
          (value (and ignored :invisible))))
