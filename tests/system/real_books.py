"""Tests that need ACL2(r), which the variable ACL2 must name. `make test-real` runs them."""

import re
import subprocess
from pathlib import Path

from harness import BOOKS, ROOT, SMTLINK, SystemTest, smtlink

SQUARES = "(implies (and (realp x) (realp y)) (<= (* 2 x y) (+ (* x x) (* y y))))"
TANGENT = "(implies (realp x) (<= (+ 1 x) (acl2-exp x)))"


class RealTest(SystemTest):
    def certify(self, text, *options, name="book"):
        folder = self.scratch()
        (folder / f"{name}.lisp").write_text(text, "latin-1")
        result = smtlink("certify", *options, name, cwd=folder)
        self.assertEqual(result.returncode, 0, result.stdout)
        self.assertNotIn("Z3's word", result.stdout)
        return folder

    def test_cauchy_schwarz_for_abstract_vectors(self):
        acl2 = self.session()
        community = Path(re.search(r'"(/.*)"', acl2.run("(include-book-dir :system state)"))[1])
        text = (community / "workshops/2020/kwan-peng-greenstreet/abstract-cs.lisp").read_text("latin-1")
        self.certify(text.replace('"projects/smtlink/top" :dir :system', '"top" :dir :smtlink'), "--community")

    def test_the_paper_with_realp(self):
        self.certify((ROOT / "examples/paper.lisp").read_text().replace("rationalp", "realp"))

    def test_every_entry_book(self):
        for book in "top", "trusted", "checked", "custom":
            acl2 = self.session(book)
            self.assertTrue(acl2.proves(SQUARES), acl2.output)
            self.assertFalse(acl2.proves("(implies (realp x) (not (equal (* x x) 2)))"))
            self.assert_says(acl2.output, "Here x is a root of (+ (* x x) -2) between")

    def test_replay_needs_no_trust_tag(self):
        folder = self.scratch()
        (folder / "cert.acl2").write_text("; cert-flags: ? t :ttags nil\n")
        (folder / "book.lisp").write_text(
            '(in-package "ACL2") (include-book "replay" :dir :smtlink) (include-book "elementary" :dir :smtlink)'
            f'(defthm tangent {TANGENT} :hints (("Goal" :smtlink nil)))')
        result = smtlink("certify", "--record", "book", cwd=folder)
        self.assertEqual(result.returncode, 0, result.stdout)

    def test_the_missing_book_is_named(self):
        acl2 = self.session("checked")
        acl2.require('(include-book "nonstd/nsa/exp" :dir :system)')
        self.assertFalse(acl2.proves(TANGENT, "(:timeout 2)"))
        self.assert_says(acl2.output, '"elementary"')
        acl2.include("elementary", BOOKS)
        self.assertTrue(acl2.proves(TANGENT), acl2.output)
        acl2.run(":u")
        self.assertFalse(acl2.proves(TANGENT, "(:timeout 2)"))
        self.assert_says(acl2.output, '"elementary"')

    def test_repl_and_doctor(self):
        form = f'(thm {SQUARES} :hints (("Goal" :smtlink nil)))'
        output = subprocess.run([SMTLINK, "repl", "checked"], input=form, capture_output=True, text=True,
                                timeout=300, check=False).stdout
        self.assertIn("ACL2(r)", output)
        self.assertIn("Proof succeeded", output)
        result = smtlink("doctor")
        self.assertEqual(result.returncode, 0, result.stdout)
