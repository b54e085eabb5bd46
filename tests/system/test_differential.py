"""Whatever the trusted path proves of a random core goal, ACL2's own evaluator must find true."""

import random

from harness import SystemTest

VARIABLES = ("x", "y", "z")
NUMBERS = ("0", "1", "-1", "2", "1/2", "-3/4", "#c(0 1)", "#c(1 -2)")
OTHERS = ("nil", "t", "dog", ":cat", '"s"', "#\\a", "(1 . 2)", "(nil)")
RECOGNISERS = ("rationalp", "integerp", "booleanp", "acl2-numberp")

EVALUATOR = """
(defun first-falsifier (term points state)
  (declare (xargs :mode :program :stobjs state))
  (if (endp points)
      (value nil)
    (er-let* ((result (trans-eval `(let ,(pairlis$ '(x y z) (pairlis$ (kwote-lst (car points)) nil))
                                     (declare (ignorable x y z))
                                     ,term)
                                  'differential state nil)))
      (if (cdr result)
          (first-falsifier term (cdr points) state)
        (er soft 'differential "False at ~x0." (car points))))))"""


class Goals:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def term(self, depth):
        choose = self.random.choice
        if depth == 0 or self.random.random() < 0.2:
            return choose([*VARIABLES * 2, "'" + choose(NUMBERS), "'" + choose(NUMBERS + OTHERS)])
        a, b = self.term(depth - 1), self.term(depth - 1)
        test = self.test(depth - 1)
        return choose([f"(+ {a} {b})", f"(* {a} {b})", f"(* {a} {a})", f"(- {a})", f"(/ {a})",
                       f"(if {test} {a} {b})", test])

    def test(self, depth):
        a, b = self.term(depth), self.term(depth)
        recogniser = self.random.choice(RECOGNISERS)
        return self.random.choice(
            [f"(< {a} {b})", f"(<= {a} {b})", f"(equal {a} {b})", f"({recogniser} {a})", f"(not {a})"]
        )

    def near_identity(self):
        """True of rationals, or nearly, and so where a careless translation goes wrong."""
        a, b = self.term(1), self.term(1)
        return self.random.choice(
            [f"(equal (+ {a} 0) {a})", f"(equal (- (- {a})) {a})", f"(<= 0 (* {a} {a}))",
             f"(equal (* {a} (/ {a})) 1)", f"(or (< {a} {b}) (< {b} {a}) (equal {a} {b}))",
             f"(implies (< {a} {b}) (<= (+ {a} 1) {b}))", f"(equal (equal {a} {b}) (equal (- {a} {b}) 0))",
             f"(implies (and (< 0 {a}) (< 0 {b})) (< 0 (* {a} {b})))", f"(equal (if {a} t nil) {a})"]
        )

    def goal(self):
        choose = self.random.choice
        types = [f"({choose(RECOGNISERS)} {v})" for v in VARIABLES if self.random.random() < 0.6]
        claim = choose([self.near_identity(), f"(or {self.test(2)} {self.test(1)})"])
        return f"(implies (and {' '.join(types)}) {claim})"

    def points(self, count):
        pools = (NUMBERS[:4], NUMBERS, NUMBERS + OTHERS, NUMBERS + OTHERS[:2])
        return " ".join(
            "(" + " ".join(self.random.choice(self.random.choice(pools)) for _ in VARIABLES) + ")"
            for _ in range(count)
        )


class DifferentialTest(SystemTest):
    def test_proved_goals_are_true_at_random_points(self):
        goals = Goals(seed=2015)
        acl2 = self.session()
        acl2.require(EVALUATOR)
        acl2.run("(set-guard-checking :none)")
        acl2.require(f"(defconst *points* '({goals.points(300)}))")
        self.assertFalse(acl2.succeeds("(first-falsifier '(equal (+ x 0) x) *points* state)"))
        proved = refuted = 0
        for _ in range(500):
            goal = goals.goal()
            # With :do-not, only Smtlink can have proved the goal.
            if acl2.proves(goal, "(:timeout 1) :do-not '(preprocess simplify)"):
                proved += 1
                check = f"(first-falsifier '{goal} *points* state)"
                self.assertTrue(acl2.succeeds(check), goal + acl2.output)
            else:
                refuted += "confirmed" in acl2.output
        self.assertGreater(proved, 100)
        self.assertGreater(refuted, 100)
