; Reads FTY's description of a type, without loading FTY or needing its package.
(in-package "SMTLINK")
(program)

(defun fty-types-table (world)
  (and (acl2::find-non-hidden-package-entry "FTY" (acl2::global-val 'known-package-alist world))
       (table-alist (intern$ "FLEXTYPES-TABLE" "FTY") world)))

; FTY's records are a tag and then an alist.
(defun fty-field (name record)
  (cond ((atom record) nil)
        ((and (consp (car record))
              (symbolp (caar record))
              (equal (symbol-name (caar record)) name))
         (cdar record))
        (t (fty-field name (cdr record)))))

(defun fty-function (name record world)
  (acl2::deref-macro-name (fty-field name record) (macro-aliases world)))

(defun describe-fields (fields world)
  (and fields
       (cons (list (fty-function "ACC-NAME" (car fields) world)
                   (fty-function "TYPE" (car fields) world))
             (describe-fields (cdr fields) world))))

; Each is (KIND CONSTRUCTOR (ACCESSOR RECOGNISER) ...).
(defun describe-products (products world)
  (and products
       (cons (list* (fty-field "KIND" (car products))
                    (fty-function "CTOR-NAME" (car products) world)
                    (describe-fields (fty-field "FIELDS" (car products)) world))
             (describe-products (cdr products) world))))

(defun describe-type (type world)
  (list :recogniser (fty-function "PRED" type world)
        :fixer (fty-function "FIX" type world)
        :kind (fty-function "KIND" type world)
        :products (describe-products (fty-field "PRODS" type) world)
        :element (fty-function "ELT-TYPE" type world)
        :key (fty-function "KEY-TYPE" type world)
        :value (fty-function "VAL-TYPE" type world)))

(defun products-define (fn products)
  (and products
       (or (eq fn (cadar products))
           (assoc-eq fn (cddar products))
           (products-define fn (cdr products)))))

(defun type-defining (fn types world)
  (and types
       (let ((type (describe-type (car types) world)))
         (if (or (eq fn (cadr (assoc-keyword :recogniser type)))
                 (eq fn (cadr (assoc-keyword :fixer type)))
                 (eq fn (cadr (assoc-keyword :kind type)))
                 (products-define fn (cadr (assoc-keyword :products type))))
             type
           (type-defining fn (cdr types) world)))))

(defun find-data-type (fn table world)
  (and table
       (or (type-defining fn (fty-field "TYPES" (cdar table)) world)
           (find-data-type fn (cdr table) world))))

; FTY proves rewrite rules about each function that it defines, so most functions need no search.
(defun data-type-of (fn world)
  (and (cdr (getpropc fn 'acl2::lemmas nil world))
       (find-data-type fn (fty-types-table world) world)))
