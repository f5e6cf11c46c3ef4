"""Gives every term of the vocabulary arguments that are far too large.

    python -m benchmarks.refusals [TERM ...]

Each call runs in a forked process under a cap of 4 GB, and must end in a value or a refusal within
two seconds of processor time. The others are listed, and the exit status is then 1.
"""

from __future__ import annotations

import os
import resource
import signal
import sys
import time
import traceback
from collections.abc import Iterator

from codelemma import InputError, evaluate
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.vocabulary.table import vocabulary

MEMORY, SECONDS = 4 << 30, 2
NUMBERS = ["3", "10^15", "10^5000"]
# For each sort an ordinary value, and then those that are too large for most uses.
VALUES = {
    "Int": NUMBERS,
    "Nat": NUMBERS,
    "Rat": ["1/4", "1/10^5000"],
    "Real": ["1/4", "10^5000"],
    "Prime": ["2", "10^15 + 37"],
    "PrimePower": ["2", "2^60"],
    "Field": ["2", "65536"],
    "Alphabet": ["2", "65536"],
    "Code": ["hamming(3, 2)", "reed_muller(3, 8)"],
    "LinearCode": ["hamming(3, 2)", "reed_muller(3, 8)"],
    "Word": ["zero_word(7, 2)", "zero_word(256, 2)"],
    "Matrix": ["generator_matrix(hamming(3, 2))", "generator_matrix(reed_muller(3, 8))"],
    "Element": ['element("a", 8)', 'element("a", 65536)'],
    "Polynomial": ['polynomial("x^3+x+1", 2)', 'polynomial("x^90000+x+1", 2)'],
    "Channel": ["symmetric_channel(2, 1/4)"],
    "Set(T)": ["1..3", "1..10^15"],
    "Set(Int)": ["1..3", "1..10^15"],
    "Collection(T)": ["1..3", "1..10^15"],
    "Collection(Int)": ["1..3", "1..10^15"],
    "Collection(Word)": ["words(3, 2)", "words(60, 2)"],
}


def calls(names: list[str]) -> Iterator[str]:
    """Each term with one argument too large, and with all of them so."""
    for name in filter(str.isidentifier, names or vocabulary()):
        for meaning in vocabulary()[name] if name not in ("in", "mod") else ():
            options = [VALUES.get(str(sort)) for _, sort in meaning.parameters]
            if not options or None in options:
                continue
            usual = [values[0] for values in options]
            lists = [
                [*usual[:i], large, *usual[i + 1 :]]
                for i, values in enumerate(options)
                for large in values[1:]
            ]
            lists.append([values[:2][-1] for values in options])
            yield from (f"{name}({', '.join(arguments)})" for arguments in lists)


def attempt(expression: str) -> bool:
    """Whether the expression ends well, in a process of its own."""

    def complain(fault: str) -> None:
        print(f"{expression}: {fault}", flush=True)
        os._exit(1)

    def too_slow(_: int, frame: object) -> None:
        complain("slow in " + " < ".join(f.name for f in traceback.extract_stack()[-2:-6:-1]))

    if child := os.fork():
        status = os.waitpid(child, 0)[1]
        if os.WIFSIGNALED(status):
            print(f"{expression}: {signal.Signals(os.WTERMSIG(status)).name}", flush=True)
        return status == 0
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS + 1, SECONDS + 1))
    signal.signal(signal.SIGPROF, too_slow)
    signal.setitimer(signal.ITIMER_PROF, SECONDS)
    try:
        value_text(evaluate(expression))
    except InputError:
        pass
    except Exception as error:
        complain(f"{error!r:.80} in {traceback.extract_tb(error.__traceback__)[-1].name}")
    os._exit(0)


def main() -> None:
    sys.set_int_max_str_digits(0)
    # What is loaded here is not charged to each call.
    evaluate("covering_radius(reed_muller(1, 4)) + sqrt(2) + dim(bch(15, 5, 2))")
    for order in (8, 65536):
        evaluate(f'element("a", {order})^3')
    start = time.perf_counter()
    outcomes = [attempt(call) for call in dict.fromkeys(calls(sys.argv[1:]))]
    print(f"{sum(outcomes)} of {len(outcomes)} ended well, in {time.perf_counter() - start:.0f} s.")
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
