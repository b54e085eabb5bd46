; The :smtlink hint with no trust tag and no engine: ACL2 checks the certificates that
; `smtlink certify --record' stored beside the book.
(in-package "SMTLINK")
(include-book "theories/top")
(include-book "record/replay")
(include-book "doc")

(table setup-table :replay 'prove-by-replay)
