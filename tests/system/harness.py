"""What the system tests share: a scratch folder, the program, and ACL2 sessions."""

import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))
from acl2 import BOOKS, ROOT, SMTLINK, Acl2, children, descendants, lisp_string, status_field

TRUE_GOAL = "(implies (rationalp x) (<= (* 2 x) (+ 1 (* x x))))"
FALSE_GOAL = "(implies (rationalp x) (< (* 2 x) (+ 1 (* x x))))"
# Z3 sees at once that these curves leave no room, but the search for certificates does not reach
# their degree. With 400 for -33/16 the goal is false.
UNCERTIFIED_GOAL = """(implies (and (rationalp x) (rationalp y))
  (not (and (< (+ (* x x y) (* x x x x x y y y y) (* -1 x x y y y y y y)) 2)
            (< (+ (* 2 x x x x y y y y y y y) (* x x x x y y y) (* -1 x x x y y y y y y y y y y)) -1)
            (< (+ (* -1 y y y) (* 3 x x x x x x x x y y y y y y)) -1)
            (< (+ (* -3 x x x y y y y y y) (* 2 x) (* -2 x x)) -1)
            (< (+ (* x x x x y y y) (* 2 x x x y y y y y) (* x x x y y y y)) 1)
            (< (+ (* -1 x x x x y) (* 3 x x x x x y y y y y)) -33/16)
            (< (+ (* 3 x x) (* 2 x x y) (* -3 x y y)) 0))))"""
# With Z3 5 to guide it the search does reach them. This tube between lattice points never ends, so
# branching does not either. The same change makes it false.
if b"libz3.so.4" not in subprocess.check_output([SMTLINK, "z3-library"]):
    UNCERTIFIED_GOAL = """(implies (and (integerp x) (integerp y) (integerp z) (integerp w))
      (let ((u (+ (* 105 x) (* 71 y) (* 311 z) w)) (v (+ (* 131 x) (* -37 y) (* 17 z) (* 19 w))))
        (not (and (<= 27 (+ (* 11 u) (* 13 v))) (<= (+ (* 11 u) (* 13 v)) 45)
                  (<= -10 (- (* 7 u) (* 9 v))) (<= (+ (* 7 u) (* -9 v) -7) -33/16)))))"""
# Fourteen pigeons cannot keep a unit apart on a perch of twelve. Every strategy tries each order.
PIGEONS = " ".join(f"(rationalp x{i}) (<= 0 x{i}) (<= x{i} 12)" for i in range(14))
NEIGHBOURS = " ".join(f"(< (abs (- x{i} x{j})) 1)" for i in range(14) for j in range(i))
ENDLESS_GOAL = f"(implies (and {PIGEONS}) (or {NEIGHBOURS}))"


def smtlink(*arguments, program=SMTLINK, environment=None, **options):
    return subprocess.run(
        [program, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        timeout=600,
        env={**os.environ, **(environment or {})},
        check=False,
        **options,
    )


def is_running(pid):
    return status_field(pid, "State")[:1] not in ("", "Z", "X")


def engine_processes(acl2, role=None):
    """ROLE is "supervisor", "planner", "worker" or a program's name.

    A child has its parent's name for a moment after a fork, so roles go by ancestry instead.
    """
    everyone = list(filter(is_running, descendants(acl2.process.pid)))
    supervisors = [pid for pid in children(acl2.process.pid) if pid in everyone]
    # Oldest first. One with no input only keeps watch on its parent: see src/platform/posix.cc.
    crew = [pid for one in supervisors for pid in children(one) if Path(f"/proc/{pid}/fd/0").exists()]
    roles = {None: everyone, "supervisor": supervisors, "planner": crew[:1], "worker": crew[1:]}
    return roles.get(role, [pid for pid in everyone if status_field(pid, "Name") == role])


class SystemTest(unittest.TestCase):
    def scratch(self, name="scratch"):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory())) / name
        folder.mkdir()
        return folder

    def session(self, book="trusted", books=BOOKS, **options):
        acl2 = self.enterContext(Acl2(**options))
        acl2.include(book, books)
        return acl2

    def eventually(self, condition, seconds=20):
        deadline = time.monotonic() + seconds
        while not (result := condition()):
            self.assertLess(time.monotonic(), deadline, "the condition never held")
            time.sleep(0.02)
        return result

    def assert_all_end(self, pids):
        self.assertTrue(pids)
        self.eventually(lambda: not any(map(is_running, pids)))

    def assert_says(self, output, text):
        """ACL2 breaks lines where it likes."""
        self.assertIn(text, " ".join(output.split()))

    def assert_unspoilt(self, acl2):
        self.assertFalse(acl2.proves(FALSE_GOAL), acl2.output)
        self.assert_says(acl2.output, "counterexample, which ACL2 confirmed")
        self.assertTrue(acl2.proves(TRUE_GOAL), acl2.output)
