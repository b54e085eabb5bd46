; Sets of signs, as masks: 1 for negative, 2 for zero and 4 for positive.
(in-package "SMTLINK")

(defund may-be-negative (signs)
  (declare (xargs :guard t))
  (case signs ((1 3 5 7) t) (otherwise nil)))

(defund may-be-zero (signs)
  (declare (xargs :guard t))
  (case signs ((2 3 6 7) t) (otherwise nil)))

(defund may-be-positive (signs)
  (declare (xargs :guard t))
  (case signs ((4 5 6 7) t) (otherwise nil)))

(defund make-signs (negative zero positive)
  (declare (xargs :guard t))
  (if negative
      (if zero (if positive 7 3) (if positive 5 1))
    (if zero (if positive 6 2) (if positive 4 0))))

(defthm members-of-make-signs
  (and (iff (may-be-negative (make-signs negative zero positive)) negative)
       (iff (may-be-zero (make-signs negative zero positive)) zero)
       (iff (may-be-positive (make-signs negative zero positive)) positive))
  :hints (("Goal" :in-theory (enable make-signs))))

(defund has-sign (x signs)
  (declare (xargs :guard (rationalp x)))
  (cond ((< x 0) (may-be-negative signs))
        ((< 0 x) (may-be-positive signs))
        (t (may-be-zero signs))))

(defund signs-of (x)
  (declare (xargs :guard (rationalp x)))
  (cond ((< x 0) 1) ((< 0 x) 4) (t 2)))

(defund signs-named (relation)
  (declare (xargs :guard t))
  (case relation (:< 1) (:= 2) (:<= 3) (:> 4) (:/= 5) (:>= 6) (otherwise nil)))

(defund signs-sum (a b)
  (declare (xargs :guard t))
  (make-signs (or (may-be-negative a) (may-be-negative b))
              (or (and (may-be-zero a) (may-be-zero b))
                  (and (may-be-negative a) (may-be-positive b))
                  (and (may-be-positive a) (may-be-negative b)))
              (or (may-be-positive a) (may-be-positive b))))

(defund signs-product (a b)
  (declare (xargs :guard t))
  (make-signs (or (and (may-be-negative a) (may-be-positive b))
                  (and (may-be-positive a) (may-be-negative b)))
              (or (may-be-zero a) (may-be-zero b))
              (or (and (may-be-negative a) (may-be-negative b))
                  (and (may-be-positive a) (may-be-positive b)))))

(defund signs-square (a)
  (declare (xargs :guard t))
  (make-signs nil (may-be-zero a) (or (may-be-negative a) (may-be-positive a))))

(defund signs-meet (a b)
  (declare (xargs :guard t))
  (make-signs (and (may-be-negative a) (may-be-negative b))
              (and (may-be-zero a) (may-be-zero b))
              (and (may-be-positive a) (may-be-positive b))))

(defund signs-join (a b)
  (declare (xargs :guard t))
  (make-signs (or (may-be-negative a) (may-be-negative b))
              (or (may-be-zero a) (may-be-zero b))
              (or (may-be-positive a) (may-be-positive b))))

(defund signs-complement (a)
  (declare (xargs :guard t))
  (make-signs (not (may-be-negative a)) (not (may-be-zero a)) (not (may-be-positive a))))

(local (in-theory (enable has-sign signs-of signs-sum signs-product signs-square signs-meet
                          signs-join signs-complement)))

(defthm has-sign-basics
  (and (has-sign x 7)
       (not (has-sign x 0))
       (has-sign x (signs-of x))
       (iff (has-sign x (signs-meet a b)) (and (has-sign x a) (has-sign x b)))
       (iff (has-sign x (signs-join a b)) (or (has-sign x a) (has-sign x b)))
       (iff (has-sign x (signs-complement a)) (not (has-sign x a)))))

(defthm has-sign-of-sum
  (implies (and (has-sign x a) (has-sign y b) (rationalp x) (rationalp y))
           (has-sign (+ x y) (signs-sum a b))))

(defthm has-sign-of-product
  (implies (and (has-sign x a) (has-sign y b) (rationalp x) (rationalp y))
           (has-sign (* x y) (signs-product a b)))
  :hints (("Goal" :nonlinearp t :cases ((equal x 0) (equal y 0)))))

(defthm has-sign-of-square
  (implies (and (has-sign x a) (rationalp x))
           (has-sign (* x x) (signs-square a)))
  :hints (("Goal" :nonlinearp t :cases ((equal x 0)))))
