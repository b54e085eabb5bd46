"""Z3's word: when it is taken, what it prints, and that a wrong one proves nothing."""

import collections
import random

from harness import TRUE_GOAL, UNCERTIFIED_GOAL, SystemTest, smtlink
from planted import FAILURES_TO_PROVE, QUIET, verdict

WARNING = "has no certificate, and rests on Z3's word"
PINNED_SQUARE = """(implies (and (rationalp x) (rationalp u) (rationalp z)
                                 (<= (* x x) (+ 1 (* u u))) (>= (* x x) (+ 1 (* u u)))
                                 (<= (* (- z x) (- z x)) (+ 1 (* u u))))
                            (<= z 0))"""
# The first seeds on which one run of Z3 4.8.12's nlsat is wrong.
MISJUDGED = (486, 2148, 2382, 3552, 3774, 4188, 4560, 4723, 5233, 5400, 5785, 6445)


def misjudged_beside_a_subset_sum(copies, size):
    """A false goal. Wrong runs refute one of the copies at once, and right runs stall on the sum."""
    names, facts = [], []
    for i in range(copies):
        m, v, p, q = (f"{letter}{i}" for letter in "mvpq")  # 1/2, 0, 1 and -1 will do.
        names += [m, v, p, q]
        facts += [f"(< 0 {m})", *(f"(equal (* {x} {x}) (+ 1 (* {v} {v})))" for x in (p, q))]
        facts.append(f"(equal (* {m} (- {p} {q})) 1)")
    draw = random.Random(1)
    items = [(draw.randint(0, 1), draw.randint(2 ** (size - 1), 2**size)) for _ in range(size)]
    names += [f"x{i}" for i in range(size)]
    facts += [f"(equal (* x{i} x{i}) x{i})" for i in range(size)]
    total = sum(chosen * weight for chosen, weight in items)
    summed = "(+ " + " ".join(f"(* {weight} x{i})" for i, (_, weight) in enumerate(items)) + ")"
    facts += [f"(<= {total} {summed})", f"(<= {summed} {total + 1})"]
    return f"(not (and {' '.join(f'(rationalp {x})' for x in names)} {' '.join(facts)}))"


class LastResortTest(SystemTest):
    def test_an_ordinary_proof_is_checked(self):
        for book in ("trusted", "top"):
            acl2 = self.session(book)
            self.assertTrue(acl2.proves(TRUE_GOAL))
            self.assertIn("CHECKED-PROCESSOR", acl2.output)
            self.assertNotIn("TRUSTED-PROCESSOR", acl2.output)
            self.assertNotIn(WARNING, acl2.output)

    def test_checked_takes_no_word_and_recommends_none(self):
        acl2 = self.session("checked")
        self.assertFalse(acl2.proves(UNCERTIFIED_GOAL, "(:timeout 3)"))
        self.assert_says(acl2.output, "No counterexample and no certificate was found")
        self.assertNotRegex(acl2.output, "trusted|is true")

    def test_certify_lists_the_theorems_that_took_it(self):
        folder = self.scratch()
        theorem = '(defthm {} {} :rule-classes nil :hints (("Goal" :smtlink (:timeout 6))))\n'.format
        (folder / "book.lisp").write_text(
            '(in-package "ACL2")\n(include-book "trusted" :dir :smtlink)\n'
            + theorem("easy", TRUE_GOAL)
            + f"(with-output :off :all {theorem('hard', UNCERTIFIED_GOAL)})"
        )
        for summary in ("1 certified", "0 certified"):
            result = smtlink("certify", "book", cwd=folder)
            self.assertEqual(result.returncode, 0, result.stdout)
            self.assertIn(f"rest on Z3's word:\n  book.lisp: HARD\n{summary}", result.stdout)
        self.assertIn(f"Smtlink warning: HARD {WARNING}", (folder / "book.cert.out").read_text())
        self.assertEqual(smtlink("certify", "--record", "book", cwd=folder).returncode, 1)
        self.assertIn("book.lisp: HARD\n1 certified", smtlink("certify", "book", cwd=folder).stdout)
        (folder / "book.cert.out").unlink()
        result = smtlink("certify", "book", cwd=folder)
        self.assertIn("may rest on Z3's word. Certify them with -f:\n  book.lisp\n0 certified", result.stdout)

    def test_a_hard_part_does_not_silence_the_veto(self):
        acl2 = self.session("trusted")
        self.assertFalse(acl2.proves(misjudged_beside_a_subset_sum(3, 30), "(:timeout 15)"))
        self.assertNotIn(WARNING, acl2.output)

    def test_a_wrong_unsat_hides_no_counterexample(self):
        for book in ("trusted", "checked"):
            acl2 = self.session(book)
            self.assertFalse(acl2.proves(PINNED_SQUARE))
            self.assert_says(acl2.output, "counterexample, which ACL2 confirmed")

    def test_no_planted_goal_is_proved(self):
        acl2 = self.session()
        acl2.run(QUIET)
        counts = collections.Counter(verdict(acl2, seed) for seed in (*range(240), *MISJUDGED))
        self.assertLessEqual(set(counts), set(FAILURES_TO_PROVE), counts)
        self.assertGreater(counts["refuted"], 0.9 * counts.total())

    def test_planted_goals_catch_a_single_run_of_nlsat(self):
        acl2 = self.session("custom")
        if "4.8.12" not in smtlink("doctor").stdout:
            self.skipTest("another Z3 is wrong on other seeds")
        hint = ':smtlink-custom (:timeout 2 :solver (:tactics ("qfnra-nlsat")))'
        self.assertIn("proved", [verdict(acl2, seed, hint) for seed in MISJUDGED])
