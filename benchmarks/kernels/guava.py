"""One job in a new GAP process."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import time
from dataclasses import dataclass
from tempfile import TemporaryDirectory

from benchmarks.kernels.jobs import Job
from codelemma._core.objects.base.errors import InputError

_START_UP = 3  # seconds allowed for GAP to load
_SCRIPT = """
LoadPackage("guava", false);; SetPrintFormattingStatus("*stdout*", false);;
q := {q};; p := SmallestRootInt(q);;
symbol := s -> Sum([1..LogInt(q, p)], i -> QuoInt(s, p^(i - 1)) mod p * Z(q)^(i - 1));;
C := GeneratorMatCode(List({rows}, row -> List(row, symbol)), GF(q));;
start := NanosecondsSinceEpoch();; answer := {function}(C);;
Print("result ", [answer, NanosecondsSinceEpoch() - start], "\\n");; QUIT;
"""


@dataclass(frozen=True)
class GuavaRun:
    answer: int | list[int] | None  # None if it ran out of time; the times are then lower bounds
    seconds: float
    with_start_up: float


def guava_version() -> str:
    script = 'Print("GAP ", GAPInfo.Version, ", GUAVA ", InstalledPackageVersion("guava"));; QUIT;'
    finished = subprocess.run(["gap", "-q", "-b"], input=script, capture_output=True, text=True)
    return finished.stdout.strip().rpartition("\n")[2]


def run_guava(job: Job, time_limit: float) -> GuavaRun:
    q = job.matrix.alphabet.order
    distance = "MinimumWeight" if q <= 3 else "MinimumDistance"
    function = "WeightDistribution" if job.measure == "weights" else distance
    script = _SCRIPT.format(q=q, rows=json.dumps(job.matrix.rows), function=function)
    start = time.perf_counter()
    with (
        TemporaryDirectory() as folder,
        subprocess.Popen(
            ["gap", "-q", "-b"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env=os.environ | {"TMPDIR": folder},
            start_new_session=True,  # MinimumWeight starts a program that must end with GAP
        ) as gap,
    ):
        try:
            output, _ = gap.communicate(script, timeout=time_limit + _START_UP)
        except subprocess.TimeoutExpired:
            return GuavaRun(None, time_limit, time_limit + _START_UP)
        finally:
            if gap.poll() is None:
                os.killpg(gap.pid, signal.SIGKILL)
    if "result [" not in output:
        raise InputError(f"GAP gave no result for {job}. Is GUAVA installed?\n{output[:500]}")
    answer, nanoseconds = json.loads(output.rpartition("result ")[2])
    return GuavaRun(answer, nanoseconds / 1e9, time.perf_counter() - start)
