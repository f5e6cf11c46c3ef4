"""Whole commands: `info` beside GAP loading GUAVA, checks, a report, and a recheck of notes.

    python -m benchmarks.commands [notes] [report] [library]

Each figure is of a whole process and its children. Processor time is given beside the time on
the clock, since it changes less when the machine is busy.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

CODELEMMA = [sys.executable, "-m", "codelemma"]
REPEATS = 7
NOTES = Path(__file__).with_name("fifty_blocks.tex")
FIVE = ["singleton", "hamming_bound", "plotkin", "gilbert_varshamov", "macwilliams"]


def timed(command: list[str]) -> tuple[float, float, bytes]:
    """Seconds on the clock, seconds of processor time, and the output."""
    start, before = time.perf_counter(), os.times()
    # An installed copy has its bytecode ready.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    ran = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True)
    after = os.times()
    if ran.returncode:
        sys.exit(f"{' '.join(command)} ended with status {ran.returncode}.")
    processor = sum(after[2:4]) - sum(before[2:4])
    return time.perf_counter() - start, processor, ran.stdout


def time_the_report(folder: Path) -> None:
    runs = [timed([*CODELEMMA, "report", *FIVE, "-o", str(folder / "five.pdf")]) for _ in range(3)]
    clock, processor = (min(run[i] for run in runs) for i in (0, 1))
    print(
        f"{'five theorems as a PDF':<28}{clock:7.1f} s{processor:8.1f} s of processor, least of 3"
    )


def time_rechecks(folder: Path) -> None:
    """Each statement in turn changes: a new title has it proved and searched anew."""
    text, notes = NOTES.read_text(encoding="utf-8"), folder / "notes.tex"

    def check(edited: str) -> tuple[float, float]:
        notes.write_text(edited, encoding="utf-8")
        return timed([*CODELEMMA, "check", str(notes)])[:2]

    figures = {"fifty blocks, first check": check(text), "  none changed": check(text)}
    headings = re.finditer(r"(?m)^(?:theorem|lemma|example|misprint) \w+", text)
    runs = [check(f'{text[: each.end()]} "Edited"{text[each.end() :]}') for each in headings]
    clocks, processors = zip(*runs, strict=True)
    figures["  one changed, median"] = median(clocks), median(processors)
    figures["  one changed, at most"] = max(clocks), max(processors)
    for name, (clock, processor) in figures.items():
        print(f"{name:<28}{clock:7.1f} s{processor:8.1f} s of processor")


def time_the_library() -> None:
    starts = {
        "info on the Golay code": [*CODELEMMA, "info", "golay(23)"],
        "check, from the store": [*CODELEMMA, "check"],
        "check singleton": [*CODELEMMA, "check", "singleton"],
        "check macwilliams": [*CODELEMMA, "check", "macwilliams"],
    }
    if shutil.which("gap"):
        starts["GAP loading GUAVA"] = ["gap", "-q", "-c", 'LoadPackage("guava");; QUIT;']
    timed([sys.executable, "-m", "tools.store", "--check"])
    runs = [{name: timed(line) for name, line in starts.items()} for _ in range(REPEATS)]
    for name in starts:
        clock, processor = (min(run[name][i] for run in runs) for i in (0, 1))
        print(f"{name:<28}{clock:7.2f} s{processor:8.2f} s of processor, least of {REPEATS}")
    clock, processor, _ = timed([*CODELEMMA, "replay"])
    print(f"{'replay, all cores':<28}{clock:7.1f} s{processor:8.1f} s of processor")
    outputs = set()
    for name, options in {"all cores": [], "one core": ["--workers", "1"]}.items():
        clock, processor, output = timed([*CODELEMMA, "check", "--fresh", "--json", *options])
        outputs.add(output)
        print(f"check --fresh, {name:<13}{clock:7.1f} s{processor:8.1f} s of processor")
    if len(outputs) > 1:
        sys.exit("The results depend on the number of workers.")
    stored = timed([*CODELEMMA, "check", "--json"])[2]
    if stored.replace(b'"stored": true', b'"stored": false') not in outputs:
        sys.exit("The store does not say what a fresh check says.")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CODELEMMA_CACHE"] = folder
        parts = {
            "notes": partial(time_rechecks, Path(folder)),
            "report": partial(time_the_report, Path(folder)),
            "library": time_the_library,
        }
        if unknown := set(sys.argv[1:]) - parts.keys():
            sys.exit(f"The parts are {', '.join(parts)}; {unknown.pop()} is not one.")
        for name in sys.argv[1:] or parts:
            parts[name]()


if __name__ == "__main__":
    main()
