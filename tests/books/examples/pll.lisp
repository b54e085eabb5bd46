; The hypotheses of each claim about the phase-locked loop hold of a concrete design, and the
; claims' constants cannot be tightened at will.
(in-package "ACL2")
(include-book "../../../examples/pll/top")

(assert-event (and (nominal-design-p 1 1/10000) (not (nominal-design-p 2 0))))

(defthm a-swing-shrinks
  (< (phase-after-sweep 1279 -640 1/10 1 1/10000) 0)
  :rule-classes nil
  :hints (("Goal" :in-theory (disable phase-after-sweep (phase-after-sweep))
           :use (:instance swings-shrink (n 640) (phase 1/10) (v 1) (dv 1/10000)))))

(assert-event (and (within-p '(3 . 1/1000) 3 1/1000)
                   (not (within-p '(3 . 1/1000) 2 1/2000))
                   (within-p (state-after 8 '(3 . 1/1000) 1 1/10000) 2 1/2000)))

(assert-event (and (within-p '(640 . 1/2) 640 1/2)
                   (not (within-p (state-after 630 '(640 . 1/2) 1 1/10000) 3 1/1000))
                   (within-p (state-after 700 '(640 . 1/2) 1 1/10000) 3 1/1000)))

; A swing from -2 need not shrink.
(assert-event (> (phase-after-sweep 3 -2 1/10 1 1/10000) 0))
