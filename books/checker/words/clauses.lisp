; Shows that a signal is false by checking a SAT solver's proof, in the text that
; docs/internals/certificates.md defines.  The code of a literal is twice its gate, plus 1 if it is inverted.
(in-package "SMTLINK")

(include-book "signals")
(include-book "tables")
(local (in-theory (disable mv-nth)))
(local (include-book "arithmetic-5/top" :dir :system))

(defmacro code-type (x) `(the (unsigned-byte 28) ,x))

(defun code-list-p (x)
  (declare (xargs :guard t))
  (or (atom x) (and (natp (car x)) (< (car x) 268435456) (code-list-p (cdr x)))))

; A literal is true while its stamp is at least the number of the step, so no step is undone.
(defstobj proof-state
  (proved-clauses :type (array (satisfies code-list-p) (0)) :initially (2) :resizable t)
  (stamps :type (array (signed-byte 32) (0)) :initially 0 :resizable t)
  :inline t)

(defconst *for-good* 1073741823)

(defund-inline opposite-code (code)
  (declare (type (unsigned-byte 28) code))
  (code-type (if (eql (the bit (logand code 1)) 0) (+ code 1) (- code 1))))

(defund signal-code (s)
  (declare (xargs :guard t))
  (code-type (+ (code-type (* 2 (gate-of s))) (the bit (if (inverted-p s) 1 0)))))

(defund-nx code-holds (code bodies values)
  (iff (evenp code) (body-value (cell-at (floor code 2) bodies) values)))

(local (defthm opposite-code-type
         (implies (and (natp code) (< code 268435456))
                  (and (integerp (opposite-code code)) (<= 0 (opposite-code code))
                       (< (opposite-code code) 268435456)))
         :hints (("Goal" :in-theory (enable opposite-code)))))

(local (defthm signal-code-type
         (and (integerp (signal-code s)) (<= 0 (signal-code s)) (< (signal-code s) 268435456))
         :hints (("Goal" :in-theory (enable signal-code)))))

(local (defthm code-holds-of-opposite-code
         (implies (natp code)
                  (equal (code-holds (opposite-code code) bodies values)
                         (not (code-holds code bodies values))))
         :hints (("Goal" :in-theory (enable opposite-code code-holds)))))

(defund-inline placed-p (s cells)
  (declare (xargs :stobjs cells))
  (equal (signal-body s) (cell-at (gate-of s) cells)))

(local (defthm code-holds-of-signal-code
         (implies (placed-p s bodies)
                  (equal (code-holds (signal-code s) bodies values) (signal-value s values)))
         :hints (("Goal" :in-theory (enable signal-code code-holds placed-p signal-value)))))

(defmacro digit-in (text at)
  `(the (unsigned-byte 6)
        (logand 63 (the (unsigned-byte 8) (char-code (char ,text (the (unsigned-byte 30) ,at)))))))

(local (defthm characters-of-a-list
         (implies (and (character-listp x) (natp i) (< i (len x))) (characterp (nth i x)))))

(local (in-theory (disable nth update-nth)))

; Four characters make a number.  Past the end there are zeros.
(defund-inline number-in (text at)
  (declare (type string text) (type (unsigned-byte 30) at))
  (the (unsigned-byte 24)
       (if (and (< at 1073741800) (< (the (unsigned-byte 30) (+ at 3)) (length text)))
           (+ (the (unsigned-byte 24) (* 262144 (digit-in text at)))
              (the (unsigned-byte 18)
                   (+ (the (unsigned-byte 18) (* 4096 (digit-in text (+ at 1))))
                      (the (unsigned-byte 12)
                           (+ (the (unsigned-byte 12) (* 64 (digit-in text (+ at 2))))
                              (digit-in text (+ at 3)))))))
         0)))

(defthm number-in-type
  (natp (number-in text at))
  :rule-classes :type-prescription
  :hints (("Goal" :in-theory (enable number-in))))

