"""Plant faults in copies of the project, and count those that the accuracy gate or the tests catch.

    python -m scripts.mutants [--count N] [--seed SEED] [--cores N] [--known NAME ...]

First come the known bugs, which the gate must catch by their numbers, and an edit that it must pass. Then come
mutants that are drawn at random.
"""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

from lrrepro.support.machine import granted_cores

from .drawing import Mutant, draw
from .known_bugs import BUGS, HARMLESS
from .workbench import ROOT, Outcome, Workbench

_GOAL = 0.95
_LONGEST_DETAIL = 200


def shown(name: str, mutant: Mutant, outcome: Outcome) -> str:
    detail = " ".join(outcome.detail.split())[:_LONGEST_DETAIL]
    return f"{name}: {outcome.fate} ({detail})\n    {':'.join(map(str, mutant.line))}: {mutant.description}"


def misjudged_known_bugs(bench: Workbench, names: list[str]) -> list[str]:
    mutants = [BUGS[name].planted(ROOT) for name in names]
    wrong = []
    for name, mutant, outcome in zip(names, mutants, bench.judge(mutants, with_tests=False), strict=True):
        print(shown(name, mutant, outcome), flush=True)
        if outcome.fate not in (("missed", "changed no number") if name == HARMLESS else ("moved",)):
            wrong.append(name)
    return wrong


def share_caught(bench: Workbench, count: int, seed: int) -> float:
    """The share leaves out the survivors that change no digit of any recomputed number. A reader must judge those."""
    mutants = draw(ROOT, bench.gate_reach.lines(), count, seed)
    fates = Counter[str]()
    for number, (mutant, outcome) in enumerate(zip(mutants, bench.judge(mutants, with_tests=True), strict=True), 1):
        print(shown(f"mutant {number}", mutant, outcome), flush=True)
        fates[outcome.fate] += 1
    by_gate = fates["moved"] + fates["crashed"]
    caught = by_gate + fates["failed a test"]
    print(
        f"Of {len(mutants)} mutants with the seed {seed}, the gate caught {by_gate}, "
        f"of which {fates['crashed']} crashed. "
        f"The tests caught {fates['failed a test']} more. Of the survivors, {fates['missed']} changed a number "
        f"and {fates['changed no number']} did not."
    )
    return caught / max(caught + fates["missed"], 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=40, help="how many mutants (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cores", type=int, default=granted_cores())
    parser.add_argument("--known", nargs="*", choices=BUGS, default=list(BUGS), metavar="NAME", help="only these bugs")
    given = parser.parse_args()
    failures = []
    with tempfile.TemporaryDirectory() as scratch:
        bench = Workbench(Path(scratch).resolve(), given.cores)
        if wrong := misjudged_known_bugs(bench, given.known):
            failures.append(f"The gate misjudged: {', '.join(wrong)}")
        if given.count and (share := share_caught(bench, given.count, given.seed)) < _GOAL:
            failures.append(f"Only {share:.1%} of the mutants that changed a number were caught.")
    sys.exit("\n".join(failures) or 0)


main()
