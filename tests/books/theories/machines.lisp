; State machines in records and stobjs: their invariants, and their bugs.
(in-package "ACL2")
(include-book "support")
(include-book "centaur/fty/top" :dir :system)
(include-book "std/util/defrule" :dir :system)

; Values from recognizers, whatever their spelling
(defun words-p (xs) (or (atom xs) (and (signed-byte-p 12 (car xs)) (words-p (cdr xs)))))
(defun accumulate (xs sum) (if (atom xs) sum (accumulate (cdr xs) (+ sum (* 300 (car xs))))))
(decides ((words-p xs)) (integerp (accumulate xs 0)) (signed-byte-p 27 (accumulate xs 0)))

; Tokens are neither made nor lost
(fty::defprod pool ((free natp) (lent natp) (broken natp)))
(fty::deftagsum request (:lend ()) (:return ()) (:break ()) (:mend ((count natp))))
(fty::deflist requests :elt-type request :true-listp t)
(defund serve (p r)
  (b* (((pool p)))
    (request-case r
      :lend (if (< 0 p.free) (pool (- p.free 1) (+ p.lent 1) p.broken) (pool-fix p))
      :return (if (< 0 p.lent) (pool (+ p.free 1) (- p.lent 1) p.broken) (pool-fix p))
      :break (if (< 0 p.lent) (pool p.free (- p.lent 1) (+ p.broken 1)) (pool-fix p))
      :mend (if (<= r.count p.broken)
                (pool (+ p.free r.count) p.lent (- p.broken r.count))
              (pool-fix p)))))
(defund serve-all (p rs) (if (endp rs) (pool-fix p) (serve-all (serve p (car rs)) (cdr rs))))
(decides ((natp n) (requests-p rs))
         (<= (pool->broken (serve-all (pool n 0 0) rs)) n)
         (< (pool->broken (serve-all (pool n 0 0) rs)) 3))

; A bug that only one sequence of inputs reaches
(defun unlock (stage keys)
  (if (endp keys)
      stage
    (unlock (if (equal (* 3 (car keys)) (+ 30003 (* 711 stage))) (+ stage 1) 0) (cdr keys))))
(decides ((integer-listp keys)) (<= (unlock 0 keys) (len keys)) (< (unlock 0 keys) 4))

; Stobjs, with an array of thousands of cells and one that is resized
(defstobj memory
  (word :type (array (signed-byte 16) (4096)) :initially 0)
  (trail :type (array (integer 0 *) (0)) :initially 0 :resizable t)
  (cursor :type (integer 0 4095) :initially 0))
(defun-nx store (x memory)
  (update-cursor (mod (+ (cursor memory) 1) 4096) (update-wordi (cursor memory) x memory)))
(defun-nx store-all (xs memory) (if (endp xs) memory (store-all (cdr xs) (store (car xs) memory))))
(decides ((memoryp memory) (signed-byte-p 16 x))
         (memoryp (store x memory))
         (memoryp (store (- x) memory)))
(decides ((memoryp memory) (natp i) (< i 4096))
         (implies (not (equal i (cursor memory))) (equal (wordi i (store x memory)) (wordi i memory)))
         (equal (wordi i (store x memory)) (wordi i memory)))
(decides ((memoryp memory) (natp i) (< i 4096))
         (< (wordi i memory) 32768)
         (not (and (equal i 3001) (equal (wordi i memory) -77))))
(decides ((memoryp memory) (natp n))
         (and (memoryp (resize-trail n memory)) (equal (trail-length (resize-trail n memory)) n))
         (equal (resize-trail n memory) memory))
(decides ((natp i) (< i 4096))
         (and (memoryp (create-memory)) (equal (wordi i (create-memory)) 0))
         (equal (wordi (+ i 1) (create-memory)) 0))
(decides ((memoryp memory) (words-p xs))
         (memoryp (store-all xs memory))
         (<= (cursor memory) (cursor (store-all xs memory))))

; Other ways to give the hint
(smtlink-defrule squares-by-defrule
  (implies (and (rationalp x) (rationalp y)) (<= (* 2 x y) (+ (* x x) (* y y))))
  :rule-classes nil
  :smtlink (:timeout 5))
(local (must-fail (smtlink-defrule no-rule (implies (rationalp x) (< 0 (* x x))) :rule-classes nil)))
(local (assert-event (equal (@ smtlink-counterexample) '((x . 0)))))
(defthm squares-by-instructions
  (implies (and (rationalp x) (rationalp y)) (<= (* 2 x y) (+ (* x x) (* y y))))
  :rule-classes nil
  :instructions (:promote (:smtlink :timeout 5)))
