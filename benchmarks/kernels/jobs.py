"""The codes to time: made from a seed, or read from a folder."""

from __future__ import annotations

import random
import re
from dataclasses import dataclass
from pathlib import Path

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.formats.files import read_matrix_file

# (measure, q, n, k)
SHAPES = (
    ("weights", 2, 64, 30),
    ("weights", 3, 36, 16),
    ("weights", 4, 30, 13),
    ("distance", 2, 130, 65),
    ("distance", 3, 76, 38),
    ("distance", 4, 24, 12),
)


@dataclass(frozen=True)
class Job:
    measure: str
    matrix: Matrix

    @property
    def shape(self) -> tuple[str, int, int, int]:
        return self.measure, self.matrix.alphabet.order, self.matrix.width, self.matrix.height

    def __str__(self) -> str:
        return "{}, GF({}) [{}, {}]".format(*self.shape)


def random_matrix(q: int, n: int, k: int, seed: int = 0, systematic: bool = True) -> Matrix:
    generator = random.Random(f"{seed} {q} {n} {k}")
    rows = [generator.choices(range(q), k=n) for _ in range(k)]
    for i, row in enumerate(rows if systematic else []):
        row[:k] = [int(i == j) for j in range(k)]
    return Matrix(field(q), tuple(map(tuple, rows)), n)


def seeded_jobs(seed: int) -> list[Job]:
    return [Job(measure, random_matrix(q, n, k, seed)) for measure, q, n, k in SHAPES]


def folder_jobs(folder: Path) -> list[Job]:
    jobs = [
        Job(name[1], read_matrix_file(path, field(int(name[2]))).matrix)
        for path in sorted(folder.glob("*.txt"))
        if (name := re.match(r"(weights|distance)-q(\d+)\b", path.name))
    ]
    if not jobs:
        raise InputError(f"{folder} has no file with a name like weights-q2-64-30.txt.")
    return sorted(jobs, key=lambda job: job.measure != "weights")
