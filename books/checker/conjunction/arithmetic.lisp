; Arithmetic refutations: derivations of facts, and case splits.  See docs/internals/certificates.md.
(in-package "SMTLINK")

(include-book "../algebra/bernstein")
(include-book "integers")
(include-book "literals")

(defconst *nesting-limit* 1000)

(defund monomial-fact (variables fact table)
  (declare (xargs :guard t))
  (cond ((atom variables) fact)
        ((not (rationalp (car variables))) "a variable is not a number")
        (t (monomial-fact (cdr variables)
                          (fact-product fact
                                        (cons *any-sign*
                                              (if (integerp (car variables))
                                                  (table-poly (car variables) table)
                                                (poly-variable (car variables)))))
                          table))))

(defund written-poly-fact (terms sum table)
  (declare (xargs :guard t))
  (cond ((atom terms) sum)
        ((not (and (consp (car terms)) (rationalp (caar terms))))
         "a term of a :poly has no coefficient")
        (t (written-poly-fact
            (cdr terms)
            (fact-sum sum (monomial-fact (cdar terms) (constant-fact (caar terms)) table))
            table))))

(defund earlier-fact (index facts)
  (declare (xargs :guard t))
  (or (radix-get index facts) "a :fact names no earlier step"))

; An end is NIL for none, a fact's number, or the numbers (DENOMINATOR GAP) of two facts.
(defund range-end (end facts)
  (declare (xargs :guard t))
  (cond ((null end) (cons (constant-fact 0) (constant-fact 1)))
        ((and (consp end) (consp (cdr end)))
         (cons (earlier-fact (car end) facts) (earlier-fact (cadr end) facts)))
        ;; Scaling an end changes no sign, and integers multiply much faster than fractions.
        (t (let* ((gap (earlier-fact end facts))
                  (offset (if (consp gap) (poly-constant-term (cdr gap)) 0))
                  (scale (constant-fact (denominator offset))))
             (cons scale (fact-product scale gap))))))

(defund written-box (ranges facts)
  (declare (xargs :guard t))
  (and (consp ranges)
       (true-listp (car ranges))
       (cons (list* (cons (first (car ranges)) (second (car ranges)))
                    (range-end (third (car ranges)) facts)
                    (range-end (fourth (car ranges)) facts))
             (written-box (cdr ranges) facts))))

(mutual-recursion
 (defun derive-fact (x facts table atoms assignment depth)
   (declare (xargs :guard (natp depth) :measure (acl2-count x)))
   (cond
    ((rationalp x) (constant-fact x))
    ((or (atom x) (not (true-listp x))) "a derivation is neither a number nor a list")
    ((zp depth) "a derivation is nested too deeply")
    (t (let ((depth (- depth 1)))
         (case (car x)
           (:fact (earlier-fact (cadr x) facts))
           (:node (node-fact (cadr x) table atoms assignment))
           (:poly (written-poly-fact (cdr x) (constant-fact 0) table))
           (:+ (combine-facts (cdr x) t (constant-fact 0) facts table atoms assignment depth))
           (:* (combine-facts (cdr x) nil (constant-fact 1) facts table atoms assignment depth))
           (:square (fact-square (derive-fact (cadr x) facts table atoms assignment depth)))
           (:both (fact-meet (derive-fact (cadr x) facts table atoms assignment depth)
                             (derive-fact (caddr x) facts table atoms assignment depth)))
           (:round (fact-rounded (derive-fact (cadr x) facts table atoms assignment depth) table))
           (:remainder (remainder-fact (cadr x) (caddr x) nil table))
           (:shortfall (remainder-fact (cadr x) (caddr x) t table))
           (:box (if (< *nesting-limit* (len x))
                     "a :box has too many ranges"
                   (fact-on-box (derive-fact (cadr x) facts table atoms assignment depth)
                                (written-box (cddr x) facts))))
           (otherwise "a derivation names no known rule"))))))

 (defun combine-facts (xs sum-p result facts table atoms assignment depth)
   (declare (xargs :guard (natp depth) :measure (acl2-count xs)))
   (if (or (atom xs) (atom result))
       result
     (let ((fact (derive-fact (car xs) facts table atoms assignment depth)))
       (combine-facts (cdr xs) sum-p (if sum-p (fact-sum result fact) (fact-product result fact))
                      facts table atoms assignment depth)))))

