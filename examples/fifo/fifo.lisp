; A FIFO in a stobj, in a package of its own.  Smtlink proves its guards and its invariant.
(in-package "FIFO")
(include-book "../../books/checked")
(include-book "std/testing/must-fail" :dir :system)
(set-smtlink-options :timeout 20)

(defstobj queue
  (slot :type (array (unsigned-byte 8) (1024)) :initially 0)
  (front :type (integer 0 1023) :initially 0)
  (back :type (integer 0 1023) :initially 0)
  (used :type (integer 0 1024) :initially 0))

; A byte is dropped if the queue is full.
(defund enqueue (item queue)
  (declare (xargs :stobjs queue :guard (unsigned-byte-p 8 item) :guard-hints (("Goal" :smtlink nil))))
  (if (< (used queue) 1024)
      (let* ((queue (update-sloti (back queue) item queue))
             (queue (update-back (mod (+ (back queue) 1) 1024) queue)))
        (update-used (+ (used queue) 1) queue))
    queue))

(defund dequeue (queue)
  (declare (xargs :stobjs queue :guard-hints (("Goal" :smtlink nil))))
  (if (< 0 (used queue))
      (let ((queue (update-front (mod (+ (front queue) 1) 1024) queue)))
        (update-used (- (used queue) 1) queue))
    queue))

; An event is a byte to put in, or NIL to take one out.
(defund events-p (events)
  (declare (xargs :guard t))
  (or (atom events)
      (and (or (null (car events)) (unsigned-byte-p 8 (car events))) (events-p (cdr events)))))

(defund run (events queue)
  (declare (xargs :stobjs queue :guard (events-p events) :guard-hints (("Goal" :smtlink nil))))
  (if (atom events)
      queue
    (let ((queue (if (car events) (enqueue (car events) queue) (dequeue queue))))
      (run (cdr events) queue))))

(defund in-step-p (queue)
  (declare (xargs :stobjs queue))
  (equal (back queue) (mod (+ (front queue) (used queue)) 1024)))

(defthm run-keeps-the-pointers-in-step
  (implies (and (queuep queue) (in-step-p queue) (events-p events))
           (and (queuep (run events queue)) (in-step-p (run events queue))))
  :hints (("Goal" :smtlink nil)))

; Equal pointers do not mean that the queue is empty.  The counterexample is a full one.
(local (acl2::must-fail
        (thm (implies (and (queuep queue) (in-step-p queue) (equal (front queue) (back queue)))
                      (equal (used queue) 0))
             :hints (("Goal" :smtlink nil)))))
(local (assert-event (equal (nth 3 (cdr (assoc 'queue (@ smtlink-counterexample)))) 1024)))
