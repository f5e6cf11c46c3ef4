"""Model-written proofs of exercises: how many are accepted, how fast, and whether wrong ones pass.

    python -m benchmarks.student_proofs [--mutants N] [--seed S] [FILE ...]

Each mutant differs from an accepted proof in one place. Every line of it that is still justified,
and leans on no gap, is searched for a counterexample. The exit status is 1 if there is one.
"""

from __future__ import annotations

import argparse
import random
import re
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from unittest.mock import patch

from benchmarks.commands import CODELEMMA, timed
from codelemma._core.checkers.tactics import proof_checker
from codelemma._core.checkers.tactics.proof_report import ProofReport
from codelemma._core.checkers.verdicts.examination import refuter
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import user_scope

EXERCISES = Path(__file__).with_name("exercises")
_CHANGES = {
    **{" <= ": " < ", " >= ": " > ", " < ": " > ", " != ": " = ", " = ": " != "},
    **{" + ": " - ", " - ": " + ", " + 1": " + 2", " - 1": "", "2*": "3*", " or ": " and "},
    **{"all(": "any(", "any(": "all(", " implies ": " iff ", "1..": "2.."},
}
_STEPS_TIMED = 15  # the cold start is of the proofs that are nearest this many lines


def blocks(text: str) -> list[str]:
    return re.findall(r"^lemma .*\n(?:(?: .*)?\n)*", text + "\n", re.MULTILINE)


def checked(block: str) -> ProofReport | None:
    """None if it cannot be read."""
    try:
        scope = user_scope(block)
    except InputError:
        return None
    return proof_checker.check_proof(scope.statement([*scope.statements][-1]), scope)


def mutants(block: str) -> Iterator[str]:
    heading = block.index("\n")
    for old, new in _CHANGES.items():
        for found in re.finditer(re.escape(old), block[heading:]):
            start = heading + found.start()
            if not re.search(r"\blet \w+$", block[:start]):
                yield block[:start] + new + block[start + len(old) :]


def false_lines(report: ProofReport) -> list[int]:
    """Those that were justified and have a counterexample."""
    sound = (step for step in report.steps if not step.fault and not step.gaps)
    return [step.line for step in sound if step.sequent and refuter(step.sequent)]


def _accepted(file: Path, times: list[float]) -> list[str]:
    justify = proof_checker._Checker.justify

    def with_clock(*args: object, silent: bool = False) -> object:
        start = time.process_time()
        context = justify(*args, silent=silent)  # type: ignore[arg-type]
        times.extend([time.process_time() - start] * (not silent))
        return context

    every, own = blocks(file.read_text(encoding="utf-8")), len(times)
    with patch.object(proof_checker._Checker, "justify", with_clock):
        accepted = [each for each in every if (report := checked(each)) and report.valid]
    refused = " ".join(each.split()[1] for each in every if each not in accepted)
    median = 1000 * statistics.median(times[own:])
    print(f"{file.name:<14}{len(accepted)} of {len(every)} pass, {median:.0f} ms a step  {refused}")
    return accepted


def _cold_starts(accepted: list[str]) -> list[float]:
    def distance(block: str) -> int:
        return abs(len(block[block.index("  proof") :].strip().splitlines()) - 1 - _STEPS_TIMED)

    found = []
    for block in sorted(accepted, key=distance)[:9]:
        with tempfile.TemporaryDirectory() as folder:
            (file := Path(folder, "proof.thm")).write_text(block, encoding="utf-8")
            with patch.dict("os.environ", CODELEMMA_CACHE=folder):  # so that no proof is stored
                found.append(timed([*CODELEMMA, "check", "--no-search", str(file)])[0])
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=sorted(EXERCISES.glob("*.thm")))
    parser.add_argument("--mutants", type=int, default=0, help="for each accepted proof")
    parser.add_argument("--seed", type=int, default=0)
    options, times = parser.parse_args(), list[float]()
    accepted = [block for file in options.files for block in _accepted(file, times)]
    median, slow = (1000 * statistics.quantiles(times, n=10)[i] for i in (4, 8))
    print(f"{len(times)} steps: median {median:.0f} ms, nine in ten within {slow:.0f} ms")
    starts = _cold_starts(accepted)
    print(f"cold start: median {statistics.median(starts):.2f} s, most {max(starts):.2f} s")
    draw, counts = random.Random(options.seed), Counter[str]()
    for block in accepted if options.mutants else ():
        every = list(mutants(block))
        for mutant in draw.sample(every, min(options.mutants, len(every))):
            report = checked(mutant)
            counts["unread" if not report else "valid" if report.valid else "rejected"] += 1
            if report and (lines := false_lines(report)):
                sys.exit(f"Lines {lines} are justified and false:\n{mutant}")
    if counts:
        print("mutants:", ", ".join(f"{count} {name}" for name, count in counts.most_common()))


if __name__ == "__main__":
    main()
