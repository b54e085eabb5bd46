; Checks a proof that has lemmas, each by cases and by induction.  docs/internals/certificates.md gives the format.
; Each function returns an error message or nil, and the subgoals that are left.
(in-package "SMTLINK")
(include-book "../kernel/top")
(include-book "../checker/top")

(defund check-plan (clause plan certificate state)
  (declare (xargs :stobjs state))
  (b* (((unless (pseudo-term-listp clause)) (mv (msg "A case of a lemma is not a clause.") nil))
       ((mv error formula subgoals) (run-plan clause plan state))
       ((when error) (mv (msg "ACL2 rejected the plan.  ~@0" error) nil))
       (reason (check-certificate formula certificate))
       ((when reason) (mv (msg "ACL2 rejected the certificate: ~@0" reason) nil)))
    (mv nil (true-list-fix subgoals))))

(defund term-instance (term variables arguments)
  (declare (xargs :guard t))
  `((lambda ,variables ,term) ,@arguments))

; A measure is a term, or (:LEXICOGRAPHIC TERM ...).
(defund measure-parts (measure)
  (declare (xargs :guard t))
  (if (and (consp measure) (eq (car measure) :lexicographic)) (cdr measure) (list measure)))

; True only if the list of the NFIXes of PARTS is lexicographically less at ARGUMENTS.
(defund parts-decrease (parts variables arguments)
  (declare (xargs :guard t))
  (b* (((when (atom parts)) ''nil)
       (now (car parts))
       (then (term-instance now variables arguments))
       (less `(if (< '0 ,now) (< ,then ,now) 'nil)))
    `(if (integerp ,now)
         ,(if (atom (cdr parts))
              less
            `(if ,less 't (if (< ,now ,then) 'nil ,(parts-decrease (cdr parts) variables arguments))))
       'nil)))

(defund measure-decreases (measure variables arguments)
  (declare (xargs :guard t))
  (parts-decrease (measure-parts measure) variables arguments))

(defund classical-functions-p (fns world)
  (declare (xargs :guard (plist-worldp world)))
  (or (atom fns)
      (and (symbolp (car fns))
           (getpropc (car fns) 'acl2::classicalp t world)
           (classical-functions-p (cdr fns) world))))

; Induction is unsound for a term of ACL2(r) that is not classical: it would show that every natural
; is standard.  The checker's theorem cannot see that, as it takes its evaluator to be classical.
(defund may-induct-on (terms state)
  (declare (xargs :stobjs state))
  (and (pseudo-term-listp terms)
       (classical-functions-p (acl2::all-fnnames-lst terms) (w state))))

; CLAUSE ends in TERM.  TESTS are those of its literals that come from :cases.
(defund check-cases (proof tests clause term variables measure state)
  (declare (xargs :stobjs state :guard (and (true-listp tests) (true-listp clause))
                  :verify-guards nil))
  (b* (((unless (and (true-listp proof) (consp (cddr proof))))
        (mv (msg "The proof of a lemma is malformed.") nil))
       (kind (first proof)) (a (second proof)) (b (third proof))
       ((when (eq kind :plan)) (check-plan clause a b state))
       ((when (and (eq kind :smaller) (not (may-induct-on (cons term (measure-parts measure)) state))))
        (mv (msg "A lemma that is proved by induction is malformed, or not classical.") nil))
       ((mv error subgoals)
        (case kind
          (:cases (check-cases b (cons `(not ,a) tests) (cons `(not ,a) clause)
                               term variables measure state))
          (:smaller (check-plan (append tests (list (measure-decreases measure variables a)))
                                (first (true-list-fix b)) (second (true-list-fix b)) state))
          (otherwise (mv (msg "The proof of a lemma names no known rule.") nil))))
       ((when error) (mv error nil))
       ((mv error more)
        (if (eq kind :cases)
            (check-cases (fourth proof) (cons a tests) (cons a clause) term variables measure state)
          (check-cases (fourth proof) tests (cons `(not ,(term-instance term variables a)) clause)
                       term variables measure state))))
    (mv error (append (true-list-fix subgoals) more))))

(verify-guards check-cases)

; Adds to OPEN the subgoals that are not among the lemmas PROVED.
(defund open-subgoals (subgoals proved open)
  (declare (xargs :guard (and (true-listp proved) (true-listp open))))
  (cond ((atom subgoals) open)
        ((and (consp (car subgoals)) (consp (cdar subgoals)) (member-equal (cadar subgoals) proved))
         (open-subgoals (cdr subgoals) proved open))
        (t (open-subgoals (cdr subgoals) proved (add-to-set-equal (car subgoals) open)))))

(defthm true-listp-of-open-subgoals
  (implies (true-listp open) (true-listp (open-subgoals subgoals proved open)))
  :hints (("Goal" :in-theory (enable open-subgoals))))

(defund check-lemmas (lemmas proved open clause plan certificate state)
  (declare (xargs :stobjs state :guard (and (true-listp proved) (true-listp open))))
  (b* (((when (atom lemmas))
        (b* (((mv error subgoals) (check-plan clause plan certificate state)))
          (mv error (open-subgoals subgoals proved open))))
       ((list term variables measure proof) (true-list-fix (car lemmas)))
       ((mv error subgoals) (check-cases proof nil (list term) term variables measure state))
       ((when error) (mv error nil)))
    (check-lemmas (cdr lemmas) (cons term proved) (open-subgoals subgoals proved open)
                  clause plan certificate state)))

(defun has-lemmas-p (certificate)
  (declare (xargs :guard t))
  (and (true-listp certificate) (or (eql (first certificate) 3) (eql (first certificate) 4))))

(defund check-proof (clause plan certificate state)
  (declare (xargs :stobjs state))
  (if (has-lemmas-p certificate)
      (check-lemmas (second certificate) nil nil clause plan (third certificate) state)
    (check-plan clause plan certificate state)))
