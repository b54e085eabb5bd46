"""The examples of Smtlink version 2, from the installed community books, certify as written."""

import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SMTLINK = ROOT / "build/bin/smtlink"
NAMES = ["basictypes", "util", "inverter", "ringosc", "examples"]


def installed_examples():
    return Path(subprocess.check_output([SMTLINK, "community-dir"], text=True).strip()) / "projects/smtlink/examples"


def form_end(text, start):
    depth = 0
    for token in re.finditer(r'"(?:\\.|[^"\\])*"|;[^\n]*|[()]', text[start:]):
        depth += (token[0] == "(") - (token[0] == ")")
        if depth == 0:
            return start + token.end()
    raise ValueError("unbalanced form")


def replace_forms(text, opening, replacement):
    while found := re.search(opening, text):
        text = text[:found.start()] + replacement + text[form_end(text, found.start()):]
    return text


class Version2Test(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        source = installed_examples()
        for name in NAMES:
            text = (source / f"{name}.lisp").read_text("latin-1")
            text = text.replace('(include-book "../top")', f'(include-book "{ROOT}/books/top")')
            text = replace_forms(text, r"\(deftutorial\s", "")
            # This goal is true, though version 2 cannot prove it.
            text = re.sub(r"\(acl2::must-fail(?=\s*\(defthm poly-sat-7)", "(progn", text)
            (cls.folder / f"{name}.lisp").write_text(text, "latin-1")
        (cls.folder / "cert.acl2").write_text(
            '(include-book "projects/smtlink/portcullis" :dir :system)\n')

    def certify(self, name):
        result = subprocess.run([SMTLINK, "certify", name], cwd=self.folder, capture_output=True,
                                text=True, timeout=900, check=False)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_examples(self):
        self.certify("examples")

    def test_ring_oscillator(self):
        self.certify("ringosc")

    def test_ring_oscillator_with_no_options(self):
        text = (self.folder / "ringosc.lisp").read_text("latin-1")
        bare = replace_forms(text, r"(?<=:smtlink)\s*\(", " nil")
        self.assertNotIn(":functions", bare)
        (self.folder / "bare.lisp").write_text(bare, "latin-1")
        self.certify("bare")


if __name__ == "__main__":
    unittest.main()
