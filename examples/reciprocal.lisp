; A double-precision reciprocal by Newton's method, in the terms of rtl/rel11.
(in-package "RTL")
(include-book "../books/checked")
(include-book "rtl/rel11/lib/float" :dir :system)
(include-book "rtl/rel11/lib/round" :dir :system)

(defund fused (a b c) (rne (+ (* a b) c) 53))

; A straight line is within 1/17 of the reciprocal on [1, 2].
(defund seed (b) (fused -8/17 b 24/17))

(defund improve (b y) (fused (fused (- b) y 1) y y))

(defund reciprocal (b) (improve b (improve b (improve b (improve b (seed b))))))

(defthm reciprocal-is-a-double
  (exactp (reciprocal b) 53)
  :hints (("Goal" :smtlink nil)))

; Nearly all of the error is that of the last rounding.
(defthm reciprocal-is-accurate
  (implies (and (rationalp b) (<= 1 b) (<= b 2))
           (<= (abs (- 1 (* b (reciprocal b)))) (* 1001/1000 (expt 2 -53))))
  :rule-classes nil
  :hints (("Goal" :smtlink nil)))