(defthm number-in-bounds
  (and (< (number-in text at) 16777216)
       (implies (<= 1073741800 at) (<= (number-in text at) 0)))
  :rule-classes :linear
  :hints (("Goal" :in-theory (e/d (number-in) (char)))))

(local (defthm types-of-entries
         (and (implies (and (stampsp x) (natp i) (< i (len x)))
                       (and (integerp (nth i x)) (<= -2147483648 (nth i x)) (< (nth i x) 2147483648)))
              (implies (and (proved-clausesp x) (natp i) (< i (len x))) (code-list-p (nth i x))))
         :hints (("Goal" :in-theory (enable nth)))))

(defund-inline stamped-p (code step proof-state)
  (declare (xargs :stobjs proof-state) (type (unsigned-byte 28) code) (type (unsigned-byte 30) step))
  (and (< code (stamps-length proof-state))
       (<= step (the (signed-byte 32) (stampsi code proof-state)))))

(defund-inline stamp (code step proof-state)
  (declare (xargs :stobjs proof-state) (type (unsigned-byte 28) code) (type (unsigned-byte 30) step))
  (if (and (< code (stamps-length proof-state))
           (< (the (signed-byte 32) (stampsi code proof-state)) step))
      (update-stampsi code step proof-state)
    proof-state))

