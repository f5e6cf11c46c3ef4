import pytest

from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.theorems.perfect_parameters import examine, sweep


def test_the_sweep_leaves_repetition_golay_and_length_90():
    result = sweep()
    found = {(t.q, t.n, t.e): t.status for t in result.survivors}
    repetition = {(2, 2 * e + 1, e): "exists" for e in range(2, 500)}
    sporadic = {(2, 23, 3): "exists", (3, 11, 2): "exists", (2, 90, 2): "excluded"}
    assert found == repetition | sporadic
    assert result.triples == 35 * sum(n - 2 for n in range(3, 1001))


@pytest.mark.parametrize(
    ("triple", "passes", "status", "example"),
    [
        ((2, 90, 2), [True, False, False], "excluded", None),
        ((2, 8, 2), [False, False, True], "excluded", None),
        ((4, 21, 1), [True, True, True], "exists", "hamming(3, 4)"),
        ((3, 5, 0), [True], "exists", "whole_space(5, 3)"),
        ((6, 2, 3), [True], "exists", "zero_code(2, 6)"),
        # No such code exists, as there are no orthogonal Latin squares of order 6.
        ((6, 7, 1), [True, True, True], "not excluded", None),
        ((6, 51, 1), [True, False, True], "excluded", None),
    ],
)
def test_one_triple(triple, passes, status, example):
    result = examine(*triple)
    assert [finding.passed for finding in result.findings] == passes
    assert (result.status, result.example) == (status, example)


def test_an_exclusion_by_lloyd_alone_says_that_it_is_cited():
    assert "cited" in examine(6, 51, 1).conclusion
    assert "cited" not in examine(2, 90, 2).conclusion


def test_refusals():
    for call in (lambda: sweep(1, 10), lambda: examine(1, 3, 1), lambda: examine(2, 3, -1)):
        with pytest.raises(InputError):
            call()
    with pytest.raises(LimitExceeded):
        sweep(100, 10**6)
