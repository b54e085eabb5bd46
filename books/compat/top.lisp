; "top", with the libraries that version 2's own top book brought with it.  They take several times
; as long to load as Smtlink does, so "top" leaves them out.
(in-package "SMTLINK")
(include-book "../top")
(include-book "centaur/fty/top" :dir :system)
(include-book "std/util/define" :dir :system)
(include-book "std/strings/top" :dir :system)
(include-book "std/testing/eval" :dir :system)
