; The pipe to the engine.  Nothing here takes the name of a program: the engine is the one beside
; these books, and must have the checksums that it had when this book was certified.
; CUSTOM selects a second engine, which starts only once books/custom's trust tag is in the world.
; (depends-on "../../build/bin/smtlink")
; (depends-on "../../bin/smtlink")
(in-package "SMTLINK")
(include-book "tools/include-raw" :dir :system)
(defttag :smtlink)

(defmacro define-raw (name formals)
  `(defun ,name ,formals
     (declare (xargs :mode :program) (ignorable ,@formals))
     (er hard ',name "The raw Lisp definition is not loaded.")))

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

(acl2::include-raw "pipe-raw.lsp" :host-readtable t)

(make-event
 (let ((checksums (engine-checksums)))
   (if (and checksums (= (count #\- checksums) 2))
       (value `(defconst *engine-checksums* ,checksums))
     (er soft 'pipe "The engine is missing or does not run.  Build it with `make'."))))
