; The :smtlink hint with no trusted solver: ACL2 checks a certificate for every goal.  The trust
; tag only starts the engine.
(in-package "SMTLINK")
(include-book "theories/top")
(include-book "hints/checked")
(include-book "engine/top")
(include-book "doc")

(table setup-table :checked 'prove-checked)

; This book promises an empty table of trusted clause processors.  ACL2 starts with one entry of its
; own, for :instructions inside :hints, so that goes.  A table that another book added to is left.
(table acl2::trusted-cl-proc-table nil
       (let ((entries (table-alist 'acl2::trusted-cl-proc-table world)))
         (if (equal (strip-cars entries) '(acl2::proof-builder-cl-proc)) nil entries))
       :clear)
