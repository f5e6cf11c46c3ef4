"""Time `codelemma grade`, as ratios within one run: python -m benchmarks.grading [STUDENTS]

Each student has a variant of their own, and answers ten questions, as text and as a Word file.
About a quarter of the answers have one character changed. Then the class, the sheet and a chain of
follow-through questions each grow fourfold, so a ratio of 4 or less is linear.
Needs python-docx, and a POSIX system for the memory figure.
"""

from __future__ import annotations

import io
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from codelemma.grading.budget import answer_limits
from codelemma.grading.marking.marker import Marker
from codelemma.grading.output.handouts import answer_file
from codelemma.grading.sheets.sheet_reader import load_sheet, sheet_path
from codelemma.grading.sheets.variants import variant_of

SEED = "benchmark"
SMALL_CLASS = 50  # students, where the sheet grows
MOST_SECONDS = 120
MEASURE = f"""
import resource, subprocess, sys, time
resource.setrlimit(resource.RLIMIT_CPU, ({MOST_SECONDS}, {MOST_SECONDS}))
start = time.perf_counter()
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss)
"""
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


def word_file(answers: Mapping[str, str]) -> bytes:
    """The answers as a numbered list, with raised exponents, and with tables for matrices."""
    import docx

    document = docx.Document()
    for answer in answers.values():
        paragraph, rows = document.add_paragraph(style="List Number"), answer.split("\n")
        if rows[1:] and all(re.fullmatch(r"\d+", row) for row in rows):
            for row, symbols in zip(
                document.add_table(len(rows), len(rows[0])).rows, rows, strict=True
            ):
                for cell, symbol in zip(row.cells, symbols, strict=True):
                    cell.text = symbol
        else:
            for at, piece in enumerate(re.split(r"\^(\d+)", answer)):
                paragraph.add_run(piece).font.superscript = bool(at % 2)
    data = io.BytesIO()
    document.save(data)
    return data.getvalue()


def write_class(sheet_file: Path, size: int, text: Path, word: Path | None = None) -> None:
    sheet, chance = load_sheet(sheet_file, SEED), random.Random(0)
    marker = Marker(sheet)
    for folder in filter(None, (text, word)):
        folder.mkdir()
    with answer_limits():
        for number in range(size):
            variant = variant_of(sheet, f"s{number:05}")
            answers = {
                q: slipped(marker.key.model(variant, q).text or "", chance) for q in sheet.form.ids
            }
            (text / f"{variant.student}.txt").write_text(answer_file(sheet, variant, answers))
            if word:
                (word / f"{variant.student}.docx").write_bytes(word_file(answers))


def write_sums(folder: Path, questions: int, is_chain: bool) -> Path:
    """A sheet and a class. In a chain, each answer is the sum of the two before it."""
    sheet, values = [], [1, 1]
    for n in range(questions):
        follows = is_chain and n > 1
        accept = f"d_{n} = d_{n - 1} + d_{n - 2}" if follows else f"d_{n} = 1"
        sheet.append(f'[[question]]\nask = "Add."\nanswer = "d_{n}: Int"\naccept = "{accept}"\n')
        values.append(values[-1] + values[-2] if follows else 1)
    folder.mkdir()
    chance = random.Random(0)
    for student in range(SMALL_CLASS):
        lines = (f"{n}: {slipped(str(value), chance)}\n" for n, value in enumerate(values[2:], 1))
        (folder / f"s{student}.txt").write_text("".join(lines))
    sheet_file = folder.with_suffix(".toml")
    sheet_file.write_text("".join(sheet))
    return sheet_file


@dataclass(frozen=True)
class Cost:
    """Of the whole process: seconds on the clock, seconds of CPU, and peak megabytes."""

    clock: float
    cpu: float
    megabytes: float


def graded(sheet_file: Path, folder: Path) -> Cost | None:
    """None if the run was stopped."""
    command = ["grade", str(sheet_file), str(folder), "--seed", SEED, "-o", f"{folder}-marks"]
    # A process starts with its parent's peak of memory, so a small one stands between.
    done = subprocess.run(
        [sys.executable, "-c", MEASURE, sys.executable, "-m", "codelemma", *command],
        stdout=subprocess.PIPE,
        check=True,
    )
    status, clock, cpu, peak = map(float, done.stdout.split())
    if status > 0:
        sys.exit("The class could not be graded.")
    return None if status else Cost(clock, cpu, peak / (1e6 if sys.platform == "darwin" else 1e3))


def show(job: str, cost: Cost | None, base: Cost | None) -> None:
    if cost and base:
        ratio = cost.cpu / base.cpu
        print(f"{job:28} {cost.clock:8.1f} {cost.cpu:6.1f} {ratio:10.1f} {cost.megabytes:8.0f}")
    else:
        print(f"{job:28} stopped after {MOST_SECONDS} s of CPU")
    sys.stdout.flush()


def main(students: int) -> None:
    print(f"{'job':28}  clock s  CPU s  CPU ratio  peak MB")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        sheet_file, text, word = scratch / "sheet.toml", scratch / "text", scratch / "word"
        sheet_file.write_text(sheet_path("decoding").read_text() + MORE)
        write_class(sheet_file, students, text, word)
        base = graded(sheet_file, text)
        show(f"{students:,} students, text", base, base)
        show(f"{students:,} students, Word", graded(sheet_file, word), base)
        if len({Path(f"{each}-marks/grades.csv").read_bytes() for each in (text, word)}) > 1:
            sys.exit("The same answers have other marks as Word files than as text.")
        write_class(sheet_file, 4 * students, scratch / "more")
        show(f"{4 * students:,} students, text", graded(sheet_file, scratch / "more"), base)
        for job, size in (("questions", 100), ("questions in a chain", 25)):
            costs = []
            for count in (size, 4 * size):
                folder = scratch / f"{count} {job}"
                costs.append(graded(write_sums(folder, count, "chain" in job), folder))
                show(folder.name, costs[-1], costs[0])


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1_000)
