"""cvc5 rechecks the obligations of the library's stored proofs. It may answer unknown, never sat.

python -m tools.second_solver [--sample N] [--seed S]
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from functools import partial
from random import Random

import cvc5

from codelemma._core.checkers.verdicts.standing import Key
from codelemma._core.theorems.storage.stores import Stores
from codelemma.api.replays import replay_block
from codelemma.api.workers import Progress, run_all
from codelemma.cli.output import progress_bar

ACCEPTED = ("unsat", "unknown")
_MOST_WORK = 20_000
_MOST_MILLISECONDS = 1_000  # since cvc5 does not count all of its work


def answer(script: str) -> str:
    """Unlike z3, cvc5 also refuses a script in which a sort is wrong."""
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("rlimit-per", str(_MOST_WORK))
    solver.setOption("tlimit-per", str(_MOST_MILLISECONDS))
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    said = ""
    try:
        while not (command := parser.nextCommand()).isNull():
            said += command.invoke(solver, symbols)
    except RuntimeError as error:
        return f"refused: {error}"
    return "unknown" if said.startswith("unknown") else said.strip() or "no answer"


def _answers(stores: Stores, key: Key) -> list[str]:
    scripts: list[str] = []
    found = replay_block(stores, key, scripts.append)
    if found and found.status != "replayed":
        return [f"not replayed: {found.message}"]
    return list(map(answer, dict.fromkeys(scripts)))


def recheck(
    stores: Stores,
    sample: int | None = None,
    seed: int = 0,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> dict[str, list[str]]:
    """The answers to the obligations of each proof, or of a `sample` of that many proofs."""
    scope = stores.library.shelf.scope
    outcomes = {name: stores.library.recall((scope, name)) for name in sorted(scope.statements)}
    # A block with no usable outcome may have a proof, so it must fail rather than be passed over.
    names = [name for name, stored in outcomes.items() if not stored or stored.summary.proof]
    if sample is not None:
        names = sorted(Random(seed).sample(names, min(sample, len(names))))
    keys = [(scope, name) for name in names]
    done = run_all(partial(_answers, stores), keys, lambda *_: (), workers, progress)
    return {name: done[scope, name] for name in names}


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        "python -m tools.second_solver", description=__doc__.split("\n")[0]
    )
    parser.add_argument("--sample", type=int, metavar="N", help="only N proofs, drawn at random")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="the seed of the draw")
    parser.add_argument("--workers", type=int, help="processes to use; every core by default")
    options = parser.parse_args(arguments)
    if options.sample is not None and options.sample < 1:
        parser.error("--sample is at least 1")
    with progress_bar("Rechecking") as progress:
        found = recheck(Stores(), options.sample, options.seed, options.workers, progress)
    faults = [(name, said) for name, each in found.items() for said in each if said not in ACCEPTED]
    for name, said in faults:
        print(f"{name}: {said}")
    counts = Counter(said for each in found.values() for said in each)
    print(
        f"Of the obligations of {len(found)} proofs, cvc5 confirmed {counts['unsat']} "
        f"and left {counts['unknown']} unknown. {len(faults) or 'None'} failed."
    )
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
