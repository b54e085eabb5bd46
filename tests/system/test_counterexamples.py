"""A counterexample speaks in the user's terms, and can be pasted back."""

import random
import re

from harness import BOOKS, Acl2, SystemTest, smtlink

TYPES = """(include-book "centaur/fty/top" :dir :system)
(fty::defprod cell ((tag characterp) (name stringp) (level integerp)))
(fty::deflist cells :elt-type cell :true-listp nil)
(fty::deftagsum shape (:dot ()) (:pair ((left shape) (right shape))) (:boxed ((cell cell))))
(fty::defalist ledger :key-type symbolp :val-type cell-p)
(defun bytes-p (xs) (or (atom xs) (and (signed-byte-p 8 (car xs)) (bytes-p (cdr xs)))))
(defun total (xs) (if (atom xs) 0 (+ (car xs) (total (cdr xs)))))
(defstobj rom (page :type (array (unsigned-byte 8) (2000)) :initially 0))"""
# Each is false for any N from 1 to 200.
GOALS = [
    "(implies (characterp x) (not (equal (char-code x) (- {n} 1))))",
    "(implies (and (cells-p x) (< (mod {n} 4) (len x))) (true-listp x))",
    "(implies (cell-p x) (not (equal (char-code (cell->tag x)) (mod {n} 32))))",
    "(implies (and (ledger-p x) (consp x)) (< (cell->level (cdar x)) {n}))",
    "(implies (shape-p x) (< (shape-count x) (+ 3 (mod {n} 5))))",
    "(implies (bytes-p x) (< (total x) (* 100 {n})))",
    "(implies (romp x) (< (pagei (* 9 {n}) x) {n}))",
    "(implies (and (rationalp x) (< 1 (* {n} x))) (< (+ 1 (expt 1/3 (* 2 {n}))) (* {n} x)))",
]


class CounterexampleTest(SystemTest):
    @classmethod
    def setUpClass(cls):
        cls.acl2 = cls.enterClassContext(Acl2())
        cls.acl2.include("checked", BOOKS)
        cls.acl2.run(TYPES)

    def refute(self, goal):
        self.assertFalse(self.acl2.proves(goal))
        output = self.acl2.output
        self.assert_says(output, "counterexample, which ACL2 confirmed")
        return output[output.index("Counterexample:") : output.index("ACL2 Error")]

    def test_what_is_printed_is_the_value_that_acl2_confirmed(self):
        chance = random.Random(1)
        for goal in [each.format(n=chance.randint(1, 200)) for each in GOALS * 2]:
            with self.subTest(goal):
                message = self.refute(goal)
                self.assertLess(len(message.strip().splitlines()), 40, message)
                pasted = re.sub(r" \((#x|about ).*\)$", "", re.search(r"^  x = (.*)$", message, re.M)[1])
                self.acl2.require(f"(assert-event (equal {pasted}\n (cdr (assoc 'x (@ smtlink-counterexample)))))")

    def test_the_operation_that_overflowed_is_named_with_its_lets(self):
        output = self.acl2.run("""(defun mix (a b)
          (declare (xargs :guard (and (signed-byte-p 16 a) (signed-byte-p 16 b) (< a 0) (< b 0))
                          :guard-hints (("Goal" :smtlink nil))))
          (let* ((left (the (signed-byte 20) (* 15 a))) (right (the (signed-byte 20) (* 2 b))))
            (the (signed-byte 20) (+ left right))))""")
        for text in ("(signed-byte-p 20 (+ left right))", "left = (* 15 a) = -", "right = (* 2 b) = -", " in 16 bits)"):
            self.assert_says(output, text)
        self.assertNotIn("#x-", output)

    def test_a_costly_constant_is_named_as_the_trouble(self):
        self.acl2.run("(defun slow (n) (if (zp n) 1 (+ (slow (- n 1)) (slow (- n 1)))))")
        self.assertFalse(self.acl2.proves("(implies (rationalp x) (< (slow 90) x))", "(:timeout 5)"))
        self.assert_says(self.acl2.output, "Evaluation gave up")

    def test_a_repair_of_an_integer_is_exact(self):
        self.assert_says(self.refute("(implies (characterp c) (< (char-code c) 200))"), "(<= (CHAR-CODE C) 255)")

    def test_a_deadline_that_is_too_early_gets_a_later_one(self):
        self.acl2.run("(defun fade (x n) (if (zp n) x (fade (* 4/5 x) (- n 1))))")
        message = self.refute("(implies (and (rationalp x) (<= (abs x) 1) (natp n) (<= 15 n)) (<= (abs (fade x n)) 1/100))")
        self.assert_says(message, "The steps of fade:")
        self.assert_says(message, "Smtlink has proved the goal true if: (<= 21 N)")

    def test_the_default_hint_shows_counterexamples_only_on_request(self):
        goal = "(thm (implies (and (rationalp x) (rationalp y)) (< (* x y) (* x x))) :hints ((smtlink-default-hint {})))"
        self.assertNotIn("Counterexample:", self.acl2.run(goal.format("")))
        self.assertIn("Counterexample:", self.acl2.run(goal.format(":counterexamples t")))

    def test_certify_shows_the_whole_message_and_counts_only_own_books(self):
        folder = self.scratch()
        names = " ".join(f"x{i}" for i in range(50))
        (folder / "wide.lisp").write_text(f"""(in-package "ACL2") (include-book "checked" :dir :smtlink :ttags :all)
            (defthm wide (< (+ {names}) 1) :rule-classes nil :hints (("Goal" :smtlink nil)))""")
        output = smtlink("certify", "wide", cwd=folder).stdout
        for text in ("Counterexample:", "x49 = ", "This is false:", "[1/1]"):
            self.assertIn(text, output)
