"""How the cost of Smtlink grows: with loading, the goal, the world and the number of goals."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path

from acl2 import Acl2, descendants, resident_megabytes, status_field

SMALL_GOAL = "(implies (and (rationalp x) (< {0} x)) (< (* {0} {0}) (* x x)))"


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def prove(acl2: Acl2, goal: str) -> None:
    acl2.require(f'(thm {goal} :hints (("Goal" :smtlink (:timeout 300))))')


def loading() -> None:
    ours, theirs, first_goals = [], [], []
    for _ in range(5):
        with Acl2() as acl2:
            ours.append(timed(lambda: acl2.include("checked")))
            first_goals.append(timed(lambda: prove(acl2, SMALL_GOAL.format(1))))
        with Acl2() as acl2:
            theirs.append(timed(lambda: acl2.require('(include-book "arithmetic-5/top" :dir :system)')))
    book, library = statistics.median(ours), statistics.median(theirs)
    print(f"Including checked: {book:.2f} s, {book / library:.1f} times arithmetic-5's {library:.2f} s")
    print(f"The first small goal, which starts the engine: {1000 * statistics.median(first_goals):.0f} ms")


def hypotheses(size: int) -> tuple[list[str], str]:
    # Grouped, because ACL2 itself takes quadratic time over one long conjunction.
    links = [f"(rationalp x{i}) (< x{i} x{i + 1})" for i in range(size)]
    groups = " ".join(f"(and {' '.join(links[i : i + 20])})" for i in range(0, size, 20))
    return [], f"(implies (and {groups} (rationalp x{size})) (< x0 x{size}))"


def definitions(size: int) -> tuple[list[str], str]:
    events = ["(defund f0 (x) x)"] + [f"(defund f{i + 1} (x) (+ 1 (f{i} x)))" for i in range(size)]
    return events, f"(implies (rationalp x) (< x (f{size} x)))"


def unrolling(size: int) -> tuple[list[str], str]:
    step = "(defund run (x n) (if (zp n) x (run (if (< x 0) (- 1 x) (+ x 1)) (- n 1))))"
    return [step], f"(implies (rationalp x) (< 0 (run x {size})))"


def processor_seconds(pids: list[int]) -> float:
    files = [file for pid in pids for file in Path(f"/proc/{pid}/task").glob("*/schedstat")]
    return sum(int(file.read_text().split()[0]) for file in files) / 1e9


def cost_outside_solver(events: list[str], goal: str) -> tuple[float, float]:
    """Processor time of ACL2, the supervisor and the planner; and the planner's extra memory."""
    with Acl2() as acl2:
        acl2.include("top")
        for event in events:
            acl2.require(event)
        prove(acl2, SMALL_GOAL.format(1))
        names = {status_field(pid, "Name"): pid for pid in descendants(acl2.process.pid)}
        planner = names["smtlink-planner"]
        pids = [acl2.process.pid, names["smtlink"], planner]
        seconds, megabytes = processor_seconds(pids), resident_megabytes([planner])
        prove(acl2, goal)
        peak = int(status_field(planner, "VmHWM").removesuffix("kB")) / 1024
        return processor_seconds(pids) - seconds, peak - megabytes


def scaling() -> None:
    print("\n| Outside the solver | 100: ms, MB | 1,000: ms, MB |\n| --- | --- | --- |")
    for family in (hypotheses, definitions, unrolling):
        costs = [cost_outside_solver(*family(size)) for size in (100, 1000)]
        cells = " | ".join(f"{1000 * seconds:.0f}, {megabytes:.1f}" for seconds, megabytes in costs)
        print(f"| {family.__name__} | {cells} |", flush=True)
    print()


def median_milliseconds(acl2: Acl2, count: int) -> float:
    times = [timed(lambda: prove(acl2, SMALL_GOAL.format(i))) for i in range(count)]
    return 1000 * statistics.median(times)


def world_size() -> None:
    with Acl2() as acl2:
        acl2.include("top")
        before = median_milliseconds(acl2, 200)
        for book in ("centaur/fty/top", "arithmetic-5/top", "std/lists/top", "std/alists/top"):
            acl2.require(f'(include-book "{book}" :dir :system)')
        after = median_milliseconds(acl2, 200)
    print(f"A small goal: {before:.1f} ms, and {after:.1f} ms with four large libraries loaded")


def library_size(count: int) -> None:
    """A goal that needs one theorem of COUNT, which are about a function for each hundred."""
    functions = [f"f{i}" for i in range(count // 100)]
    with Acl2() as acl2:
        acl2.include("checked")
        acl2.run("(set-inhibit-output-lst '(prove event summary proof-tree warning))")
        acl2.run("(set-ld-skip-proofsp 'include-book state)")  # As if they came from a book.
        for name in functions:
            theorems = " ".join(
                f"(defthm {name}-{i} (< ({name} x {i}) {i + 1}) :rule-classes nil)" for i in range(100)
            )
            acl2.require(
                f"(encapsulate ((({name} * *) => *)) (local (defun {name} (x i) (if x 0 (- (nfix i))))) {theorems})"
            )
        acl2.run("(set-ld-skip-proofsp nil state)")
        plain = median_milliseconds(acl2, 50)
        names = {status_field(pid, "Name"): pid for pid in descendants(acl2.process.pid)}
        before = resident_megabytes([names["smtlink-planner"]])
        first, *later = [timed(lambda: prove(acl2, f"(< ({name} y 37) 40)")) for name in functions[:12]]
        extra = resident_megabytes([names["smtlink-planner"]]) - before
    print(
        f"| {count} | {plain:.1f} | {1000 * first:.0f} | {1000 * statistics.median(later):.0f} | {extra:.1f} |",
        flush=True,
    )


def endurance() -> None:
    with Acl2() as acl2:
        acl2.include("top")
        sizes = []
        for count in (1100, 9000):
            median_milliseconds(acl2, count)
            sizes.append(resident_megabytes(descendants(acl2.process.pid)))
    print(f"The engine's memory: {sizes[0]:.0f} MB after 1,100 goals, {sizes[1]:.0f} MB after 10,100")


def report() -> None:
    print("## Growth\n")
    loading()
    scaling()
    world_size()
    endurance()
    print("\n| Theorems | No search: ms | First search: ms | Later: ms | Index: MB |\n" + "| --- " * 5 + "|")
    for count in (3000, 30000):
        library_size(count)
