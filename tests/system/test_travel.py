"""A recording that one ACL2 made replays on another, or says what differs."""

import functools
import re
from pathlib import Path

from harness import Acl2
from test_cli import HEAD, CommandTest

SAMPLES = Path(__file__).resolve().parent / "recordings/travels"
BOOK = HEAD + """(include-book "replay" :dir :smtlink)
(defund energy (x) {})
(defthm not-negative (implies (rationalp x) (<= 0 (energy x))) :hints (("Goal" :smtlink nil)))
"""


def checksum(text):
    """As docs/internals/recordings.md describes it."""
    return functools.reduce(lambda total, byte: (1021 * total + byte) % 2**48, text.encode(), 0)


class TravelTest(CommandTest):
    def test_the_recording_of_each_stack_replays(self):
        samples = sorted(SAMPLES.glob("*.smtlink"))
        self.assertGreaterEqual(len(samples), 4)
        for sample in samples:
            self.write(f"{sample.stem}.lisp", (SAMPLES / "book.lsp").read_text())
            self.write(sample.name, sample.read_text())
        self.certify("--keep-going", *(sample.stem for sample in samples))

    def test_a_changed_definition_is_named(self):
        self.write("book.lisp", BOOK.format("(* x x)"))
        self.certify("--record", "book")
        self.write("book.lisp", BOOK.format("(abs x)"))
        self.assert_says(self.failure(), "is stale, since ENERGY has changed")
        self.assertIn("renewed    book.lisp: NOT-NEGATIVE", self.certify("--record", "book"))
        self.assertEqual(len(self.entries()), 1)

    def test_one_file_serves_two_versions_of_acl2(self):
        self.write("book.lisp", (SAMPLES / "two-versions.lsp").read_text())
        title, old, new, end = (SAMPLES / "two-versions.txt").read_text().splitlines()
        if '"ACL2 Version 8.5"' in new:
            old, new = new, old
        with Acl2() as acl2:
            foreign = new if "Version 8.5" in acl2.run("(@ acl2-version)") else old
        self.write("book.smtlink", "\n".join((title, old, new, end)))
        self.certify("book")

        self.write("book.smtlink", "\n".join((title, foreign, end)))
        self.assertRegex(self.failure(), r"SUM\$ (is|are) not as in ACL2 Version 8.[57], which recorded it")
        self.certify("--record", "book")
        both = self.entries()
        self.assertEqual(len(both), 2)
        self.assertIn(foreign, both)
        self.certify("--record", "book")
        self.assertEqual(self.entries(), both)

    def test_a_statement_from_another_acl2_is_proved_and_not_believed(self):
        self.write("book.lisp", BOOK.format("(* x x)"))
        self.certify("--record", "book")
        # The entry is made to cite a theorem that is gone, and that said what ENERGY is.
        statement = "(EQUAL (ENERGY X) (BINARY-* X X))"
        self.as_if_from("ACL2 Version 7.0", ("(:THEOREM ENERGY ", "(:THEOREM GONE "),
                        (f" {checksum(statement)}", f" {statement}"))
        self.write("book.lisp", BOOK.format("(* x x)").replace("defund", "defun"))
        self.certify("book")
        self.write("book.lisp", BOOK.format("(- x)").replace("defund", "defun"))
        self.assertIn("gone as it is in ACL2 Version 7.0", self.failure())

    def test_another_acl2_is_not_blamed_for_the_users_change(self):
        self.write("book.lisp", BOOK.format("(* x x)"))
        self.certify("--record", "book")
        foreign = self.as_if_from("ACL2 Version 7.0")
        self.certify("--record", "book")
        self.assertEqual(self.entries(), [foreign])

        self.write("book.lisp", BOOK.format("(- x)"))
        self.assert_says(self.failure(), "ENERGY has changed (it was recorded with ACL2 Version 7.0)")
        self.assertIn("counterexample", self.certify("--record", "book", status=1))
        self.write("book.lisp", BOOK.format("(abs x)"))
        self.certify("--record", "book")
        self.assertNotIn(foreign, self.entries())

    def failure(self):
        self.certify("book", status=1)
        return " ".join((self.folder / "book.cert.out").read_text().split())

    def entries(self):
        return (self.folder / "book.smtlink").read_text().splitlines()[1:-1]

    def as_if_from(self, version, *replacements):
        """Rewrites the one entry."""
        name, fingerprint, _, evidence = self.entries()[0].split(" ", 3)
        evidence = re.sub('"ACL2 Version [^"]*"', f'"{version}"', evidence)
        for old, new in replacements:
            self.assertIn(old, evidence)
            evidence = evidence.replace(old, new)
        entry = f"{name} {fingerprint} {checksum(evidence)} {evidence}"
        self.write("book.smtlink", f"smtlink-recording 2\n{entry}\nend\n")
        return entry
