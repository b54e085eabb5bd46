"""A recording that one ACL2 made replays on another, or says what differs."""

from pathlib import Path

from test_cli import HEAD, CommandTest

SAMPLES = Path(__file__).resolve().parent / "recordings/travels"
BOOK = HEAD + """(include-book "replay" :dir :smtlink)
(defund energy (x) {})
(defthm not-negative (implies (rationalp x) (<= 0 (energy x))) :hints (("Goal" :smtlink nil)))
"""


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
        self.certify("--record", "book")
        self.assertEqual(len(self.entries()), 1)

    def test_one_file_serves_two_versions_of_acl2(self):
        self.write("book.lisp", BOOK.format("(* x x)"))
        self.certify("--record", "book")
        foreign = self.as_if_from("ACL2 Version 7.0")
        self.certify("--record", "book")
        self.assertEqual(self.entries(), [foreign])

        self.write("book.lisp", BOOK.format("(abs x)"))
        self.assert_says(self.failure(), "ENERGY is not as in ACL2 Version 7.0, which recorded it")
        self.certify("--record", "book")
        both = self.entries()
        self.assertEqual(len(both), 2)
        self.assertIn(foreign, both)
        self.certify("--record", "book")
        self.assertEqual(self.entries(), both)
        self.write("book.lisp", BOOK.format("(* x x)"))
        self.certify("book")

        self.write("book.lisp", BOOK.format("(- x)"))
        self.assertIn("is stale", self.failure())
        self.assertIn("counterexample", self.certify("--record", "book", status=1))

    def failure(self):
        self.certify("book", status=1)
        return " ".join((self.folder / "book.cert.out").read_text().split())

    def entries(self):
        return (self.folder / "book.smtlink").read_text().splitlines()[1:-1]

    def as_if_from(self, version):
        """Rewrites the one entry, with the checksum that docs/replay.md describes."""
        name, fingerprint, _, evidence = self.entries()[0].split(" ", 3)
        start = evidence.rindex('"ACL2 Version') + 1
        evidence = evidence[:start] + version + evidence[evidence.index('"', start):]
        checksum = 0
        for byte in evidence.encode():
            checksum = (1021 * checksum + byte) % 2**48
        entry = f"{name} {fingerprint} {checksum} {evidence}"
        self.write("book.smtlink", f"smtlink-recording 2\n{entry}\nend\n")
        return entry
