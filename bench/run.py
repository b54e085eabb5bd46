"""Measures Smtlink and its baselines on the same goals, in one run. See docs/benchmarks.md."""

import argparse
import os
import statistics
import tempfile
from pathlib import Path

import bugs
import growth
import words
from cases import read_cases
from provers import Measurement, Suite


def report(measurements: dict[str, Measurement]) -> None:
    print("| Prover | Solved | On Z3's word | Median ms | Total s | Peak MB |")
    print("| --- " * 6 + "|")
    medians = {name: statistics.median(m.seconds) for name, m in measurements.items() if m.seconds}
    for name, median in medians.items():
        m = measurements[name]
        on_trust = m.on_trust if name in ("trusted", "checked", "replay") else ""
        print(
            f"| {name} | {len(m.solved)}/{len(m.seconds)} | {on_trust} | {1000 * median:.1f} "
            f"| {sum(m.seconds):.1f} | {m.megabytes:.0f} |"
        )
    print()
    for ours, theirs in (("checked", "python"), ("trusted", "python"), ("trusted", "z3"), ("replay", "z3")):
        if ours in medians and theirs in medians:
            print(f"Median of {theirs} over median of {ours}: {medians[theirs] / medians[ours]:.1f}")
    print(flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="case files")
    parser.add_argument("--limit", type=int, default=10, help="seconds for each goal")
    parser.add_argument("--only", nargs="+", choices=Suite.PROVERS, default=Suite.PROVERS)
    parser.add_argument("--no-growth", action="store_true", help="skip loading and scaling")
    parser.add_argument("--no-words", action="store_true", help="skip the comparison with GL")
    parser.add_argument("--bugs", action="store_true", help="also time counterexamples, beside cgen")
    arguments = parser.parse_args()
    print(f"{len(os.sched_getaffinity(0))} cores, load average {os.getloadavg()[0]:.1f}\n")
    for path in arguments.files:
        print(f"## {path.name}\n", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            suite = Suite(read_cases(path), arguments.limit, Path(folder))
            report({name: suite.measure(name) for name in Suite.PROVERS if name in arguments.only})
            if "checked" in arguments.only:
                times = ", ".join(f"{name} {seconds:.1f} s" for name, seconds in suite.certification().items())
                print(f"Certifying them as a book: {times}\n", flush=True)
    if not arguments.no_words:
        words.report()
    if arguments.bugs:
        bugs.report()
    if not arguments.no_growth:
        growth.report()
    print(f"Load average at the end: {os.getloadavg()[0]:.1f}")


if __name__ == "__main__":
    main()
