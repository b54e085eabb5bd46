; The :smtlink hint, taking Z3's word that a core formula is unsatisfiable.
(in-package "SMTLINK")
(include-book "theories/top")
(include-book "hints/checked")
(include-book "trust/top")
(include-book "doc")

; A clause processor cannot step aside, so a quiet attempt asks the engine first.
(defun prove-trusted (clause options ctx state)
  (declare (xargs :mode :program :stobjs state) (ignore ctx))
  (b* (((unless (option-value :quiet options))
        (mv nil `(trusted-processor clause ',options state) state))
       ((mv error plan certificate state) (find-plan clause options state))
       (patient (list* :timeout (+ 30 (option-value :timeout options))
                       (without-keys '(:timeout :quiet :explain) options))))
    (mv error
        (if certificate
            (checked-call plan certificate nil)
          `(trusted-processor clause ',patient state))
        state)))

(table setup-table :trusted 'prove-trusted)
