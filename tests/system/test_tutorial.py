"""Certifies every example of the tutorial and the README, and checks the output that they show."""

import re

from harness import ROOT, SystemTest, smtlink

BLOCK = re.compile(r"^```(lisp|lisp fails|text)\n(.*?)^```", re.MULTILINE | re.DOTALL)


class TutorialTest(SystemTest):
    def certify_examples(self, page, *preamble):
        blocks = BLOCK.findall((ROOT / page).read_text())
        self.assertTrue(blocks)
        forms = ['(in-package "ACL2")', '(include-book "std/testing/must-fail" :dir :system)', *preamble]
        for kind, text in blocks:
            if kind == "lisp":
                forms.append(text)
            elif kind == "lisp fails":
                forms.append(f"(local (must-fail {text} :with-output-off nil))")
        folder = self.scratch()
        (folder / "examples.lisp").write_text("\n".join(forms))
        (folder / "examples.acl2").write_text('(include-book "centaur/fty/portcullis" :dir :system)')
        result = smtlink("certify", "examples", cwd=folder)
        self.assertEqual(result.returncode, 0, result.stdout)
        log = (folder / "examples.cert.out").read_text(errors="replace")
        for kind, text in blocks:
            if kind == "text":
                self.assert_says(log, " ".join(text.split()))

    def test_tutorial(self):
        self.certify_examples("docs/tutorial.md")

    def test_guide(self):
        for page in ("bugs", "bounds", "settling", "termination", "lists", "lemmas", "budget", "arithmetic",
                     "round-off"):
            with self.subTest(page):
                self.certify_examples(f"docs/{page}.md", '(include-book "checked" :dir :smtlink :ttags :all)')

    def test_readme(self):
        self.certify_examples("README.md")

    def test_links_lead_somewhere(self):
        for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page}: {path}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)$", target.read_text(), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in headings], page)
