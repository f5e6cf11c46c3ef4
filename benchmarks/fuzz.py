"""Fuzzes the readers of users' text with atheris, which is installed apart.

    python -m benchmarks.fuzz language|matrices|polynomials|answers|documents|certificates [SECONDS]

Any text must give a result or an InputError. Each other kind of ending is printed once, with its
text, and the run goes on. The exit status is then 1.
"""

from __future__ import annotations

import json
import os
import random
import re
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from pathlib import Path

import atheris

ROOT = Path(__file__).parents[1]
SLOW_SECONDS = 2
Target = tuple[Callable[[str], object], list[str]]


def language() -> Target:
    from codelemma._core.checkers.syntax.parser import parse_module
    from codelemma._core.checkers.syntax.printer import block_text
    from codelemma._core.theorems.catalogue import library, user_scope

    def read(text: str) -> None:
        blocks = parse_module(text).blocks
        assert parse_module("\n".join(map(block_text, blocks))).blocks == blocks
        user_scope(text)

    entries = [*library().entries, *library().definitions]
    return read, [entry.text for entry in entries if len(entry.text) < 400][::6]


def matrices() -> Target:
    from codelemma import matrix

    return lambda text: [matrix(text, q) for q in (16, 11, 2)], [
        "110 011",
        "G\n1;1;0\n\n0;1;1\n",
        "[1 1 0; 0 1 1]",
        "[[1., 0.],\n [0.e+00, 1.000e+00]]",
        "[1 0|1]\n[---+-]\n[0 1|1]",
        r"\begin{pmatrix} 1 & \alpha^{2} \\ 0 & 1 \end{pmatrix}",
        "[ [ Z(2)^0, 0*Z(2) ], [ Z(2^4)^2, Z(4) ] ]",
        " 1 . 1\n . 1 1",
        "Matrix(GF(2), 2, 2, [1, 0, F.1^2, 1]);",
        "a^2+1, a\n1, 0",
        "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n",
    ]


def polynomials() -> Target:
    from codelemma import polynomial

    seeds = ["x^3 + x + 1", "(x+1)(x^2+x+1)^2", "a^2*x**2 - (a+1)x", "x³ − 2·x", "x^{10} + 1"]
    return lambda text: [polynomial(text, q) for q in (9, 2)], seeds


def answers() -> Target:
    from codelemma.grading.answers.hand_in import from_text
    from codelemma.grading.budget import answer_limits
    from codelemma.grading.marking.marker import Marker
    from codelemma.grading.sheets.sheet_reader import load_sheet
    from codelemma.grading.sheets.variants import variant_of
    from codelemma.grading.students import Identity

    sheet = load_sheet(ROOT / "examples/class/sheet.toml")
    marker, variant = Marker(sheet), variant_of(sheet, "s001")

    def read(text: str) -> None:
        with answer_limits():
            marker.mark_all(variant, from_text(text, Identity("s001"), "", sheet.form))

    files = sorted((ROOT / "examples/class/submissions").iterdir())
    return read, [line for file in files for line in file.read_text("utf-8").splitlines()]


def documents() -> Target:
    from codelemma.grading.answers.hand_in import from_text
    from codelemma.grading.documents.recognition import document_text
    from codelemma.grading.sheets.sheet_reader import load_sheet
    from codelemma.grading.students import Identity

    form = load_sheet(ROOT / "examples/class/sheet.toml").form

    def read(text: str) -> None:
        for name in ("a.tex", "a.md", "a.html"):
            from_text(document_text(text.encode(), name), Identity(""), "", form)

    return read, [
        r"\def\p#1{2^{#1}}\begin{enumerate}[label=Q\arabic*.]\item $\p3\over 8$\end{enumerate}",
        r"\section*{2}\iffalse 4\else\begin{tabular}{cc}1&0\\0&1\end{tabular}\fi % 5",
        r"{\rtf1{\fonttbl{\f0\fcharset2 Symbol;}}{\listtext 1.}2{\super 4}\u8722?\cell\row}",
        "<style>.a{vertical-align:super}</style><ol><li>2<i class=a>4</i><li><math><mn>3</math>",
        "## Question 1\n~~4~~ 2^10^ `3`\n\n| 1 | 0 |\n|--|--|\n![](a.png)",
        '{"cells": [{"cell_type": "code", "source": "# Q1", "outputs": [{"text": "3"}]}]}',
        "Question 2 (1 point)\nFind the minimum distance of D.\nAnswer: a whole number.\n3",
    ]


def certificates() -> Target:
    from codelemma import bounds, verify

    cells = [bounds(2, 7, 4), bounds(2, 13, 6, 5), bounds(3, 10, 5), bounds(2, 8, d=3)]
    seeds = [json.dumps(cell.certificate.as_dict()) for cell in cells]
    return lambda text: verify("{" + text[1:]), seeds


TARGETS = {
    f.__name__: f for f in (language, matrices, polynomials, answers, documents, certificates)
}
ODD_TOKENS = ["0", "-1", "1.5", "9" * 20, "null", "true", "[]", "{}", '""', "²", "٣", "1e999"]


def mutate(data: bytes, size: int, seed: int) -> bytes:
    """Half the time, change a whole token: few changes of single bytes get past a parser."""
    dice = random.Random(seed)
    tokens = re.findall(r'"[^"]*"|\w+|\s+|.', data.decode("utf-8", "replace"))
    if not tokens or dice.random() < 0.5:
        return atheris.Mutate(data, size)
    tokens[dice.randrange(len(tokens))] = dice.choice(dice.choice([tokens, ODD_TOKENS]))
    return "".join(tokens).encode()[:size]


def main() -> None:
    name, seconds = sys.argv[1], float(sys.argv[2]) if sys.argv[2:] else 60
    with atheris.instrument_imports(include=["codelemma"]):
        read, seeds = TARGETS[name]()
    from codelemma._core.objects.base.errors import InputError

    faults: set[object] = set()
    runs, end = 0, time.process_time() + seconds

    def note(kind: object, fault: str, text: str) -> None:
        if kind not in faults:
            faults.add(kind)
            print(f"{fault}\n  {text!r}", flush=True)

    def one(data: bytes) -> None:
        nonlocal runs
        text, start = data.decode("utf-8", "replace"), time.process_time()
        try:
            read(text)
        except InputError:
            pass
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{Path(frame.filename).name}:{frame.lineno}"
            note((type(error), where), f"{error!r:.100} at {where}", text)
        runs += 1
        if runs > len(seeds) and time.process_time() - start > SLOW_SECONDS:
            note(text[:20], "slow", text)
        if time.process_time() > end:
            print(f"{name}: {runs:,} texts, {len(faults)} kinds of fault.", flush=True)
            corpus.cleanup()
            os._exit(bool(faults))

    corpus = tempfile.TemporaryDirectory()
    for number, seed in enumerate(seeds):
        Path(corpus.name, str(number)).write_text(seed, encoding="utf-8")
    options = ["-seed=1", "-verbosity=0", "-timeout=120", f"-artifact_prefix={corpus.name}/"]
    atheris.Setup([sys.argv[0], corpus.name, *options], one, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
