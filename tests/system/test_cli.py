"""The commands of the program."""

import os
from concurrent.futures import ThreadPoolExecutor

from harness import BOOKS, FALSE_GOAL, TRUE_GOAL, SystemTest, smtlink

HEAD = '(in-package "ACL2")\n'


def proof_book(mode, goal=TRUE_GOAL):
    return (
        f'{HEAD}(include-book "{mode}" :dir :smtlink)\n'
        f'(defthm square-bound\n  {goal}\n  :hints (("Goal" :smtlink nil)) :rule-classes nil)\n'
    )


class CommandTest(SystemTest):
    def setUp(self):
        self.folder = self.scratch()

    def write(self, name, text):
        (self.folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())

    def certify(self, *arguments, status=0, **options):
        result = smtlink("certify", *arguments, cwd=self.folder, **options)
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout


class CertifyTest(CommandTest):
    def test_order_commands_and_staleness(self):
        self.write("cert.acl2", '(ld "package.lsp")\n')
        self.write("package.lsp", '(defpkg "MINE" *acl2-exports*)\n')
        self.write("low.lisp", '(in-package "MINE")\n(defconst *one* 1)\n')
        self.write("high.acl2", "; cert-flags: ? nil :ttags nil\n")
        self.write("high.lisp", HEAD + '(include-book "low")\n; (include-book "other")\n'
                   '#| (include-book "other") |#\n(defconst *s* "(include-book \\"other\\")")\n')
        self.write("other.lisp", "(broken")
        self.assertRegex(self.certify("high"), r"(?s)low.lisp.*high.lisp.*2 certified")
        os.utime(self.folder / "low.lisp")
        self.assertIn("0 certified, 2 up to date", self.certify("high.lisp"))
        self.assertIn("1 certified, 1 up to date", self.certify("--force", "high"))
        self.write("package.lsp", '(defpkg "MINE" (cons \'foo *acl2-exports*))\n')
        self.assertIn("2 certified", self.certify("high"))

    def test_a_failure_shows_the_form_and_removes_the_certificate(self):
        self.write("book.lisp", HEAD)
        self.write("fine.lisp", HEAD)
        self.certify("book")
        self.write("book.lisp", proof_book("trusted", FALSE_GOAL))
        output = self.certify("--keep-going", "book", "fine", status=1)
        self.assertIn("book.lisp:3: this form failed:\n    (defthm square-bound", output)
        self.assertIn("counterexample", output)
        self.assertFalse((self.folder / "book.cert").exists())
        self.assertTrue((self.folder / "fine.cert").exists())

    def test_bad_input_is_named(self):
        self.write("loop.lisp", HEAD + '(include-book "loop")')
        self.write("bom.lisp", HEAD.encode("utf-8-sig"))
        self.write("wide.lisp", HEAD.encode("utf-16"))
        self.write("unclosed.lisp", HEAD + "(defun f (x) x")
        for book, reason in (("absent", "no book absent.lisp"), ("loop", "includes itself"),
                             ("bom", "byte-order mark"), ("wide", "UTF-16"), ("unclosed", "FAILED")):
            self.assertIn(reason, self.certify(book, status=1))
        self.write("fine.lisp", HEAD)
        self.assertIn("set ACL2", self.certify("fine", status=1, environment={"ACL2": "no-acl2"}))

    def test_awkward_paths_and_crlf(self):
        self.folder = self.scratch("it's \"my\" café")
        self.write("a book.lisp", proof_book("trusted").replace("\n", "\r\n"))
        self.assertIn("1 certified", self.certify("a book"))

    def test_eight_at_once_in_one_folder(self):
        self.write("shared.lisp", HEAD + '(include-book "trusted" :dir :smtlink)')
        for i in range(8):
            self.write(f"b{i}.lisp", proof_book("shared").replace(" :dir :smtlink", ""))
        with ThreadPoolExecutor(8) as pool:
            outputs = list(pool.map(lambda i: self.certify(f"b{i}"), range(8)))
        self.assertEqual("".join(outputs).count("certifying shared.lisp"), 1)


