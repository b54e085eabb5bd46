; The pipe to the engine.  Nothing here takes the name of a program: the engine is the one beside
; these books, and must have the checksums that it had when they were certified.
; CUSTOM selects a second engine, which starts only once books/custom's trust tag is in the world.
(in-package "SMTLINK")

; Reserves a name for raw Lisp.  The recursion keeps VERIFY-TERMINATION from ever giving it an axiom.
; The other branch is never taken.  It keeps GCL 2.7 from inferring a type for the result, and
; compiling the callers for that type alone.
(defmacro define-raw (name formals)
  `(defun ,name ,formals
     (declare (xargs :mode :program))
     (prog2$ (er hard ',name "No raw Lisp is loaded for the call on ~x0." (list ,@formals))
             (if (hons-assoc-equal 0 '((0))) (not (,name ,@formals)) (cdr (hons-assoc-equal 0 nil))))))

; Sends a goal's first line, starting an engine if there is no idle one.  Returns nil, or why not.
(define-raw engine-begin (custom text))
(define-raw engine-send (custom text))
; The next line, or nil if the engine is dead or silent.
(define-raw engine-receive (custom))
; Marks the engine idle if KEEP, and otherwise kills it.
(define-raw engine-end (custom keep))
; :yes if a trusted worker has refuted this very formula, :no if none has, nil with no answer.
(define-raw engine-refuted (custom formula))
(define-raw engine-checksums ())

; Gives them their raw definitions.  ACL2 lets a bare trust tag stand for only one book, so this
; is a macro for the book that declares the tag.  That book's folder gets the compiled file.
(defmacro load-pipe ()
  '(progn
     (progn! (set-raw-mode t)
             (or (find-package "smtlink-pipe") (make-package "smtlink-pipe" :use '("COMMON-LISP"))))
     (make-event
      (er-progn (progn! (set-raw-mode t)
                        (let ((*readtable* acl2::*host-readtable*))
                          (compile-file (concatenate 'string (cbd) "../trust/pipe-raw.lsp")
                                        :output-file (concatenate 'string (cbd) "pipe-raw."
                                                                  (@ acl2::compiled-file-extension)))
                          nil))
                (value '(value-triple :compiled))))
     (progn! (set-raw-mode t)
             (unless acl2::*hcomp-fn-macro-restore-ht*
               (let ((*readtable* acl2::*host-readtable*) (*load-verbose* nil))
                 (handler-bind ((warning #'muffle-warning))
                   (load (or (probe-file (concatenate 'string (cbd) "pipe-raw."
                                                      (@ acl2::compiled-file-extension)))
                             (concatenate 'string (cbd) "../trust/pipe-raw.lsp")))))
               ;; As include-raw does, so that :comp and trace$ keep the raw definitions.
               (dolist (name '(engine-begin engine-send engine-receive engine-end engine-refuted
                               engine-checksums))
                 (pushnew name (symbol-value (acl2::global-symbol 'acl2::program-fns-with-raw-code))))))
     (make-event
      (let ((checksums (engine-checksums)))
        (if (and checksums (= (count #\Space checksums) 3))
            (value `(defconst *engine-checksums* ,checksums))
          (er soft 'load-pipe "The engine is missing or does not run.  Build it with `make'."))))))
