"""Recording a book, and certifying it again with no trust tag and no engine."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
SMTLINK = HERE.parents[1] / "build/bin/smtlink"
BOOKS = HERE.parents[1] / "books"
HEADER = f'(in-package "ACL2")\n(include-book "{BOOKS}/replay")\n'

PAPER = """
(defthm ellipse-hyperbola-parabola
  (implies (and (rationalp x) (rationalp y)
                (<= (+ (* 4/5 x x) (* y y)) 1) (<= (- (* x x) (* y y)) 1))
           (<= y (- (* 3 (- x 17/8) (- x 17/8)) 3)))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
(defthm ellipse-hyperbola-sextic
  (implies (and (rationalp x) (rationalp y)
                (<= (+ (* 2/3 x x) (* y y)) 1) (<= (- (* x x) (* y y)) 1))
           (<= y (+ 2 (- (* 4/9 x)) (- (* x x x x)) (* 1/4 x x x x x x))))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
(defthm polynomial-of-powers
  (implies (and (rationalp x) (rationalp y) (rationalp z) (integerp m) (integerp n)
                (< 0 z) (< z 1) (< 0 m) (< m n))
           (<= (* 2 (expt z n) x y) (* (expt z m) (+ (* x x) (* y y)))))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
"""

# recordings/version-1.smtlink is the recording of this text.
SQUARES = """
(defund square (x) (* x x))
(defthm two-squares
  (implies (and (rationalp x) (rationalp y)) (<= (* 2 x y) (+ (square x) (square y))))
  :hints (("Goal" :smtlink nil)))
"""

# recordings/version-3.smtlink is the recording of this. It has a measure, and a certificate of format 4.
MEASURES = """
(smtlink-defun ticks (m n)
  (cond ((not (zp n)) (+ 1 (ticks m (- n 1)))) ((zp m) 0) (t (+ 1 (ticks (- m 1) (* m m))))))
(defthm ticks-are-many
  (implies (and (natp m) (natp n)) (<= (+ m n) (ticks m n)))
  :rule-classes nil :hints (("Goal" :smtlink nil)))
(defun copy (xs) (if (endp xs) nil (cons (car xs) (copy (cdr xs)))))
(defthm len-of-copy (equal (len (copy xs)) (len xs)) :hints (("Goal" :smtlink nil)))
"""

# recordings/certificates-2-and-3.smtlink is the recording of this.
LOOP_AND_WORDS = """
(defun doubles (n acc) (if (zp n) acc (doubles (- n 1) (+ acc 2))))
(defthm doubles-add-up
  (implies (natp n) (equal (doubles n 0) (* 2 n)))
  :hints (("Goal" :smtlink nil)))
(defthm xor-fits
  (implies (and (unsigned-byte-p 4 a) (unsigned-byte-p 4 b)) (<= (logand a b) (logior a b)))
  :hints (("Goal" :smtlink nil)))
"""


class ReplayTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name, text, recording=None):
        (self.folder / f"{name}.lisp").write_text(HEADER + text)
        if recording is not None:
            (self.folder / f"{name}.smtlink").write_text(recording, newline="")

    def record(self, name):
        return subprocess.run([SMTLINK, "certify", "--record", name], cwd=self.folder,
                              capture_output=True, text=True, timeout=600, check=False)

    def replay(self, name):
        """Certifies in plain ACL2, which cannot start any program without a trust tag."""
        certificate = self.folder / f"{name}.cert"
        certificate.unlink(missing_ok=True)
        output = subprocess.run([os.environ.get("ACL2", "acl2")], cwd=self.folder,
                                input=f'(certify-book "{name}" ? nil :ttags nil)\n',
                                capture_output=True, text=True, timeout=600, check=True).stdout
        self.assertNotIn("TTAG NOTE", output)
        return certificate.exists(), " ".join(output.split())

    def test_the_papers_theorems_replay_and_record_again_unchanged(self):
        self.write("paper", PAPER)
        first = self.record("paper")
        self.assertEqual(first.returncode, 0, first.stdout + first.stderr)
        recording = (self.folder / "paper.smtlink").read_text()
        self.assertEqual(len(recording.splitlines()), 5)
        # A copy of the books has no engine beside it.
        alone = self.folder / "elsewhere/books"
        shutil.copytree(BOOKS, alone, ignore=shutil.ignore_patterns("trust"))
        book = self.folder / "paper.lisp"
        book.write_text(book.read_text().replace(str(BOOKS), str(alone)))
        self.assertTrue(*self.replay("paper"))

        self.write("paper", PAPER + SQUARES)
        self.assertEqual(self.record("paper").returncode, 0)
        longer = (self.folder / "paper.smtlink").read_text()
        self.assertEqual(longer.splitlines()[:4], recording.splitlines()[:4])

        self.write("paper", PAPER + SQUARES.replace("(* 2 x y)", "(* 3 x y)"))
        self.assertNotEqual(self.record("paper").returncode, 0)
        self.assertEqual((self.folder / "paper.smtlink").read_text(), longer)

    def test_subgoals_induction_and_the_default_hint_replay(self):
        self.write("hints", """
          (defun triangle (n) (if (zp n) 0 (+ n (triangle (- n 1)))))
          (defthmd gauss (implies (natp n) (equal (* 2 (triangle n)) (* n (+ n 1))))
            :hints (("Goal" :smtlink (:induct (triangle n)))))
          (defthmd at-least-n (implies (natp n) (<= n (triangle n)))
            :hints (("Goal" :smtlink (:closed (triangle) :hypotheses
                     (((equal (* 2 (triangle n)) (* n (+ n 1))) :hints (:use gauss)))))))
          (encapsulate ()
            (local (defund f (x) (* x x)))
            (local (defthm sign (implies (rationalp x) (<= 0 (f x)))
                     :hints (("Goal" :smtlink nil)))))
          (defund f (x) (abs x))
          (defthm sign (implies (rationalp x) (<= 0 (f x))) :hints (("Goal" :smtlink nil)))
          (add-default-hints '((smtlink-default-hint :timeout 10)))
          (defthm parabola (implies (rationalp x) (<= (* 4 x) (+ 4 (* x x)))))
        """)
        result = self.record("hints")
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_version_1_still_replays_with_either_line_end(self):
        sample = (HERE / "recordings/version-1.smtlink").read_text()
        for text in (sample, sample.replace("\n", "\r\n")):
            self.write("squares", SQUARES, text)
            self.assertTrue(*self.replay("squares"))

    def test_certificates_with_words_and_lemmas_still_replay(self):
        self.write("later", LOOP_AND_WORDS, (HERE / "recordings/certificates-2-and-3.smtlink").read_text())
        self.assertTrue(*self.replay("later"))

    def test_measures_and_ordinals_still_replay(self):
        sample = (HERE / "recordings/version-3.smtlink").read_text()
        self.write("measures", MEASURES, sample)
        self.assertTrue(*self.replay("measures"))
        self.write("changed", MEASURES.replace("(* m m)", "(* m m m)"), sample)
        certified, output = self.replay("changed")
        self.assertFalse(certified)
        self.assertIn("has no measure for TICKS", " ".join(output.split()))

    def test_a_bound_is_found_once_and_then_replayed(self):
        bound = """(smtlink-bound hill
                     (implies (and (rationalp x) (<= 0 x) (<= x 1)) (<= (* x x (- 1 x)) c))
                     :find c :rule-classes nil)"""
        self.write("hill", bound)
        result = self.record("hill")
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assertTrue(*self.replay("hill"))
        self.write("hill", bound.replace("(* x x (", "(* x ("))
        certified, output = self.replay("hill")
        self.assertFalse(certified)
        self.assertIn("has no bound for HILL", output)

    def test_a_named_recording_replays_at_the_prompt(self):
        option = f'(set-smtlink-options :recording "{HERE}/recordings/version-1.smtlink")'
        forms = HEADER + SQUARES + option + SQUARES
        output = subprocess.run([os.environ.get("ACL2", "acl2")], input=forms, capture_output=True,
                                text=True, timeout=600, check=True).stdout
        self.assertRegex(" ".join(output.split()), "no book is being certified.*Q.E.D.")

    def test_each_failure_names_the_theorem_and_the_cure(self):
        sample = (HERE / "recordings/version-1.smtlink").read_text()
        cases = {
            "no-file": (SQUARES, None, "recording is missing"),
            "no-entry": (SQUARES, "smtlink-recording 1\nend\n", "entry is missing"),
            "new-goal": (SQUARES.replace("(* 2 x y)", "(* 3 x y)"), sample, "goal or its hints"),
            "new-definition": (SQUARES.replace("(* x x)", "(* x x x)"), sample, "It opens SQUARE"),
            "altered": (SQUARES, sample.replace("(:LITERAL 0)", "(:LITERAL 1)"), "is damaged"),
            "cut-short": (SQUARES, sample[:30], "is damaged"),
            "newer": (SQUARES, sample.replace("recording 1", "recording 4"), "newer Smtlink"),
        }
        for name, (text, recording, words) in cases.items():
            with self.subTest(name):
                self.write(name, text, recording)
                certified, output = self.replay(name)
                self.assertFalse(certified)
                for expected in ("cannot replay TWO-SQUARES", words, "smtlink certify --record"):
                    self.assertIn(expected, output)


if __name__ == "__main__":
    unittest.main()
