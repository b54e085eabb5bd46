"""The time to a counterexample: Smtlink beside the cgen of ACL2s."""

import statistics
import time
from pathlib import Path

from acl2 import Acl2
from cases import split_forms
from provers import WARM_UP

CASES = Path(__file__).with_name("bugs.lsp")
CGEN = '(include-book "acl2s/cgen/top" :dir :system :ttags :all)'


def measure(acl2: Acl2, template: str, sign: str) -> list[tuple[bool, float]]:
    """For each goal, whether the output has SIGN, and the seconds that it took."""
    results = []
    for form in split_forms(CASES.read_text()):
        if not form.startswith("(refute "):
            acl2.require(form)
            continue
        start = time.perf_counter()
        output = acl2.run(template.format(split_forms(form[1:-1])[2]))
        results.append((sign in " ".join(output.split()), time.perf_counter() - start))
    return results


def report() -> None:
    print("## Counterexamples\n")
    with Acl2() as acl2:
        acl2.include("checked")
        acl2.proves(WARM_UP)
        rows = {"checked": measure(acl2, '(thm {} :hints (("Goal" :smtlink (:timeout 5))))', "which ACL2 confirmed")}
    with Acl2() as acl2:
        if acl2.succeeds(CGEN, 1800):
            rows["cgen"] = measure(acl2, "(test? {})", "Test? found a counterexample")
        else:
            print("This ACL2 cannot load acl2s/cgen/top, so it is left out.\n")
    print("| Prover | Refuted | Median ms | Slowest refuted, ms |\n" + "| --- " * 4 + "|")
    for name, results in rows.items():
        refuted = [seconds for found, seconds in results if found]
        median = statistics.median(seconds for _, seconds in results)
        print(f"| {name} | {len(refuted)}/{len(results)} | {1000 * median:.0f} | {1000 * max(refuted, default=0):.0f} |")
    print(flush=True)


if __name__ == "__main__":
    report()
