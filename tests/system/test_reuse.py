"""A book that searches tries its recording first."""

import re
import unittest

from harness import BOOKS, SystemTest, smtlink

SQUARES = """
(defund square (x) (* x x))
(defthm two-squares
  (implies (and (rationalp x) (rationalp y)) (<= (* 2 x y) (+ (square x) (square y))))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
(defun doubles (n acc) (if (zp n) acc (doubles (- n 1) (+ acc 2))))
(defthm doubles-add-up
  (implies (natp n) (equal (doubles n 0) (* 2 n)))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
"""

# The engine uses the second corollary by a subgoal, since no theorem states it alone.
RULE = """
(encapsulate (((gain *) => *))
  (local (defun gain (x) (declare (ignore x)) 1))
  (defthm gain-is-rational (rationalp (gain x)) :rule-classes :type-prescription)
  (defthm NAME (and (<= 1 (gain x)) (<= (gain x) 2))
    :rule-classes ((:linear :corollary (<= 1 (gain x))))))
(defthm gain-grows (<= (gain x) (* (gain x) (gain x)))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
"""


class ReuseTest(SystemTest):
    entry = "checked"

    def setUp(self):
        self.folder = self.scratch()
        self.recording = self.folder / "book.smtlink"

    def certify(self, text, *flags):
        """Returns whether it certified, and how many proofs the engine found."""
        (self.folder / "book.lisp").write_text(
            f'(in-package "ACL2")\n(include-book "{BOOKS}/{self.entry}" :ttags :all)\n{text}')
        result = smtlink("certify", "-f", *flags, "book", cwd=self.folder)
        self.log = (self.folder / "book.cert.out").read_text()
        return result.returncode == 0, self.log.count("Smtlink found the proof")

    def test_only_what_changed_is_searched_for(self):
        self.assertEqual(self.certify(SQUARES), (True, 2))
        self.assertEqual(self.certify(SQUARES, "--record"), (True, 0))
        self.assertEqual(self.certify(SQUARES.replace("(* x x))", "(+ 1 (* x x)))")), (True, 1))
        self.assertEqual(self.certify(SQUARES.replace("(* x x))", "(* x x x))")), (False, 0))
        self.assert_says(self.log, "counterexample, which ACL2 confirmed")
        self.entry = "top"
        self.assertEqual(self.certify(SQUARES), (True, 0))
        self.assertEqual(self.certify("(set-smtlink-options :profile t)" + SQUARES), (True, 2))

    def test_damage_costs_only_a_search(self):
        self.certify(SQUARES, "--record")
        whole = self.recording.read_text()
        first, second = re.findall(r'^"\S+" (\d+) ', whole, re.MULTILINE)
        swapped = whole.replace(first, "@").replace(second, first).replace("@", second)
        for damaged, searches in ((swapped, 2), (whole.replace("SQUARE ", "CUBE ", 1), 1),
                                  (whole[:len(whole) - 40], 1), ("\0\xff(", 2),
                                  (whole.replace("recording 2", "recording 99"), 2)):
            with self.subTest(damaged=damaged[:80]):
                self.recording.write_text(damaged, encoding="latin-1")
                self.assertEqual(self.certify(SQUARES), (True, searches))

    def test_an_entry_whose_subgoal_would_fail_is_passed_over(self):
        self.assertEqual(self.certify(RULE.replace("NAME", "bounds"), "--record"), (True, 0))
        self.assertIn(":LINEAR BOUNDS", self.recording.read_text())
        self.assertEqual(self.certify(RULE.replace("NAME", "limits")), (True, 1))

    def test_a_list_lemma_is_reused_while_the_list_is_uniform(self):
        text = """
        (defun digit-listp (x) (if (atom x) (null x) (and {} (digit-listp (cdr x)))))
        (defthm nth-digit (implies (and (digit-listp x) (natp i) (< i (len x))) (integerp (nth i x)))
          :rule-classes nil :hints (("Goal" :smtlink nil)))
        (defthm nth-integer (implies (and (integer-listp x) (< (nfix i) (len x))) (nth i x))
          :rule-classes nil :hints (("Goal" :smtlink nil)))""".format
        self.assertEqual(self.certify(text("(natp (car x)) (< (car x) 10)"), "--record"), (True, 0))
        self.assertIn("UNIFORM-LISTP", self.recording.read_text())
        self.assertEqual(self.certify(text("(natp (car x)) (< (car x) (len x))")), (True, 1))

    def test_cases_of_an_induction_and_the_default_hint_are_reused(self):
        text = """
        (defun up (n) (if (zp n) 0 (+ n (up (- n 1)))))
        (defthm up-bound (implies (natp n) (<= (up n) (* n n)))
          :rule-classes nil :hints (("Goal" :smtlink (:induct (up n)))))
        (defthm by-default
          (implies (and (rationalp x) (rationalp y)) (<= (* 2 x y) (+ (* x x) (* y y))))
          :rule-classes nil :hints ((smtlink-default-hint)))"""
        self.assertEqual(self.certify(text, "--record"), (True, 0))
        certified, searches = self.certify(text.replace("0 (+ n", "0 (+ -1 n"))
        self.assertTrue(certified and searches > 0, self.log)


if __name__ == "__main__":
    unittest.main()
