"""Drives a real ACL2 over pipes, for the benchmarks and the system tests."""

import contextlib
import os
import re
import select
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SMTLINK = ROOT / "build/bin/smtlink"
BOOKS = ROOT / "books"
MARK = b"\n@@READY@@\n"


def lisp_string(text: object) -> str:
    """A string literal with the bytes of TEXT, since ACL2 reads one character per byte."""
    raw = os.fsencode(str(text)).decode("latin-1")
    return '"' + raw.replace("\\", "\\\\").replace('"', '\\"') + '"'


def children(pid: int) -> list[int]:
    found: list[int] = []
    # A process or a thread may end at any moment.
    with contextlib.suppress(OSError):
        for thread in os.listdir(f"/proc/{pid}/task"):
            with contextlib.suppress(OSError):
                found += map(int, Path(f"/proc/{pid}/task/{thread}/children").read_text().split())
    return found


def descendants(pid: int) -> list[int]:
    return [below for child in children(pid) for below in (child, *descendants(child))]


def status_field(pid: int, name: str) -> str:
    """A line of /proc/PID/status, or "" if the process is gone."""
    try:
        found = re.search(rf"^{name}:\s*(.*)$", Path(f"/proc/{pid}/status").read_text(), re.M)
    except OSError:
        return ""
    return found.group(1) if found else ""


def resident_megabytes(pids: list[int]) -> float:
    return sum(int(status_field(pid, "VmRSS").removesuffix("kB") or 0) for pid in pids) / 1024


class Acl2:
    def __init__(
        self, program: str | None = None, environment: dict[str, str] | None = None
    ) -> None:
        self.process = subprocess.Popen(
            [program or os.environ.get("ACL2") or "acl2"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, "ACL2_CUSTOMIZATION": "NONE", **(environment or {})},
        )
        self.output = ""
        self.run("")

    def __enter__(self) -> "Acl2":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.process.kill()
        self.process.communicate()

    def send(self, text: str) -> None:
        assert self.process.stdin
        self.process.stdin.write(text.encode("latin-1") + b"\n")
        self.process.stdin.flush()

    def read_until(self, mark: bytes, seconds: float = 300) -> str:
        assert self.process.stdout
        deadline, output = time.monotonic() + seconds, bytearray()
        chunk = b""
        while mark not in output[-len(chunk) - len(mark) :]:
            left = max(0, deadline - time.monotonic())
            ready = select.select([self.process.stdout], [], [], left)[0]
            chunk = os.read(self.process.stdout.fileno(), 65536) if ready else b""
            if not chunk:
                raise TimeoutError(f"ACL2 hung or died after: {output[-2000:].decode('latin-1')}")
            output += chunk
        self.output = output.decode("latin-1")
        return self.output

    def run(self, text: str, seconds: float = 300) -> str:
        self.send(f'{text}\n(cw "~%@@~s0@@~%" "READY")')
        return self.read_until(MARK, seconds)

    def succeeds(self, form: str, seconds: float = 300) -> bool:
        """Whether FORM, which returns an error triple, reports no error."""
        return "@@YES@@" in self.run(
            f'(er-progn {form} (value (cw "~%@@~s0@@~%" "YES")))', seconds
        )

    def require(self, form: str) -> None:
        if not self.succeeds(form):
            raise RuntimeError(f"{form[:200]} failed:\n{self.output[-3000:]}")

    def include(self, book: str, books: Path = BOOKS) -> None:
        self.require(f"(include-book {lisp_string(books / book)} :ttags :all :uncertified-okp nil)")

    def proves(self, term: str, options: str = "nil", hint: str = ":smtlink") -> bool:
        return self.succeeds(f'(thm {term} :hints (("Goal" {hint} {options})))')
