"""Several threads may check at once, and each gets what it would get alone."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

import codelemma

# It runs in a new process, so that the threads also race to load modules and to fill caches.
SCRIPT = """
import json, sys
from concurrent.futures import ThreadPoolExecutor
import codelemma

def job(text):
    with codelemma.limited(**({"integer_bits": 64} if text.endswith(" ") else {})):
        found = codelemma.check(text) if text.isidentifier() else codelemma.claim(text, effort=0.1)
        return found.to_json()

sys.setswitchinterval(1e-4)
with ThreadPoolExecutor(int(sys.argv[1])) as pool:
    print(json.dumps(list(pool.map(job, sys.argv[2:]))))
"""
JOBS = [
    "claim krawtchouk_sum(2, 7, [1, 1], 0) > 0",
    "claim is_prime(2^127 - 1) ",
    "claim krawtchouk_sum(3, 5, [1], 0) > 0 and 2^200 > 0",
    "singleton",
    "triangle_inequality",
    "for C: [n, k, d]_q code; assume is_mds(C); claim n <= q + 1",
    "for n: Nat; claim 2*sum(i for i in 1..n) = n*(n + 1); proof; qed by algebra",
    "for n: Nat; claim n*n >= 2*n; proof; qed by arithmetic",
]


def results_with(threads):
    command = [sys.executable, "-c", SCRIPT, str(threads), *JOBS]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def test_threads_get_the_results_that_one_thread_gets():
    alone = results_with(1)
    assert [alone[i]["verdict"] for i in (0, 1, 2, 5, 6, 7)] == [
        *("proved", "undecided", "proved", "refuted", "proved", "refuted")
    ]
    assert results_with(len(JOBS)) == alone


def test_a_limit_holds_in_its_own_thread_alone():
    meeting = Barrier(2, timeout=60)

    def under(bits):
        with codelemma.limited(integer_bits=bits):
            meeting.wait()
            try:
                return codelemma.evaluate("2^200")
            except codelemma.LimitExceeded:
                return None
            finally:
                meeting.wait()

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(under, (64, 1000))) == [None, 2**200]
    assert codelemma.evaluate("2^2000") == 2**2000


def test_an_error_in_a_definition_is_placed_in_its_own_file(tmp_path):
    for name, blank_lines in (("a.thm", 0), ("b.thm", 3)):
        path = tmp_path / name
        path.write_text(
            "\n" * blank_lines + "define f(n: Int) = hamming(n, 6)\nexample e; claim true"
        )
        with pytest.raises(codelemma.InputError, match=f"{name}, line {blank_lines + 1}"):
            codelemma.check(path, on="f(3)")
