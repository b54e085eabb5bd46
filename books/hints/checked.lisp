; Checked mode: the engine finds a plan and a certificate, and the verified processor checks both.
(in-package "SMTLINK")
(include-book "bound")
(include-book "../engine/client")
(program)
(set-state-ok t)

(defun find-certificate (clause options state)
  (b* (((mv error plan certificate state)
        (find-plan clause (list* :checked t :induction t options) state)))
    (mv (or error
            (and (not certificate)
                 (msg "Smtlink found no certificate.")))
        plan certificate state)))

(defun prove-checked (clause options ctx state)
  (declare (ignore ctx))
  (b* (((mv error plan certificate state) (find-certificate clause options state)))
    (mv error (checked-call plan certificate nil) state)))

(defun find-measures (bodies name state)
  (b* (((mv error options) (complete-options nil nil nil nil (w state)))
       ((when error) (mv error nil state))
       ((mv error answer state)
        (consult-engine nil (list* :definitions bodies :checked t :induction t options) nil t state))
       ((when error) (mv error nil state))
       (state (show-engine-lines (car (last answer)) t state))
       ((when (eq (car answer) :plan)) (mv nil (second answer) state)))
    (mv (msg "Smtlink found no ~s0 for ~s1." (sought-kind bodies) name) nil state)))
