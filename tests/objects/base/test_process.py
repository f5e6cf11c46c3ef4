"""Threads that start together must get what one thread would."""

import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from threading import Barrier

import flint
import pytest

from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.process import without_warnings

THREADS = 6


@pytest.fixture
def together():
    barrier, interval = Barrier(THREADS), sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    with ThreadPoolExecutor(THREADS) as pool:
        yield lambda job: list(pool.map(lambda i: (barrier.wait(), job(i))[1], range(THREADS)))
    sys.setswitchinterval(interval)


def test_a_new_field_is_one_object_for_all(together):
    assert len(set(map(id, together(lambda _: field(11**4))))) == 1


def test_the_filter_of_warnings_is_put_back(together):
    def warn(_):
        for _ in range(200):
            with without_warnings():
                warnings.warn("unseen", stacklevel=1)

    before = list(warnings.filters)
    together(warn)
    assert warnings.filters == before


def test_the_precision_of_flint_is_put_back(together):
    before, root = flint.ctx.prec, numbers.power(2, Fraction(1, 2))
    floors = together(lambda _: {numbers.floor(root * 10**20) for _ in range(30)})
    assert floors == [{141421356237309504880}] * THREADS
    assert flint.ctx.prec == before


def test_one_of_several_writers_wins_whole(together, tmp_path):
    together(lambda i: [write_file(tmp_path / "out", str(i) * 9999, sync=False) for _ in range(20)])
    assert (tmp_path / "out").read_text() in [str(i) * 9999 for i in range(THREADS)]