class RecordTest(CommandTest):
    def test_a_failed_recording_leaves_the_old_one_whole(self):
        self.write("book.lisp", proof_book("replay"))
        self.assertIn("--record", self.certify("book", status=1))
        self.certify("--record", "book")
        recording = (self.folder / "book.smtlink").read_bytes()

        self.write("book.lisp", proof_book("replay", FALSE_GOAL))
        self.assertIn("counterexample", self.certify("--record", "book", status=1))
        self.assertEqual((self.folder / "book.smtlink").read_bytes(), recording)

        # The log goes elsewhere, so that the recording is what meets the limit.
        self.write("book.lisp", proof_book("replay"))
        self.write("acl2", "#!/bin/bash\ntrap '' XFSZ\n"
                   f'exec prlimit --fsize={len(recording) // 2} {os.environ.get("ACL2", "acl2")} >/dev/null 2>&1\n')
        (self.folder / "acl2").chmod(0o755)
        self.certify("--record", "book", status=1, environment={"ACL2": str(self.folder / "acl2")})
        self.assertEqual((self.folder / "book.smtlink").read_bytes(), recording)
        self.assertEqual(list(self.folder.glob("*.tmp*")), [])
        self.certify("book")

    def test_a_link_stays_and_a_killed_runs_draft_goes(self):
        (self.folder / "store").mkdir()
        link = self.folder / "book.smtlink"
        link.symlink_to("store/proofs")
        self.write("store/proofs.tmp", "smtlink-recording 2\n")
        self.write("book.lisp", proof_book("replay"))
        self.certify("--record", "book")
        self.assertTrue(link.is_symlink())
        self.assertEqual(os.listdir(self.folder / "store"), ["proofs"])
        self.assertIn("SQUARE-BOUND", link.read_text())

    def test_entries_with_subgoals_are_kept_until_a_subgoal_fails(self):
        # The proof cites the type that ACL2 infers for LEVEL, which is a subgoal.
        def book(*body):
            return HEAD + '(include-book "replay" :dir :smtlink)\n' + "\n".join(body)

        level = "(defund level (n) (if (zp n) {} (level (- n 1))))".format
        claim = """(defthm above (implies (rationalp x) (< -2 (+ (* x x) (level n))))
                     :rule-classes nil :hints (("Goal" :smtlink nil)))"""
        self.write("book.lisp", book(level("(nfix n)"), claim))
        self.assertNotIn("renewed", self.certify("--record", "book"))
        first = (self.folder / "book.smtlink").read_text()
        self.assertIn("(:LEMMA", first)
        self.write("book.lisp", book(level("(nfix n)"), "(set-smtlink-options :timeout 1/100000)", claim))
        self.assertNotIn("renewed", self.certify("--record", "book"))
        self.assertEqual((self.folder / "book.smtlink").read_text(), first)

        self.write("book.lisp", book(level("-1"), claim))
        self.assertIn("renewed    book.lisp: ABOVE\n", self.certify("--record", "book"))
        self.write("book.lisp", book(level("-2"), claim))
        self.certify("--record", "book", status=1)

    def test_a_replay_that_is_passed_over_is_told_and_can_be_insisted_on(self):
        both = proof_book("replay").replace("(include", '(include-book "checked" :dir :smtlink)\n(include')
        self.write("book.lisp", both)
        self.assertIn("book.lisp: Smtlink is not replaying this book", self.certify("book"))
        self.assertIn("recording is missing", " ".join(self.certify("--replay", "book", status=1).split()))
        self.assertNotIn("not replaying", self.certify("--record", "--replay", "book"))
        self.write("book.lisp", both.replace("(defthm", "(set-smtlink-options :mode :checked)(defthm"))
        self.assertNotIn("not replaying", self.certify("book"))
        self.write("book.lisp", proof_book("checked"))
        self.assertIn("nothing to replay", self.certify("--replay", "book", status=1))

    def test_a_book_that_has_no_hint_is_named(self):
        self.write("book.lisp", '(in-package "ACL2")')
        self.assertIn("nothing to record", self.certify("--record", "book", status=1))


class OtherCommandTest(SystemTest):
    def test_help_version_and_books_dir(self):
        for command in ("certify", "repl", "doctor", "books-dir"):
            self.assertIn(command, smtlink("--help").stdout)
        self.assertRegex(smtlink("--version").stdout, r"^smtlink \d+\.\d+\.\d+\n$")
        self.assertEqual(smtlink("books-dir").stdout, f"{BOOKS}\n")
        self.assertNotEqual(smtlink("certfy").returncode, 0)

    def test_doctor(self):
        healthy = smtlink("doctor")
        self.assertEqual(healthy.returncode, 0, healthy.stdout)
        ill = smtlink("doctor", environment={"ACL2": "/bin/true"})
        self.assertEqual(ill.returncode, 1)
        self.assertIn("FAIL  top", ill.stdout)

    def test_repl_loads_the_users_customization_too(self):
        folder = self.scratch()
        (folder / "acl2-customization.lsp").write_text("(defun twice (x) (* 2 x))")
        goal = TRUE_GOAL.replace("* 2 x", "twice x")
        script = f'(thm {goal} :hints (("Goal" :smtlink nil)))\n(good-bye)\n'
        result = smtlink("repl", input=script, cwd=folder, environment={"ACL2_CUSTOMIZATION": ""})
        self.assertIn("Proof succeeded", result.stdout)
