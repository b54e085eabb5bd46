; The customization file of `smtlink repl'.  It loads the user's own first.
(er-let* ((own (getenv$ "SMTLINK_OWN_CUSTOMIZATION" state))
          (book (getenv$ "SMTLINK_BOOK" state)))
  (er-progn
   (ld `((set-inhibit-output-lst '(summary proof-tree))
         (add-include-book-dir :smtlink "..")
         (include-book ,book :dir :smtlink :ttags :all :uncertified-okp nil)
         (set-inhibit-output-lst '(proof-tree))
         ,@(and own `((ld ,own))))
       :ld-verbose nil :ld-prompt nil :ld-pre-eval-print nil :ld-post-eval-print nil
       :standard-co *standard-co* :proofs-co *standard-co* :ld-error-action :error)
   (pprogn (fms "Smtlink is loaded.  Try :doc smtlink, or~%~s0~%~s1~%"
                '((#\0 . "(thm (implies (rationalp x) (<= (* 2 x) (+ 1 (* x x))))")
                  (#\1 . "     :hints ((\"Goal\" :smtlink nil)))"))
                *standard-co* state nil)
           (value :invisible))))
