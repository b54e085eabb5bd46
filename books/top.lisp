; "trusted", with the names that books written for earlier versions of Smtlink use.
(in-package "SMTLINK")
(include-book "trusted")
(include-book "compat/setup")

(defmacro smtlink (clause hints)
  `(paper-processor ,clause (cons :smtlink ,hints)))

(defmacro acl2::smtlink-custom-config (clause hints)
  `(paper-processor ,clause (cons :smtlink-custom ,hints)))

(defmacro acl2::tshell-ensure ()
  nil)
