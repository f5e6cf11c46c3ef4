"""Time the kernels beside GUAVA, and print the tables of docs/performance.md."""

from __future__ import annotations

import argparse
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

from benchmarks.kernels.guava import GuavaRun, guava_version, run_guava
from benchmarks.kernels.jobs import Job, folder_jobs, random_matrix, seeded_jobs
from benchmarks.kernels.worker import best_seconds, load_compiled_loops
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import limit
from codelemma._core.objects.codes import conversion, measures
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.constructions.operations import expand, extend, subfield_subcode
from codelemma._core.objects.families.polynomial.grs import cyclic_grs
from codelemma._core.objects.families.polynomial.quadratic_residue import quadratic_residue
from codelemma._core.objects.fast import enumeration
from codelemma._core.objects.fast.distance import brouwer_zimmermann

CORES = (1, 2)
_WORTH_A_RATE = 10**6  # with fewer words, the time goes on preparing the search


@dataclass(frozen=True)
class Run:
    answer: int | list[int]
    seconds: float
    megabytes: float


def run_codelemma(job: Job, cores: int, warm: bool) -> Run:
    start = time.perf_counter()
    finished = subprocess.run(
        [sys.executable, "-m", "benchmarks.kernels.worker"],
        input=json.dumps([job.measure, job.matrix.alphabet.order, job.matrix.rows, warm]),
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"CODELEMMA_THREADS": str(cores)},
        check=True,
    )
    elapsed = time.perf_counter() - start
    result = json.loads(finished.stdout)
    return Run(result["answer"], result["seconds"] if warm else elapsed, result["megabytes"])


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def print_table(title: str, heading: str, rows: Iterable[Iterable[object]]) -> None:
    print(f"### {title}\n\n| {heading} |\n|{' --- |' * (heading.count('|') + 1)}")
    for row in rows:
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()


def comparison(guava: GuavaRun | None, ours: list[Run], warm: bool) -> list[str]:
    if guava is None:
        return ["not run", *(duration(run.seconds) for run in ours)]
    theirs = guava.seconds if warm else guava.with_start_up
    over = "over " if guava.answer is None else ""
    cells = [f"{duration(run.seconds)} ({over}{theirs / run.seconds:,.0f}×)" for run in ours]
    return [over + duration(theirs), *cells]


@cache
def words_visited(job: Job) -> int:
    code = LinearCode.generated_by(job.matrix)
    if job.measure == "weights":
        return enumeration.point_count(code.alphabet.order, code.dimension)
    search = brouwer_zimmermann.Search(conversion.systematic(code))
    search.run(limit("enumeration"))
    return search.visited


def other_jobs() -> dict[str, Callable[[], object]]:
    dense = random_matrix(2, 2040, 1784, systematic=False)
    binary = LinearCode.generated_by(random_matrix(2, 64, 40))
    ternary = LinearCode.generated_by(random_matrix(3, 30, 16))
    long = LinearCode.generated_by(random_matrix(2, 70_000, 20))
    return {
        "row reduction, dense binary 1784 × 2040": lambda: (
            Matrix(dense.alphabet, dense.rows, dense.width).rref
        ),
        "binary image [2040, 1784] of a [255, 223] code": lambda: expand(
            cyclic_grs(256, 255, 223, 1), 2
        ),
        "binary subcode of a [255, 223] code": lambda: subfield_subcode(
            cyclic_grs(256, 255, 223, 1), 2
        ),
        "covering radius, GF(2) [64, 40]": lambda: measures.covering_radius(binary),
        "covering radius, GF(3) [30, 16]": lambda: measures.covering_radius(ternary),
        "weights, GF(2) [70000, 20]": lambda: measures.weights(long),
        "distance, extended quadratic-residue [104, 52, 20]": lambda: measures.min_distance(
            extend(quadratic_residue(103, 2))
        ),
    }


def setting(with_guava: bool) -> str:
    cpu = Path("/proc/cpuinfo")
    details = cpu.read_text() if cpu.exists() else ""
    name = re.search(r"model name\s*: (.*)", details)
    parts = [
        f"{name[1] if name else platform.machine()} with {os.cpu_count()} cores"
        + (" and AVX-512" if "avx512_vpopcntdq" in details else ""),
        platform.system(),
        f"Python {platform.python_version()}",
        *(f"{package} {version(package)}" for package in ("numpy", "numba")),
        *([guava_version()] if with_guava else []),
    ]
    return f"Measured on {', '.join(parts)}."


def compare(jobs: list[Job], time_limit: float) -> bool:
    """Print the tables, and say whether all the answers agreed."""
    with_guava = time_limit > 0 and shutil.which("gap") is not None
    print(setting(with_guava), end="\n\n")
    guava: dict[Job, GuavaRun | None] = {}
    warm: dict[Job, list[Run]] = {}
    cold: dict[Job, list[Run]] = {}
    for job in jobs:
        print(f"Timing {job}", file=sys.stderr)
        guava[job] = run_guava(job, time_limit) if with_guava else None
        warm[job] = [run_codelemma(job, cores, warm=True) for cores in CORES]
        cold[job] = [run_codelemma(job, cores, warm=False) for cores in CORES]

    def peak(job: Job) -> str:
        return f"{max(run.megabytes for run in cold[job]):.0f} MB"

    print_table(
        "Start-up excluded",
        "job | GUAVA | one core | two cores",
        ([job, *comparison(guava[job], warm[job], True)] for job in jobs),
    )
    print_table(
        "Start-up included",
        "job | GUAVA | one core | two cores | peak memory",
        ([job, *comparison(guava[job], cold[job], False), peak(job)] for job in jobs),
    )
    from benchmarks.kernels import reference_loop  # late, since a child inherits the peak of memory

    load_compiled_loops()
    reference = reference_loop.words_per_second()

    def rates(job: Job) -> list[object]:
        words = words_visited(job)
        rate, simple = words / warm[job][0].seconds, reference[job.measure]
        return [
            job,
            f"{words:,}",
            f"{rate / 1e9:.2f}",
            f"{simple / 1e9:.2f}",
            f"{rate / simple:.0%}",
        ]

    print_table(
        "Beside the simplest compiled loop, on one core",
        "job | words visited | words per ns | the loop's | share",
        (rates(job) for job in jobs if words_visited(job) >= _WORTH_A_RATE),
    )
    print_table(
        "Other jobs, on all cores",
        "job | time",
        ([name, duration(best_seconds(action, 2))] for name, action in other_jobs().items()),
    )
    agreed = True
    for job, theirs in guava.items():
        answers = [run.answer for run in warm[job] + cold[job]]
        answers += [theirs.answer] if theirs and theirs.answer is not None else []
        if any(answer != answers[0] for answer in answers):
            print(f"The answers differ for {job} (GUAVA's is last): {answers}", file=sys.stderr)
            agreed = False
    return agreed


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.kernels", description=__doc__)
    parser.add_argument("--codes", type=Path, help="a folder of files like weights-q2-64-30.txt")
    parser.add_argument("--seed", type=int, default=4, help="for random codes, without --codes")
    parser.add_argument(
        "--time-limit", type=float, default=40, help="GUAVA's seconds for a job; 0 leaves it out"
    )
    options = parser.parse_args()
    try:
        jobs = folder_jobs(options.codes) if options.codes else seeded_jobs(options.seed)
        return 0 if compare(jobs, options.time_limit) else 1
    except InputError as error:
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
