; "trusted", with the names that books written for earlier versions of Smtlink use.
(in-package "SMTLINK")
(include-book "trusted")
(include-book "compat/paper")
(include-book "compat/setup")
