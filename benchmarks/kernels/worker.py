"""One job in a new Python process: JSON comes in on standard input, and goes out on output."""

from __future__ import annotations

import json
import resource
import sys
import time
from collections.abc import Callable

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import LinearCode


def best_seconds(action: Callable[[], object], repeats: int = 5) -> float:
    def seconds() -> float:
        start = time.perf_counter()
        action()
        return time.perf_counter() - start

    return min(seconds() for _ in range(repeats))


def load_compiled_loops() -> None:
    from codelemma._core.objects.fast import dispatch

    dispatch.compiled_for(dispatch.LOADING_COST)


def main() -> None:
    measure, q, rows, warm = json.load(sys.stdin)

    def compute() -> object:
        code = LinearCode.generated_by(Matrix.of(field(q), rows))
        return code.weights if measure == "weights" else code.min_distance

    if warm:
        load_compiled_loops()
    answer = compute()
    seconds = best_seconds(compute) if warm else None
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    json.dump({"answer": answer, "seconds": seconds, "megabytes": megabytes}, sys.stdout)


if __name__ == "__main__":
    main()
