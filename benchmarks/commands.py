"""Whole commands: `info` beside GAP loading GUAVA, and checks and a replay of the library.

    python -m benchmarks.commands

Each figure is of a whole process and its children. Processor time is given beside the time on
the clock, since it changes less when the machine is busy.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import time

CODELEMMA = [sys.executable, "-m", "codelemma"]
REPEATS = 7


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


def main() -> None:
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


if __name__ == "__main__":
    main()
