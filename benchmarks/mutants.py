"""How strong the library is: the share of its mutants that are refuted, and how much is proved.

    python -m benchmarks.mutants [NAME ...] [--sample N] [--seed N] [--workers N]
    python -m benchmarks.mutants --census [--workers N]

A mutant drops one assumption, tightens one inequality or negates one claim. A survivor is either
a true statement, when the original is not sharp, or a gap in the search.
"""

from __future__ import annotations

import argparse
import random
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import codelemma
from codelemma._core.checkers.search import mutations
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.checkers.verdicts.examination import Settings, refutation
from codelemma._core.checkers.verdicts.standing import Key
from codelemma.api.selection import select
from codelemma.api.workers import run_all

LISTS = Path(__file__).resolve().parent.parent / "tests" / "theorems"
Fate = tuple[str, str, bool]


def fates(key: Key) -> list[Fate]:
    """Each mutant of a statement: the change, the formula, and whether it is refuted."""
    scope, name = key
    statement = scope.statement(name)
    if statement.kind == "misprint" or statement.cited:
        return []
    return [
        (
            change,
            str(formula),
            refutation(mutant, scope, Settings(), shrink=False) is not None,
        )
        for change, formula, mutant in (
            *mutations.mutants(statement),
            *mutations.negations(statement),
        )
    ]


def print_mutants(keys: Sequence[Key], workers: int | None) -> None:
    made, refuted = Counter[str](), Counter[str]()

    def record(key: Key, found: list[Fate]) -> list[Key]:
        for change, formula, is_refuted in found:
            made.update((change, "all"))
            refuted.update((change, "all") if is_refuted else ())
            if not is_refuted:
                print(f"survivor  {key[1]}: {change} {formula}", flush=True)
        return []

    run_all(fates, keys, record, workers, None)
    for change in ("dropped", "tightened", "negated", "all"):
        share = refuted[change] / max(made[change], 1)
        print(f"{change:<10}{refuted[change]:>6} of {made[change]:<6}{share:.1%}")


def listed(file: str) -> list[list[str]]:
    lines = (LISTS / file).read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines if not line.startswith("#")]


def print_census(workers: int | None) -> None:
    """A numbered result counts as shown if all its blocks but the misprints are."""
    results = list(codelemma.check(workers=workers))
    true = [result for result in results if result.kind != "misprint"]
    numbered = [
        Source(key, kind, ref)
        for key, kind, *refs in listed("numbered_results.txt")
        for ref in refs
    ]
    shown = from_definitions = 0
    for source in numbered:
        blocks = [result for result in true if source in result.sources]
        verdicts = {result.verdict for result in blocks}
        shown += bool(verdicts) and verdicts <= {"proved", "derived"}
        from_definitions += verdicts == {"proved"} and not any(
            "evaluator" in each.trusts for each in blocks
        )
    known = {name for _, _, _, *names in listed("errata.txt") for name in names}
    beyond = {
        "misprint": [r for r in results if r.kind == "misprint" and r.name not in known],
        "tacitly": [r for r in true if r.tacit and r.name not in known],
    }
    for label, found in beyond.items():
        for result in found:
            places = ", ".join(f"{each.key} {each.ref}" for each in result.statement.sources)
            print(f"{label:<10}{result.name} ({places})")
    for label, found in beyond.items():
        print(f"{label} blocks beyond errata.txt: {len(found)}")
    print(f"numbered results proved or derived: {shown} of {len(numbered)}")
    print(f"of those, proved without the evaluator: {from_definitions}")
    print(f"lemmas rested on: {len({name for result in true for name in result.rests_on})}")
    for verdict, count in Counter(result.verdict for result in results).most_common():
        print(f"{verdict} blocks: {count}")
    for result in results:
        if not result.as_expected:
            print(f"not as expected: {result.name}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="statements to mutate; all by default")
    parser.add_argument("--sample", type=int, help="mutate only this many, chosen at random")
    parser.add_argument("--seed", type=int, default=0, help="the seed of that choice")
    parser.add_argument("--workers", type=int, help="processes; one for each core by default")
    parser.add_argument("--census", action="store_true", help="count proofs and errors instead")
    options = parser.parse_args()
    if options.census:
        print_census(options.workers)
        return
    keys = select(options.names)
    if options.sample is not None:
        keys = random.Random(options.seed).sample(keys, min(options.sample, len(keys)))
    print_mutants(keys, options.workers)


if __name__ == "__main__":
    main()
