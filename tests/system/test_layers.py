"""Keeps the picture in docs/internals/architecture.md, the CMake targets and the folders in step."""

import re
import unittest

from harness import ROOT

DECLARED = re.findall(r"^layer\((\S+?)((?: \S+)*)\)$", (ROOT / "src/CMakeLists.txt").read_text(), re.M)


class LayerTest(unittest.TestCase):
    def test_the_picture_is_the_targets(self):
        uses = {folder.split("/")[-1]: used.split() for folder, used in DECLARED}
        targets = {name: [each for each in used if each in uses] or ["-"] for name, used in uses.items()}
        page = (ROOT / "docs/internals/architecture.md").read_text().split("## Layers")[1]
        rows = re.findall(r"^    ([a-z]+)  +(\S.*?)  ", page, re.M)
        self.assertEqual({name: used.split() for name, used in rows}, targets)

    def test_every_source_file_is_in_a_layer(self):
        sources = (path for path in (ROOT / "src").rglob("*") if path.suffix in (".cc", ".h"))
        layers = {ROOT / "src" / folder for folder, _ in DECLARED}
        homes = {next((up for up in path.parents if up in layers), path) for path in sources}
        self.assertEqual(homes, layers)

    def test_only_the_platform_layer_needs_linux(self):
        calls = re.compile(r"prctl|memfd_create|sched_getaffinity|closefrom|/proc/|MAP_GROWSDOWN")
        users = [p.name for p in (ROOT / "src").rglob("*.*") if calls.search(p.read_text())]
        self.assertEqual(users, ["host.cc"])
