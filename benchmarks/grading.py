"""Time `codelemma grade` on a class of 1,000 and one of 10,000: python -m benchmarks.grading

Each student has a variant of their own, and answers ten questions. About a quarter of the answers
have one character changed. Needs a POSIX system, for the memory figure.
"""

from __future__ import annotations

import os
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from codelemma.grading.budget import answer_limits
from codelemma.grading.marking.marker import Marker
from codelemma.grading.output.handouts import answer_file
from codelemma.grading.sheets.sheet_reader import load_sheet, sheet_path
from codelemma.grading.sheets.variants import variant_of

SEED = "benchmark"
# With the seven questions of the bundled decoding sheet, these make ten.
MORE = """
[[question]]
id = "8"
given = "for E: [12, 5]_2 code"
ask = "Find the minimum distance of $E$."
answer = "d: Int"
accept = "d = min_distance(E)"

[[question]]
id = "9"
given = "for g in monic_polynomials(9, 2)"
ask = "Factor $g$."
answer = "f: Factorisation"
accept = "f = g"

[[question]]
id = "10"
ask = "How many words of length $n$ lie within distance 2 of a given one?"
answer = "V: Formula(n)"
accept = "V = 1 + n*(n + 1)/2"
"""


def slipped(answer: str, chance: random.Random) -> str:
    digits = [found.start() for found in re.finditer(r"\d", answer)]
    if not digits or chance.random() > 0.25:
        return answer
    at = chance.choice(digits)
    return answer[:at] + ("1" if answer[at] == "0" else "0") + answer[at + 1 :]


def write_class(sheet_file: Path, folder: Path, size: int) -> None:
    sheet, chance = load_sheet(sheet_file, SEED), random.Random(0)
    marker = Marker(sheet)
    folder.mkdir()
    with answer_limits():
        for number in range(size):
            variant = variant_of(sheet, f"s{number:05}")
            answers = {
                q: slipped(marker.model(variant, q).text or "", chance) for q in sheet.form.ids
            }
            (folder / f"{variant.student}.txt").write_text(answer_file(sheet, variant, answers))


def graded(sheet_file: Path, folder: Path) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of CPU, and peak megabytes, for the whole process."""
    command = ["grade", str(sheet_file), str(folder), "--seed", SEED, "-o", f"{folder}-marks"]
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "codelemma", *command])
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("The class could not be graded.")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def main(sizes: list[int]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        sheet_file = Path(scratch) / "sheet.toml"
        sheet_file.write_text(sheet_path("decoding").read_text() + MORE)
        figures = []
        for size in sizes:
            write_class(sheet_file, Path(scratch) / str(size), size)
            figures.append(graded(sheet_file, Path(scratch) / str(size)))
    print("students  clock s  CPU s  CPU ratio  peak MB")
    for size, (clock, cpu, megabytes) in zip(sizes, figures, strict=True):
        print(f"{size:8,} {clock:8.1f} {cpu:6.1f} {cpu / figures[0][1]:10.1f} {megabytes:8.0f}")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [1_000, 10_000])
