"""Each way of proving a case file's goals, timed from outside."""

import os
import select
import statistics
import subprocess
import threading
import time
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from acl2 import SMTLINK, Acl2, descendants, lisp_string, resident_megabytes
from cases import Goal

PYTHON = "/usr/bin/python3"  # The one that Debian's python3-z3 is for.
SCRIPT = "import sys, z3; s = z3.Solver(); s.from_file(sys.argv[1]); print(s.check())"
WARM_SOLVER = """
import sys, time, z3
for line in sys.stdin:
    formula = z3.parse_smt2_file(line.strip())
    solver = z3.Tactic("default").solver()
    solver.add(formula)
    start = time.perf_counter()
    print(solver.check(), time.perf_counter() - start, flush=True)
"""
NONLINEAR_HINTS = (
    "(set-default-hints '((nonlinearp-default-hint++ id stable-under-simplificationp hist nil)))"
)
WARM_UP = "(implies (rationalp x) (<= 0 (* x x)))"


def certify(book: Path, flag: str) -> float:
    """The seconds that `smtlink certify` takes."""
    start = time.perf_counter()
    result = subprocess.run([str(SMTLINK), "certify", flag, str(book)], capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise RuntimeError(result.stdout + result.stderr)
    return time.perf_counter() - start


@dataclass
class Measurement:
    seconds: list[float] = field(default_factory=list)
    solved: set[str] = field(default_factory=set)
    megabytes: float = 0
    on_trust: int = 0  # Proofs that took Z3's word.

    def add(self, goal: Goal, solved: bool, seconds: float) -> None:
        self.seconds.append(seconds)
        if solved:
            self.solved.add(goal.name)

    def sample(self, pid: int) -> None:
        self.megabytes = max(self.megabytes, resident_megabytes([pid, *descendants(pid)]))


class Suite:
    PROVERS = ("trusted", "checked", "replay", "z3", "python", "z3-in-process", "arithmetic-5")

    def __init__(self, items: list[Goal | str], limit: int, folder: Path) -> None:
        self.items, self.limit, self.folder = items, limit, folder
        self.goals = [item for item in items if isinstance(item, Goal)]

    def measure(self, prover: str) -> Measurement:
        if prover == "trusted":
            return self.in_acl2(self.start("top"), self.items)
        if prover == "checked":
            return self.checked
        if prover == "replay":
            return self.replay()
        if prover == "z3":
            return self.process_per_goal(["z3"])
        if prover == "python":
            return self.process_per_goal([PYTHON, "-c", SCRIPT])
        return self.in_process() if prover == "z3-in-process" else self.arithmetic_5()

    def start(self, book: str) -> Acl2:
        acl2 = Acl2()
        acl2.include(book)
        acl2.require(f"(set-smtlink-options :timeout {self.limit})")
        if book != "replay":
            acl2.proves(WARM_UP)
        return acl2

    def in_acl2(self, acl2: Acl2, items: list[Goal | str]) -> Measurement:
        result, done = Measurement(), threading.Event()

        def watch_memory() -> None:
            while not done.wait(0.25):
                result.sample(acl2.process.pid)

        threading.Thread(target=watch_memory, daemon=True).start()
        with acl2:
            for item in items:
                if isinstance(item, str):
                    acl2.require(item)
                    continue
                start = time.perf_counter()
                solved = acl2.succeeds(f"(thm {item.term} :hints {item.hints})")
                result.add(item, solved, time.perf_counter() - start)
                result.on_trust += solved and "rests on Z3's word" in acl2.output
            result.sample(acl2.process.pid)
            done.set()
        return result

    @cached_property
    def checked(self) -> Measurement:
        return self.in_acl2(self.start("checked"), self.items)

    def write_book(self, name: str, entry: str) -> Path:
        """A book of the goals that `checked` proves."""
        forms = ['(in-package "ACL2")', f'(include-book "{entry}" :dir :smtlink)']
        forms.append(f"(set-smtlink-options :timeout {5 * self.limit})")
        for number, item in enumerate(self.items):
            if isinstance(item, str):
                forms.append(item)
            elif item.name in self.checked.solved:
                forms.append(f"(defthm goal-{number} {item.term} :hints {item.hints} :rule-classes nil)")
        (self.folder / f"{name}.lisp").write_text("\n".join(forms), "latin-1")
        return self.folder / name

    def certification(self) -> dict[str, float]:
        """The seconds to certify all the goals as one book, and a book with nothing in it."""
        (self.folder / "empty.lisp").write_text('(in-package "ACL2")')
        recorded = self.write_book("recorded", "replay")
        certify(recorded, "--record")
        books = {"checked": self.write_book("searched", "checked"), "replay": recorded, "empty": self.folder / "empty"}
        return {name: statistics.median(certify(book, "-f") for _ in range(3)) for name, book in books.items()}

    def replay(self) -> Measurement:
        """Records what `checked` proves. The other goals then fail at once."""
        certify(self.write_book("goals", "replay"), "--record")
        acl2 = self.start("replay")
        acl2.require(f"(set-smtlink-options :recording {lisp_string(self.folder / 'goals.smtlink')})")
        return self.in_acl2(acl2, self.items)

    def arithmetic_5(self) -> Measurement:
        """ACL2 can overrun its own time limit without end, so then it is started again."""
        events = ['(include-book "arithmetic-5/top" :dir :system)', NONLINEAR_HINTS]
        result, acl2, loaded = Measurement(), Acl2(), 0
        for item in self.items:
            if isinstance(item, str):
                events.append(item)
                continue
            for event in events[loaded:]:
                acl2.require(event)
            loaded, start = len(events), time.perf_counter()
            try:
                form = f"(with-prover-time-limit {self.limit} (thm {item.term}))"
                result.add(item, acl2.succeeds(form, self.limit + 1), time.perf_counter() - start)
                result.sample(acl2.process.pid)
            except TimeoutError:
                result.add(item, False, self.limit)
                acl2.close()
                acl2, loaded = Acl2(), 0
        acl2.close()
        return result

    @cached_property
    def queries(self) -> list[tuple[Goal, Path]]:
        """Each goal's last query, so the baselines get the planner's work for nothing."""
        items: list[Goal | str] = []
        queries = []
        for number, item in enumerate(self.items):
            if isinstance(item, Goal):
                queries.append((item, self.folder / f"{number}.smt2"))
                items.append(f"(set-smtlink-options :smtlib {lisp_string(queries[-1][1])})")
            items.append(item)
        self.in_acl2(self.start("top"), items)
        return queries

    def process_per_goal(self, command: list[str]) -> Measurement:
        result = Measurement()
        for goal, query in self.queries:
            start = time.perf_counter()
            with subprocess.Popen([*command, str(query)], stdout=subprocess.PIPE) as process:
                assert process.stdout
                killer = threading.Timer(self.limit, process.kill)
                killer.start()
                verdict = process.stdout.read()
                killer.cancel()
                usage = os.wait4(process.pid, 0)[2]
            result.add(goal, verdict == b"unsat\n", time.perf_counter() - start)
            result.megabytes = max(result.megabytes, usage.ru_maxrss / 1024)
        return result

    def in_process(self) -> Measurement:
        result, queries = Measurement(), list(self.queries)
        while queries:
            command = [PYTHON, "-c", WARM_SOLVER]
            with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as solver:
                assert solver.stdin and solver.stdout
                reply = [b"started"]
                while queries and reply:
                    goal, query = queries.pop(0)
                    os.write(solver.stdin.fileno(), os.fsencode(query) + b"\n")
                    ready = select.select([solver.stdout], [], [], self.limit)[0]
                    reply = solver.stdout.readline().split() if ready else []
                    result.add(goal, reply[:1] == [b"unsat"], float(reply[1]) if reply else self.limit)
                    result.sample(solver.pid)
                solver.kill()
        return result
