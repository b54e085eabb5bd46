; Defines the SMTLINK package, through portcullis.acl2.
(in-package "SMTLINK")
