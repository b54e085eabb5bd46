"""Smtlink as a project of ACL2 8.6 and later: certified once, moved, and used through cert.pl."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BOOKS, FALSE_GOAL, ROOT, SMTLINK, Acl2, SystemTest, lisp_string, smtlink
from test_cli import HEAD, proof_book

ACL2 = shutil.which(os.environ.get("ACL2", "acl2"))
CERT_PL = Path(smtlink("community-dir").stdout.strip()) / "build/cert.pl"
with Acl2() as probe:
    HAS_PROJECTS = probe.succeeds("(assert-event (function-symbolp 'project-dir-alist (w state)))")


def run(*command, cwd, **settings):
    return subprocess.run(command, cwd=cwd, env={**os.environ, **settings}, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace", check=False)


class ProjectTest(SystemTest):
    def assert_succeeds(self, result):
        self.assertEqual(result.returncode, 0, result.stdout[-4000:])
        return result.stdout


@unittest.skipUnless(HAS_PROJECTS, "this ACL2 is older than 8.6")
class RelocationTest(ProjectTest):
    def test_a_staged_installation_works_wherever_it_is_put(self):
        folder = self.scratch()
        self.assert_succeeds(run(ROOT / "scripts/install", folder / "stage/usr", cwd=folder,
                                 DESTDIR=str(folder / "stage")))
        (folder / "stage/usr").rename(folder / "final")
        program, books = folder / "final/bin/smtlink", folder / "final/lib/smtlink/books"
        projects = {"ACL2_PROJECTS": smtlink("projects-file", program=program).stdout.strip()}

        self.assertNotIn(str(ROOT), run("ldd", program.resolve(), cwd=folder).stdout)
        self.assert_succeeds(smtlink("doctor", program=program))
        again = smtlink("certify", *books.rglob("*.lisp"), program=program, environment=projects)
        self.assertIn("\n0 certified", self.assert_succeeds(again))
        (folder / "book.lisp").write_text(proof_book("checked"))
        self.assertIn("1 certified", self.assert_succeeds(smtlink("certify", "book", program=program, cwd=folder)))
        self.assert_unspoilt(self.session("top", books, environment=projects))

        (folder / "mine").write_text(':MINE "final/share/"\n')
        wrong = smtlink("certify", "book", program=program, cwd=folder, environment={"ACL2_PROJECTS": "mine"})
        self.assertIn(f"needs the line\n  :SMTLINK {lisp_string(books)}", wrong.stdout)

    def test_books_that_were_not_certified_as_a_project_are_made_fit(self):
        root = self.scratch()
        shutil.copytree(BOOKS, root / "books")
        (root / "build/bin").mkdir(parents=True)
        program = shutil.copy(SMTLINK, root / "build/bin")
        projects = {"ACL2_PROJECTS": str(root / "books/acl2-projects")}
        ill = smtlink("doctor", program=program, environment=projects)
        self.assertEqual(ill.returncode, 1)
        cure = ill.stdout.split("Certify them for it with:\n")[1].splitlines()[0]
        self.assert_succeeds(run("sh", "-c", cure, cwd=root, **projects))
        self.assert_succeeds(smtlink("doctor", program=program, environment=projects))


@unittest.skipUnless(HAS_PROJECTS and CERT_PL.exists(), "this ACL2 has no cert.pl")
class RealCertPlTest(ProjectTest):
    """cert.pl certifies a fresh copy of Smtlink's books, which is then moved."""

    @classmethod
    def setUpClass(cls):
        cls.root = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run([ROOT / "scripts/copy-tree", cls.root / "first", "--with-program"], check=True)
        books = cls.root / "first/books"
        entries = ["top", "checked", "replay", "custom", "compat/top", "record/recorder"]
        result = run(CERT_PL, "--acl2", ACL2, "-j", "2", *entries, cwd=books,
                     ACL2_PROJECTS=str(books / "acl2-projects"))
        assert result.returncode == 0, result.stdout[-4000:]
        (cls.root / "first").rename(cls.root / "moved")

    def setUp(self):
        self.folder = self.scratch()
        (self.folder / "projects").write_text(f':MINE "./"\n:SMTLINK {lisp_string(self.root / "moved/books")}\n')
        (self.folder / "cert.acl2").write_text("; cert-flags: ? t :ttags :all\n")
        self.projects = {"ACL2_PROJECTS": str(self.folder / "projects")}

    def cert_pl(self, *books):
        return run(CERT_PL, "--acl2", ACL2, "-j", "3", *books, cwd=self.folder, **self.projects)

    def test_a_project_with_each_entry_book(self):
        modes = ["checked", "top", "replay"]
        for mode in modes:
            (self.folder / f"by-{mode}.lisp").write_text(proof_book(mode).replace("square-bound", f"by-{mode}"))
        (self.folder / "by-replay.acl2").write_text("; cert-flags: ? t :ttags nil\n")
        self.assert_succeeds(smtlink("certify", "--record", "by-replay", cwd=self.folder, environment=self.projects,
                                     program=self.root / "moved/build/bin/smtlink"))
        (self.folder / "by-replay.cert").unlink()
        (self.folder / "all.lisp").write_text(HEAD + "".join(f'(include-book "by-{mode}")\n' for mode in modes))
        self.assertEqual(self.assert_succeeds(self.cert_pl("all")).count("Built "), 4)
        self.assertNotIn("Built ", self.assert_succeeds(self.cert_pl("all")))

    def test_a_false_theorem_fails_with_its_counterexample(self):
        (self.folder / "false.lisp").write_text(proof_book("checked", FALSE_GOAL))
        self.assertNotEqual(self.cert_pl("false").returncode, 0)
        self.assertFalse((self.folder / "false.cert").exists())
        self.assertIn("Counterexample:\n  x = 1", (self.folder / "false.cert.out").read_text())
