"""scripts/install-packages, with stand-ins for the package managers."""

import os
import subprocess

from harness import ROOT, SystemTest

APT = """case $* in
  update*) echo 'E: Release file is expired' >&2; exit 100 ;;
  *--assume-no*) echo 'Need to get 12 MB of archives.'; exit 1 ;;
esac"""


class PackageTest(SystemTest):
    def setUp(self):
        self.folder = self.scratch()
        self.stand_in("apt-get", APT)
        self.stand_in("apt-cache")
        self.stand_in("dpkg-query", "exit 1")
        self.stand_in("sudo", 'exec "$@"')
        self.stand_in("micromamba", "case $* in *--dry-run) echo '  Total download: 34MB' ;; esac")

    def stand_in(self, name, script=""):
        (self.folder / name).write_text(f'#!/bin/sh\necho "{name} $*" >>"$CALLS"\n{script}\n')
        (self.folder / name).chmod(0o755)

    def install(self, *purposes, status=0, **settings):
        """Its output, and the last command that it ran."""
        calls = self.folder / "calls"
        calls.write_text("none\n")
        environment = {"PATH": f"{self.folder}:{os.environ['PATH']}", "CALLS": calls, **settings}
        result = subprocess.run([ROOT / "scripts/install-packages", *purposes], env=environment,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout, calls.read_text().splitlines()[-1]

    def test_old_lists_will_do_and_the_size_comes_first(self):
        output, last = self.install("program")
        self.assertRegex(output, "(?s)lists at hand.*Need to get 12 MB")
        self.assertRegex(last, "^apt-get install .*-y .*libz3-dev")

    def test_the_demo_needs_nothing_for_tests(self):
        self.assertNotRegex(self.install("program", "demo")[1], "gtest|rapidcheck|python")
        self.assertRegex(self.install("build")[1], "libz3-dev.* acl2-books .*gtest")

    def test_your_own_acl2_needs_none_of_debians(self):
        self.assertNotIn("acl2", self.install("build", ACL2="/opt/saved_acl2")[1])

    def test_conda_needs_no_root_and_installs_only_what_is_missing(self):
        conda = {"PACKAGES": "conda", "CONDA_DIR": self.folder / "conda"}
        output, last = self.install("unit-tests", **conda)
        self.assertIn("Total download: 34MB", output)
        self.assertRegex(last, "^micromamba create .*gtest gmock rapidcheck")
        (self.folder / "conda/conda-meta").mkdir(parents=True)
        (self.folder / "conda/conda-meta/gtest-1.0-0.json").touch()
        self.assertRegex(self.install("unit-tests", **conda)[1], "^micromamba install .*conda-forge gmock")

    def test_an_unknown_source_is_named(self):
        self.assertIn("must be debian or conda", self.install("program", status=2, PACKAGES="rpm")[0])
