; Each arithmetic rule, with refutations to accept and near misses to reject.
(in-package "SMTLINK")

(include-book "harness")

; Sums and constants: x < y, y < x, and a Boolean that says nothing.
(refutations (:real :real (:< 6 7) (:< 7 6) :bool (:< 6 0)) (8 9 10)
  (:accept ((:+ (:node 8) (:node 9))))
  (:accept ((:+ (:* 3/2 (:node 8)) (:* 3/2 (:node 9)))))
  (:accept ((:node 8) (:node 9) (:+ (:fact 0) (:fact 1))))
  (:reject "without a contradiction" ((:+ (:node 8) (:* 2 (:node 9)))))
  (:reject "without a contradiction" ((:+ (:node 8) (:node 9) 1)))
  (:reject "without a contradiction" ((:+ (:node 8) (:* -1 (:node 8)))))
  (:reject "without a contradiction" ((:* 0 (:node 8))))
  (:reject "without a contradiction" (-1 0 (:+) (:*)))
  (:reject "without a contradiction" ())
  (:reject "no earlier step" ((:node 8) (:+ (:fact 0) (:fact 1))))
  (:reject "no earlier step" ((:node 8) (:fact -1)))
  (:reject "no truth value" ((:node 11)))
  (:reject "states no fact" ((:node 10)))
  (:reject "states no fact" ((:node 99)))
  (:reject "positive integer" ((:node -8)))
  (:reject "no known rule" ((:trust)))
  (:reject "neither a number" ((:+ (:node 8) . 9)))
  (:reject "neither a number" (#c(0 1))))

; Strictness: x <= y and y <= x agree, until x /= y joins them.
(refutations (:real :real (:< 6 7) (:< 7 6) (:= 6 7)) (-8 -9 -10)
  (:accept ((:both (:node 10) (:both (:node 8) (:* -1 (:node 9))))))
  (:reject "without a contradiction" ((:+ (:node 8) (:node 9))))
  (:reject "without a contradiction" ((:both (:node 10) (:node 8))))
  (:reject "without a contradiction" ((:+ (:node 10) (:* -1 (:node 10)))))
  (:reject "different polynomials" ((:both (:node 10) (:both (:node 8) (:node 9))))))

; Products: 0 < x, 0 <= y, x*y < 0, and x*y <= 0.
(refutations (:real :real (:* 6 7) (:< 0 6) (:< 7 0) (:< 8 0) (:< 0 8)) (9 -10 11 -12)
  (:accept ((:+ (:node 11) (:* -1 (:node 9) (:node 10)))))
  (:reject "without a contradiction" ((:+ (:node 12) (:* (:node 9) (:node 10)))))
  (:reject "without a contradiction" ((:+ (:node 11) (:* (:node 9) (:poly (1 7)))))))

; Squares and written polynomials: x*x + 1 < 2x.
(refutations (:real (:* 6 6) (:+ 7 1) (:* 2 6) (:< 8 9)) (10)
  (:accept ((:+ (:node 10) (:square (:poly (1 6) (-1))))))
  (:accept ((:+ (:node 10) (:square (:poly (1/2 9) (-1 1))))))
  (:reject "without a contradiction" ((:+ (:node 10) (:square (:poly (1 6) (1))))))
  (:reject "without a contradiction" ((:+ (:node 10) (:poly (1 6 6) (-2 6) (1)))))
  (:reject "without a contradiction" ((:+ (:node 10) (:* (:poly (1 6) (-1)) (:poly (1 6) (-1))))))
  (:reject "no coefficient" ((:poly (x 6))))
  (:reject "not a number" ((:poly (1 x)))))

; Multiples of equations: x = 0, x*y = 1; and 0 <= x, which may not be multiplied so.
(refutations (:real :real (:* 6 7) (:= 6 0) (:= 8 1) (:< 6 0)) (9 10 -11)
  (:accept ((:+ (:node 10) (:* (:poly (-1 7)) (:node 9)))))
  (:reject "without a contradiction" ((:+ (:node 10) (:* (:poly (-1 7)) (:node 11))))))

; Cases: x*x < 0, by the sign of x.
(refutations (:real (:* 6 6) (:< 7 0)) (8)
  (:accept ((:suppose :>= (:poly (1 6)) (:+ (:node 8) (:* (:fact 0) (:fact 0))))
            (:+ (:node 8) (:* (:fact 0) (:fact 0)))))
  (:reject "without a contradiction"
           ((:suppose :>= (:poly (1 6)) (:+ (:node 8) (:* (:fact 0) (:fact 0))))))
  (:reject "without a contradiction"
           ((:suppose :>= (:poly (1 6))) (:+ (:node 8) (:* (:fact 0) (:fact 0)))))
  (:reject "no earlier step"
           ((:suppose :>= (:poly (1 6)) (:* (:fact 0) (:fact 0)) (:+ (:node 8) (:fact 1)))
            (:+ (:node 8) (:fact 1))))
  (:reject "no relation" ((:suppose :about (:poly (1 6))))))

; A numeric if: z = (if b 1 2), with z < 1.
(refutations (:bool (:if 6 1 2) (:< 7 1) :bool (:if 9 1 2)) (6 8)
  (:accept ((:+ (:node 7) (:node 8))))
  (:reject "no truth value" ((:node 10))))
(refutations (:bool (:if 6 1 2) (:< 1 7) (:< 7 2)) (-6 8 9)
  (:accept ((:+ (:node 7) (:node 9))))
  (:reject "without a contradiction" ((:+ (:* -1 (:node 7)) (:node 8)))))

; Rounding: 0 < n < 1 for an integer, a real, and ifs of each.
(refutations (:int (:< 0 6) (:< 6 1) :real (:< 0 9) (:< 9 1)) (7 8 10 11)
  (:accept ((:+ (:round (:node 7)) (:node 8))))
  (:accept ((:+ (:round (:+ (:node 7) 0)) (:round (:node 8)))))
  (:reject "without a contradiction" ((:+ (:round (:+ (:node 7) 1/2)) (:node 8))))
  (:reject "without a contradiction" ((:+ (:round (:* 2 (:node 7))) (:* 2 (:node 8)))))
  (:reject "integer variables" ((:round (:node 10))))
  (:reject "integer variables" ((:round (:* 1/2 (:node 7)))))
  (:reject "excludes negative" ((:round (:* -1 (:node 7))))))
(refutations (:bool 1/2 (:if 6 0 1) (:if 6 7 1) (:< 0 8) (:< 8 1) (:< 0 9)) (10 11 12)
  (:accept ((:+ (:round (:node 10)) (:node 11))))
  (:reject "integer variables" ((:round (:node 12)))))

; Remainders say nothing false alone, and refute n*n + n = 2k + 1.  13/2 names floor(n/2).
(refutations (:int) ()
  (:reject "without a contradiction" ((:+ (:remainder 6 2) (:shortfall 6 2))))
  (:reject "without a contradiction" ((:+ (:round (:remainder 6 2)) (:round (:shortfall 6 2)))))
  (:reject "without a contradiction" ((:both (:remainder 6 2) (:poly (1 6) (-2 13/2)))))
  (:reject "above 1" ((:remainder 6 1)))
  (:reject "above 1" ((:shortfall 6 5/2))))
(refutations (:int :int (:* 6 6) (:+ 8 6) (:* 2 7) (:+ 10 1) (:= 9 11)) (12)
  (:accept ((:suppose := (:remainder 6 2)
                      (:* 1/2 (:+ (:node 12) (:* (:fact 0) (:poly (1 6) (2 13/2) (1)))))
                      (:+ (:round (:fact 1)) (:* -1 (:fact 1))))
            (:both (:round (:fact 0)) (:* -1 (:round (:shortfall 6 2))))
            (:* 1/2 (:+ (:node 12) (:* (:fact 1) (:poly (1 6) (2 13/2) (2)))))
            (:+ (:round (:fact 2)) (:* -1 (:fact 2))))))

; Boxes: 0 <= x <= 1, with x < x*x (false there), x <= x*x (true at the ends) and
; x*x + 1/3 < x (false, but it takes degree 3 to see).
(refutations (:real (:* 6 6) (:< 6 0) (:< 1 6) (:< 6 7) (:< 7 6) 1/3 (:+ 7 12) (:< 13 6))
             (-8 -9 10 -11 14)
  (:accept ((:* -1 (:node 8)) (:* -1 (:node 9)) (:box (:node 10) (6 2 0 1))))
  (:accept ((:* -1 (:node 8)) (:* -1 (:node 9)) (:box (:node 10) (6 0 0 1))))
  (:accept ((:* -1 (:node 8)) (:* -1 (:node 9)) (:box (:node 14) (6 3 0 1))))
  (:reject "without a contradiction"
           ((:* -1 (:node 8)) (:* -1 (:node 9)) (:box (:node 14) (6 2 0 1))))
  (:reject "without a contradiction"
           ((:* -1 (:node 8)) (:* -1 (:node 9)) (:box (:node 11) (6 2 0 1))))
  (:reject "without a contradiction"
           ((:* -1 (:node 8)) (:* -1 (:node 9)) (:box (:node 10) (6 2 1 0))))
  (:reject "without a contradiction" ((:node 8) (:node 9) (:box (:node 10) (6 2 0 1))))
  (:reject "without a contradiction" ((:* -1 (:node 8)) (:box (:node 10) (6 2 0 nil))))
  (:reject "without a contradiction" ((:box (:node 10) (6 2 nil nil))))
  (:reject "without a contradiction" ((:box (:node 10) (6 2 0 1))))
  (:reject "without a contradiction" ((:box (:node 10))))
  (:reject "without a contradiction"
           ((:* -1 (:node 8)) (:* -1 (:node 9)) (:box (:node 10) (6 1000000000000 0 1)))))

; Open ends make a box strict: 0 < x < 1 with x <= x*x.
(refutations (:real (:* 6 6) (:< 0 6) (:< 6 1) (:< 7 6) (:< 1 6)) (8 9 -10 -11)
  (:accept ((:node 8) (:node 9) (:box (:node 10) (6 2 0 1))))
  (:reject "without a contradiction" ((:node 8) (:* -1 (:node 11)) (:box (:node 10) (6 2 0 1)))))

; Ends that are infinite, or depend on a later variable: 1 < x, 0 < y, x*y < 1, and 1 < y.
(refutations (:real :real (:* 6 7) (:< 1 6) (:< 0 7) (:< 8 1) (:< 1 7)) (9 10 11 12)
  (:accept ((:node 9) (:node 12) (:box (:node 11) (7 1 1 nil) (6 1 0 nil))))
  (:accept ((:node 9) (:node 10) (:node 11) (:+ (:fact 0) 1)
            (:box (:node 12) (7 1 1 (3 2)) (6 1 0 nil))))
  (:reject "without a contradiction"
           ((:node 9) (:node 10) (:node 11) (:poly (1 6))
            (:box (:node 12) (7 1 1 (3 2)) (6 1 0 nil))))
  (:reject "without a contradiction"
           ((:node 9) (:node 10) (:node 11) (:+ (:fact 0) 1)
            (:box (:node 12) (6 1 0 nil) (7 1 1 (3 2))))))

; Work that would not end, or would overflow the stack, is refused.
(defun nested (rule x n)
  (declare (xargs :mode :program))
  (if (zp n) x (nested rule (append rule (list x)) (- n 1))))

; Local, since GCL 2.7 cannot compile a constant this deep.
(make-event
 `(local
   (refutations (:real :real :real) ()
    (:reject "too large" (,(nested '(:square) 3 200)))
    (:reject "too large" (,(nested '(:square) '(:poly (1 6)) 200)))
    (:reject "too large" (,(nested '(:square) '(:poly (1 6) (1 7) (1 8) (1)) 200)))
    (:reject "too large" ((:poly (1 ,@(make-list 3000 :initial-element 6)))))
    (:reject "too deeply" (,(nested '(:+) 1 1100)))
    (:reject "too deeply" (,(nested '(:suppose :> (:poly (1 6))) 1 1100)))
    (:reject "without a contradiction"
             ((:square (:poly (1 6) (1 7) (1 8)))
              (:box (:fact 0) (8 500 0 0) (7 500 0 0) (6 500 0 0)))))))