(defund-inline proved-clause (index proof-state)
  (declare (xargs :stobjs proof-state) (type (unsigned-byte 30) index))
  (let ((clause (if (< index (proved-clauses-length proof-state))
                    (proved-clausesi index proof-state)
                  '(2))))
    (mbe :logic (if (code-list-p clause) clause '(2)) :exec clause)))

(local (in-theory (disable proof-statep)))

(local (defthm code-list-p-of-proved-clause
         (code-list-p (proved-clause index proof-state))
         :hints (("Goal" :in-theory (enable proved-clause)))))

(defund add-clause (index clause proof-state)
  (declare (xargs :stobjs proof-state :guard (code-list-p clause)) (type (unsigned-byte 30) index))
  (let ((proof-state (if (and (consp clause) (atom (cdr clause)))
                         (stamp (car clause) *for-good* proof-state)
                       proof-state)))
    (if (< index (proved-clauses-length proof-state))
        (update-proved-clausesi index clause proof-state)
      proof-state)))

(defconst *no-literal* -1)
(defconst *several-literals* -2)

; The one literal of CLAUSE that is not false.
(defund open-literal (clause found step proof-state)
  (declare (xargs :stobjs proof-state :guard (code-list-p clause))
           (type (signed-byte 30) found) (type (unsigned-byte 30) step))
  (cond ((atom clause) found)
        ((stamped-p (opposite-code (car clause)) step proof-state)
         (open-literal (cdr clause) found step proof-state))
        ((eql found *no-literal*) (open-literal (cdr clause) (car clause) step proof-state))
        (t *several-literals*)))

(local (defthm open-literal-type
         (let ((code (open-literal clause found step proof-state)))
           (implies (and (code-list-p clause) (integerp found) (<= -2 found) (< found 268435456))
                    (and (integerp code) (<= -2 code) (< code 268435456))))
         :hints (("Goal" :in-theory (enable open-literal)))))

(defmacro next-number (at) `(the (unsigned-byte 30) (+ 4 ,at)))

(defmacro text-left (at) `(nfix (- 1073741824 (nfix ,at))))

; Reads a clause, and supposes that it is false.  Returns the place after it too.
(defund deny-written-clause (text at clause step proof-state)
  (declare (xargs :stobjs proof-state :measure (text-left at))
           (type string text) (type (unsigned-byte 30) at step))
  (let ((code (number-in text at)))
    (declare (type (unsigned-byte 24) code))
    (if (or (eql code 0) (not (mbt (natp at))))
        (mv clause (if (< at 1073741800) (next-number at) at) proof-state)
      (let ((proof-state (stamp (opposite-code code) step proof-state)))
        (deny-written-clause text (next-number at) (cons code clause) step proof-state)))))

(local (defthm deny-written-clause-types
         (let ((result (deny-written-clause text at clause step proof-state)))
           (and (implies (code-list-p clause) (code-list-p (mv-nth 0 result)))
                (implies (and (natp at) (< at 1073741824))
                         (and (integerp (mv-nth 1 result)) (<= 0 (mv-nth 1 result))
                              (< (mv-nth 1 result) 1073741824)))))
         :hints (("Goal" :in-theory (enable deny-written-clause)))))

; Returns the place after the hint that is false, or 0 if a hint leaves several literals open.
(defund follow-hints (text at step proof-state)
  (declare (xargs :stobjs proof-state :measure (text-left at))
           (type string text) (type (unsigned-byte 30) at step))
  (b* (((the (unsigned-byte 24) hint) (number-in text at))
       ((when (or (eql hint 0) (not (mbt (natp at))))) (mv 0 proof-state))
       ((the (signed-byte 30) code)
        (open-literal (proved-clause hint proof-state) *no-literal* step proof-state))
       ((when (< code 0)) (mv (if (eql code *no-literal*) (next-number at) 0) proof-state))
       (proof-state (stamp code step proof-state)))
    (follow-hints text (next-number at) step proof-state)))

(local (defthm follow-hints-type
         (let ((end (mv-nth 0 (follow-hints text at step proof-state))))
           (and (integerp end) (<= 0 end) (< end 1073741824)))
         :hints (("Goal" :in-theory (enable follow-hints)))))

; Each step's number is that of the clause that it proves.  Returns NIL after the empty clause, and
; otherwise the step that fails.
(defund failing-clause (text at step proof-state)
  (declare (xargs :stobjs proof-state :measure (text-left step))
           (type string text) (type (unsigned-byte 30) at step))
  (b* (((unless (and (mbt (natp step)) (< step 16777216))) (mv (nfix step) proof-state))
       ((mv clause at proof-state) (deny-written-clause text at nil step proof-state))
       ((mv at proof-state) (follow-hints text at step proof-state))
       ((when (eql at 0)) (mv step proof-state))
       ((when (atom clause)) (mv nil proof-state))
       (proof-state (add-clause step clause proof-state)))
    (failing-clause text at (+ 1 step) proof-state)))

(defund place-bodies (signals cells)
  (declare (xargs :stobjs cells))
  (if (atom signals)
      cells
    (let ((cells (set-cell (gate-of (car signals)) (signal-body (car signals)) cells)))
      (place-bodies (cdr signals) cells))))

(defund gate-clauses (gate test a b)
  (declare (type (unsigned-byte 28) gate test a b))
  (let ((not-gate (opposite-code gate)) (not-test (opposite-code test))
        (not-a (opposite-code a)) (not-b (opposite-code b)))
    (list (list not-test not-a gate) (list not-test a not-gate) (list test not-b gate)
          (list test b not-gate) (list not-a not-b gate) (list a b not-gate))))

(defun clause-list-p (x)
  (declare (xargs :guard t))
  (or (atom x) (and (code-list-p (car x)) (clause-list-p (cdr x)))))

(defund add-clauses (index clauses proof-state)
  (declare (xargs :stobjs proof-state :guard (and (natp index) (clause-list-p clauses))
                  :measure (len clauses)))
  (if (or (atom clauses) (<= 16777216 index))
      proof-state
    (let ((proof-state (add-clause index (car clauses) proof-state)))
      (add-clauses (+ 1 index) (cdr clauses) proof-state))))

(defund signal-clauses (s cells)
  (declare (xargs :stobjs cells))
  (let ((body (signal-body s)))
    (and (gate-body-p body) (not (inverted-p s)) (placed-p s cells)
         (placed-p (car body) cells) (placed-p (cadr body) cells) (placed-p (cddr body) cells)
         (gate-clauses (signal-code s) (signal-code (car body)) (signal-code (cadr body))
                       (signal-code (cddr body))))))

(local (defthm signal-clauses-type
         (clause-list-p (signal-clauses s cells))
         :hints (("Goal" :in-theory (enable signal-clauses gate-clauses)))))

(defund add-gates (signals cells proof-state)
  (declare (xargs :stobjs (cells proof-state)))
  (if (atom signals)
      proof-state
    (let ((proof-state (add-clauses (* 6 (gate-of (car signals)))
                                    (signal-clauses (car signals) cells) proof-state)))
      (add-gates (cdr signals) cells proof-state))))

(defund prepare-proof (gates steps proof-state)
  (declare (xargs :stobjs proof-state :guard (and (natp gates) (natp steps))))
  (b* ((proof-state (resize-stamps 0 proof-state))
       (proof-state (resize-stamps (* 2 (+ 1 gates)) proof-state))
       (proof-state (resize-proved-clauses 0 proof-state)))
    (resize-proved-clauses (+ (* 6 (+ 1 gates)) steps) proof-state)))

; NIL if TEXT, with at most STEPS steps, refutes ROOT.  Otherwise the number of a step.
(defund failing-proof-step (root text steps circuit cells proof-state)
  (declare (xargs :stobjs (circuit cells proof-state) :guard (and (stringp text) (natp steps))))
  (b* ((gates (nfix (gate-count circuit)))
       (first (* 6 (+ 1 gates)))
       (cells (clear-cells (+ 1 gates) cells))
       (cells (place-bodies (gate-list circuit) cells))
       ((unless (and (placed-p root cells) (placed-p *high* cells) (< (+ first steps) 16777216)))
        (mv 0 cells proof-state))
       (proof-state (prepare-proof gates steps proof-state))
       (proof-state (add-gates (gate-list circuit) cells proof-state))
       (proof-state (add-clause 1 (list (signal-code *high*)) proof-state))
       (proof-state (add-clause 2 (list (signal-code root)) proof-state))
       ((mv failing proof-state) (failing-clause text 0 first proof-state)))
    (mv failing cells proof-state)))

(local (defun-nx codes-hold (clause bodies values)
         (and (consp clause)
              (or (code-holds (car clause) bodies values) (codes-hold (cdr clause) bodies values)))))

(local (defun-sk stamps-hold (step store bodies values)
         (forall code (implies (and (stamped-p code step store) (natp code))
                               (code-holds code bodies values)))
         :rewrite (implies (and (stamps-hold step store bodies values) (stamped-p code step store)
                                (natp code))
                           (code-holds code bodies values))))

(local (defun-sk proved-hold (store bodies values)
         (forall index (implies (natp index) (codes-hold (proved-clause index store) bodies values)))
         :rewrite :direct))

(local (in-theory (disable stamps-hold proved-hold)))

(local (defthm stamped-p-of-stamp
         (implies (and (natp code) (natp other) (natp step) (natp when)
                       (not (stamped-p code step store))
                       (or (not (equal code other)) (< when step)))
                  (not (stamped-p code step (stamp other when store))))
         :rule-classes nil
         :hints (("Goal" :in-theory (enable stamped-p stamp)))))

(local (defthm stamps-hold-of-stamp
         (implies (and (stamps-hold step store bodies values) (natp code) (natp step) (natp when)
                       (or (code-holds code bodies values) (< when step)))
                  (stamps-hold step (stamp code when store) bodies values))
         :hints (("Goal" :expand (stamps-hold step (stamp code when store) bodies values)
                  :use (:instance stamped-p-of-stamp (other code)
                                  (code (stamps-hold-witness step (stamp code when store)
                                                             bodies values)))))))

(local (defthm stamps-hold-later
         (implies (and (stamps-hold step store bodies values) (natp step))
                  (stamps-hold (+ 1 step) store bodies values))
         :hints (("Goal" :expand (stamps-hold (+ 1 step) store bodies values)
                  :in-theory (e/d (stamped-p) (stamps-hold-necc))
                  :use (:instance stamps-hold-necc
                                  (code (stamps-hold-witness (+ 1 step) store bodies values)))))))

(local (defthm proved-clause-of-stamp
         (equal (proved-clause index (stamp code step store)) (proved-clause index store))
         :hints (("Goal" :in-theory (enable proved-clause stamp)))))

(local (defthm proved-hold-of-stamp
         (implies (proved-hold store bodies values) (proved-hold (stamp code step store) bodies values))
         :hints (("Goal" :expand (proved-hold (stamp code step store) bodies values)))))

(local (defthm stamped-p-of-storing
         (equal (stamped-p code step (update-proved-clausesi index clause store))
                (stamped-p code step store))
         :hints (("Goal" :in-theory (enable stamped-p)))))

(local (defthm proved-clause-of-storing
         (implies (and (natp i) (natp index) (< index (proved-clauses-length store))
                       (code-list-p clause))
                  (equal (proved-clause i (update-proved-clausesi index clause store))
                         (if (equal i index) clause (proved-clause i store))))
         :hints (("Goal" :in-theory (enable proved-clause)))))

(local (in-theory (disable update-proved-clausesi proved-clauses-length)))

(local (defthm storing-keeps-both
         (let ((new (update-proved-clausesi index clause store)))
           (and (implies (stamps-hold step store bodies values) (stamps-hold step new bodies values))
                (implies (and (proved-hold store bodies values) (codes-hold clause bodies values)
                              (code-list-p clause) (natp index)
                              (< index (proved-clauses-length store)))
                         (proved-hold new bodies values))))
         :hints (("Goal" :do-not-induct t
                  :expand ((stamps-hold step (update-proved-clausesi index clause store) bodies values)
                           (proved-hold (update-proved-clausesi index clause store) bodies values))))))

(local (defun-nx all-holds (step store bodies values)
         (and (stamps-hold step store bodies values) (proved-hold store bodies values))))

(local (defmacro store-holds (step store) `(all-holds ,step ,store bodies values)))

(local (defthm add-clause-sound
         (implies (and (store-holds step store) (codes-hold clause bodies values)
                       (code-list-p clause) (natp index) (natp step))
                  (store-holds step (add-clause index clause store)))
         :hints (("Goal" :in-theory (enable add-clause) :do-not-induct t
                  :expand ((codes-hold clause bodies values))))))

(local (defthm stamped-opposite-is-false
         (implies (and (stamped-p (opposite-code code) step store)
                       (stamps-hold step store bodies values) (natp code) (< code 268435456))
                  (not (code-holds code bodies values)))
         :hints (("Goal" :use (:instance stamps-hold-necc (code (opposite-code code)))
                  :in-theory (disable stamps-hold-necc)))))

(local (defthm open-literal-sound
         (let ((code (open-literal clause found step store)))
           (implies (and (stamps-hold step store bodies values) (code-list-p clause)
                         (integerp found) (<= -1 found)
                         (or (codes-hold clause bodies values)
                             (and (<= 0 found) (code-holds found bodies values))))
                    (and (not (equal code -1))
                         (implies (<= 0 code) (code-holds code bodies values)))))
         :hints (("Goal" :in-theory (enable open-literal)))))

(local (defthm follow-hints-sound
         (implies (and (store-holds step store) (natp step))
                  (equal (mv-nth 0 (follow-hints text at step store)) 0))
         :hints (("Goal" :in-theory (enable follow-hints)))))

(local (defthm follow-hints-leaves-later-steps
         (implies (and (store-holds later store) (natp step) (natp later) (< step later))
                  (store-holds later (mv-nth 1 (follow-hints text at step store))))
         :hints (("Goal" :in-theory (enable follow-hints)))))

(local (defthm written-clause-grows
         (implies (codes-hold clause bodies values)
                  (codes-hold (mv-nth 0 (deny-written-clause text at clause step store)) bodies values))
         :hints (("Goal" :in-theory (enable deny-written-clause)))))

(local (defthm deny-written-clause-sound
         (let ((result (deny-written-clause text at clause step store)))
           (implies (and (store-holds later store) (natp step) (natp later)
                         (or (< step later) (not (codes-hold (mv-nth 0 result) bodies values))))
                    (store-holds later (mv-nth 2 result))))
         :hints (("Goal" :in-theory (enable deny-written-clause)
                  :induct (deny-written-clause text at clause step store))
                 (and stable-under-simplificationp
                      '(:cases ((code-holds (number-in text at) bodies values)))))))

(local (defthm all-holds-later
         (implies (and (store-holds step store) (natp step)) (store-holds (+ 1 step) store))))

(local (in-theory (disable all-holds)))

(local (defthm written-clause-holds
         (let ((result (deny-written-clause text at nil step store)))
           (implies (and (store-holds step store) (natp step)
                         (not (equal (mv-nth 0 (follow-hints text (mv-nth 1 result) step
                                                             (mv-nth 2 result)))
                                     0)))
                    (and (codes-hold (mv-nth 0 result) bodies values) (consp (mv-nth 0 result)))))
         :hints (("Goal" :do-not-induct t :in-theory (disable follow-hints-sound)
                  :use (:instance follow-hints-sound
                                  (at (mv-nth 1 (deny-written-clause text at nil step store)))
                                  (store (mv-nth 2 (deny-written-clause text at nil step store))))))))

(local (defthm failing-clause-sound
         (implies (store-holds step store) (mv-nth 0 (failing-clause text at step store)))
         :hints (("Goal" :in-theory (enable failing-clause)
                  :induct (failing-clause text at step store)))))

(local (defun-nx all-codes-hold (clauses bodies values)
         (or (atom clauses)
             (and (codes-hold (car clauses) bodies values)
                  (all-codes-hold (cdr clauses) bodies values)))))

(local (defthm signal-clauses-hold
         (all-codes-hold (signal-clauses s bodies) bodies values)
         :hints (("Goal" :in-theory (enable signal-clauses gate-clauses value-of-gate-body)
                  :expand (signal-value s values)))))

(local (defthm add-clauses-sound
         (implies (and (store-holds step store) (all-codes-hold clauses bodies values)
                       (clause-list-p clauses) (natp index) (natp step))
                  (store-holds step (add-clauses index clauses store)))
         :hints (("Goal" :in-theory (enable add-clauses)))))

(local (defthm add-gates-sound
         (implies (and (store-holds step store) (natp step))
                  (store-holds step (add-gates signals bodies store)))
         :hints (("Goal" :in-theory (enable add-gates)))))

(local (defun count-both-down (i n) (if (zp n) i (count-both-down (1- i) (1- n)))))

(local (defthm fresh-entries
         (implies (natp i)
                  (equal (nth i (resize-list nil n x)) (and (< i (len (resize-list nil n x))) x)))
         :hints (("Goal" :induct (count-both-down i n) :in-theory (enable nth)
                  :expand ((resize-list nil n x))))))

(local (defthm resized-to-nothing (equal (resize-list x 0 y) nil)))

(local (defthm prepare-proof-sound
         (implies (and (posp step) (placed-p *high* bodies))
                  (store-holds step (prepare-proof gates steps store)))
         :hints (("Goal" :in-theory (e/d (prepare-proof all-holds stamps-hold proved-hold stamped-p
                                          proved-clause proved-clauses-length)
                                         ((resize-list) resize-list))
                  :use (:instance code-holds-of-signal-code (s *high*))))))

(defthm failing-proof-step-sound
  (implies (signal-value root values)
           (mv-nth 0 (failing-proof-step root text steps circuit bodies store)))
  :hints (("Goal" :in-theory (e/d (failing-proof-step) ((signal-code) nfix gate-list gate-count))
           :restrict ((failing-clause-sound
                       ((values values)
                        (bodies (place-bodies
                                 (gate-list circuit)
                                 (clear-cells (binary-+ '1 (nfix (gate-count circuit)))
                                              bodies)))))))))
