"""The budget of work: the same search on any machine, and a limit on everything."""

import contextlib
import os
import re
import signal
import subprocess
import sys
import unittest

from harness import (BOOKS, ENDLESS_GOAL, TRUE_GOAL, SystemTest, engine_processes, smtlink,
                     status_field)

BOOK = """
(defun filter (xs y) (if (atom xs) y (filter (cdr xs) (+ (* 3/4 y) (* 1/4 (car xs))))))
(defun small-listp (xs)
  (or (atom xs) (and (rationalp (car xs)) (<= (abs (car xs)) 1) (small-listp (cdr xs)))))
(defthm filter-is-bounded (implies (small-listp xs) (<= (abs (filter xs 0)) 1))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
(defthm three-cubes
  (implies (and (rationalp a) (rationalp b) (rationalp c) (<= 0 a) (<= 0 b) (<= 0 c))
           (<= (* 3 a b c) (+ (* a a a) (* b b b) (* c c c))))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
(defthm carries
  (implies (and (unsigned-byte-p 16 a) (unsigned-byte-p 16 b))
           (equal (+ a b) (+ (logxor a b) (* 2 (logand a b)))))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
"""
LISTS = """
(defun total (x) (if (consp x) (+ (car x) (total (cdr x))) 0))
(defun upto (n acc) (if (zp n) acc (upto (- n 1) (cons (- n 1) acc))))
(defconst *numbers* (upto 2800 nil))
"""
SQUARING = "(defun squared (n x) (if (zp n) x (squared (- n 1) (* x x))))"


def on_one_core():
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


@contextlib.contextmanager
def busy_core():
    with subprocess.Popen([sys.executable, "-c", "while True: pass"], preexec_fn=on_one_core) as spin:
        try:
            yield
        finally:
            spin.kill()


class BudgetTest(SystemTest):
    def record(self, **options):
        folder = self.scratch()
        (folder / "book.lisp").write_text(f'(in-package "ACL2")\n(include-book "{BOOKS}/replay"){BOOK}')
        result = smtlink("certify", "--record", "book", cwd=folder, **options)
        self.assertEqual(result.returncode, 0, result.stdout)
        return (folder / "book.smtlink").read_bytes()

    def test_a_recording_is_the_same_on_a_busy_core(self):
        idle = self.record()
        with busy_core():
            self.assertEqual(self.record(preexec_fn=on_one_core), idle)

    def test_a_proof_reports_the_same_work_each_time(self):
        acl2 = self.session("checked")
        acl2.require(SQUARING)
        goal = "(implies (and (rationalp x) (natp n) (< 1 x)) (< 1 (squared n x)))"
        reports = set()
        for _ in range(3):
            self.assertTrue(acl2.proves(goal), acl2.output)
            reports.add(re.search(r"with [\d.]+ units of work, of its 30000", acl2.output).group())
            self.assertNotIn("most of its budget", acl2.output)
            self.assertTrue(acl2.proves(TRUE_GOAL))
        self.assertEqual(len(reports), 1, reports)

    def test_the_profile_names_each_strategy_and_solver(self):
        acl2 = self.session("checked")
        self.assertTrue(acl2.proves(TRUE_GOAL, "(:profile t)"))
        self.assertRegex(acl2.output, r"refinement +1 +[\d.]+ +[\d.]+ +proved")
        self.assertRegex(acl2.output, r"certificate search +1 +[\d.]+ +[\d.]+ +a certificate")

    def test_the_length_of_a_proof_counts(self):
        acl2 = self.session("checked")
        acl2.run(LISTS)
        goal = "(implies (rationalp x) (equal (total (cons x *numbers*)) (+ x {})))"
        self.assertFalse(acl2.proves(goal.format(2800 * 2799 // 2), "(:timeout 2)"))
        self.assert_says(acl2.output, "too long for ACL2 to check within :timeout")
        self.assertTrue(acl2.proves(goal.format(2800 * 2799 // 2), "(:timeout 5)"), acl2.output)
        self.assert_says(acl2.output, "Smtlink warning: THM used most of its budget")
        self.assertFalse(acl2.proves(goal.format(0)))
        self.assert_says(acl2.output, "counterexample, which ACL2 confirmed")

    def test_a_vast_degree_is_refused_unless_it_does_not_matter(self):
        acl2 = self.session("checked")
        acl2.require(SQUARING)
        self.assertTrue(acl2.proves("(implies (rationalp x) (<= 0 (squared 100 x)))"), acl2.output)
        self.assertFalse(acl2.proves("(implies (and (rationalp x) (< 1 x)) (< (squared 100 x) 5))"))
        self.assert_says(acl2.output, "whose degree is above")

    def test_no_paused_solver_outlives_acl2(self):
        acl2 = self.session("checked")
        acl2.send(f'(thm {ENDLESS_GOAL.replace("(<= x0 12)", "(<= (* x0 x0) 144)")}'
                  ' :hints (("Goal" :smtlink nil)))')

        def with_one_paused():
            processes = engine_processes(acl2)
            return any(status_field(pid, "State")[:1] == "T" for pid in processes) and processes

        processes = self.eventually(with_one_paused)
        acl2.process.send_signal(signal.SIGKILL)
        self.assert_all_end(processes)


if __name__ == "__main__":
    unittest.main()