; NIL if STEPS reach a contradiction, and otherwise a reason.  The next fact gets number COUNT.
(defund check-refutation (steps count facts table atoms assignment depth)
  (declare (xargs :guard (and (natp count) (natp depth))
                  :guard-hints (("Goal" :in-theory (disable derive-fact)))))
  (if (atom steps)
      "its arithmetic ends without a contradiction"
    (let* ((step (car steps))
           (split-p (and (true-listp step) (eq (car step) :suppose)))
           (fact (derive-fact (if split-p (caddr step) step) facts table atoms assignment depth)))
      (cond
       ((atom fact) (or fact "a derivation failed"))
       ((fact-absurd-p fact) nil)
       ((not split-p)
        (check-refutation (cdr steps) (+ 1 count) (radix-put count fact facts)
                          table atoms assignment depth))
       ((not (signs-named (cadr step))) "a :suppose names no relation")
       ((zp depth) "cases are nested too deeply")
       (t (let* ((signs (signs-named (cadr step)))
                 (supposed (cons (signs-meet (car fact) signs) (cdr fact)))
                 (other (cons (signs-meet (car fact) (signs-complement signs)) (cdr fact))))
            (or (check-refutation (cdddr step) (+ 1 count) (radix-put count supposed facts)
                                  table atoms assignment (- depth 1))
                (check-refutation (cdr steps) (+ 1 count) (radix-put count other facts)
                                  table atoms assignment depth))))))))

(defun-sk facts-hold (facts values)
  (forall index (fact-holds (radix-get index facts) values))
  :rewrite :direct)

(in-theory (disable facts-hold facts-hold-necc derive-fact combine-facts))

(defthm no-facts-hold
  (facts-hold nil values)
  :hints (("Goal" :in-theory (enable facts-hold))))

(local
 (defthm facts-hold-of-radix-put
   (implies (and (facts-hold facts values) (fact-holds fact values))
            (facts-hold (radix-put index fact facts) values))
   :hints (("Goal" :expand (facts-hold (radix-put index fact facts) values)
            :in-theory (enable facts-hold-necc)))))

(local
 (defthm earlier-fact-holds
   (implies (facts-hold facts values) (fact-holds (earlier-fact index facts) values))
   :hints (("Goal" :in-theory (enable earlier-fact facts-hold-necc)))))

(local
 (defthm monomial-fact-holds
   (implies (fact-holds fact values) (fact-holds (monomial-fact variables fact table) values))
   :hints (("Goal" :in-theory (enable monomial-fact)))))

(local
 (defthm written-poly-fact-holds
   (implies (fact-holds sum values) (fact-holds (written-poly-fact terms sum table) values))
   :hints (("Goal" :in-theory (enable written-poly-fact)))))

(local
 (defthm written-box-holds
   (implies (facts-hold facts values) (box-holds (written-box ranges facts) values))
   :hints (("Goal" :in-theory (enable written-box range-holds range-end)))))

(local (include-book "tools/flag" :dir :system))
(local (acl2::make-flag derivation-flag derive-fact :defthm-macro-name defthm-derivation))

(local
 (defthm-derivation
   (defthm derive-fact-holds
     (implies (and (facts-hold facts values) (node-table-holds table values)
                   (assignment-holds assignment atoms values))
              (fact-holds (derive-fact x facts table atoms assignment depth) values))
     :flag derive-fact)
   (defthm combine-facts-holds
     (implies (and (facts-hold facts values) (node-table-holds table values)
                   (assignment-holds assignment atoms values) (fact-holds result values))
              (fact-holds (combine-facts xs sum-p result facts table atoms assignment depth)
                          values))
     :flag combine-facts)
   :hints (("Goal" :expand ((derive-fact x facts table atoms assignment depth)
                            (:free (sum-p)
                                   (combine-facts xs sum-p result facts table atoms assignment
                                                  depth)))))))

(defthm derive-fact-holds
  (implies (and (facts-hold facts values) (node-table-holds table values)
                (assignment-holds assignment atoms values))
           (fact-holds (derive-fact x facts table atoms assignment depth) values)))

(local
 (defthm signs-of-holding-fact
   (implies (and (fact-holds fact values) (consp fact))
            (has-sign (poly-value (cdr fact) values) (car fact)))
   :hints (("Goal" :in-theory (enable fact-holds)))))

(local
 (defthm derived-fact-is-not-absurd
   (implies (and (facts-hold facts values) (node-table-holds table values)
                 (assignment-holds assignment atoms values))
            (not (fact-absurd-p (derive-fact x facts table atoms assignment depth))))
   :hints (("Goal" :use derive-fact-holds :in-theory (disable derive-fact-holds)))))

(local
 (defthm facts-hold-in-one-case
   (implies (and (facts-hold facts values) (fact-holds fact values) (consp fact)
                 (not (facts-hold (radix-put index (cons (signs-meet (car fact) signs) (cdr fact))
                                             facts)
                                  values)))
            (facts-hold (radix-put index
                                   (cons (signs-meet (car fact) (signs-complement signs))
                                         (cdr fact))
                                   facts)
                        values))
   :hints (("Goal" :cases ((has-sign (poly-value (cdr fact) values) signs))))))

(defthm check-refutation-sound
  (implies (and (node-table-holds table values) (facts-hold facts values)
                (assignment-holds assignment atoms values))
           (check-refutation steps count facts table atoms assignment depth))
  :hints (("Goal" :in-theory (enable check-refutation)
           :induct (check-refutation steps count facts table atoms assignment depth))))
