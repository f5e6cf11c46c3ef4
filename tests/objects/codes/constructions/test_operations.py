"""Each construction against its definition on sets of words."""

import random

import pytest

from codelemma._core.objects.algebra.fields import Field, alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.subfields import coordinates, embed
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions import operations as build
from codelemma._core.objects.families.trivial import parity, repetition, whole_space


def sample_codes(q, n=3):
    rng, symbols = random.Random(q), alphabet(q)
    for height in (0, 1, 1, 2, 2):
        rows = [tuple(rng.randrange(q) for _ in range(n)) for _ in range(height + 2)]
        yield Code.of_rows(symbols, [(0,) * n, *rows])
        if isinstance(symbols, Field):
            yield LinearCode.generated_by(Matrix.of(symbols, rows[:height], n))


def code_of(symbols, words):
    return Code.of_rows(symbols, [tuple(map(int, word)) for word in words])


@pytest.mark.parametrize("q", [2, 3, 4, 6])
def test_constructions_from_one_code(q):
    for code in sample_codes(q):
        words, symbols = [list(word) for word in code], code.alphabet
        assert build.extend(code) == code_of(symbols, [[*w, -sum(w)] for w in words])
        for i in (1, 2, 3):
            cut = [(w[i - 1], w[: i - 1] + w[i:]) for w in words]
            assert build.puncture(code, i) == code_of(symbols, [rest for _, rest in cut])
            assert build.shorten(code, i) == code_of(symbols, [rest for s, rest in cut if not s])


@pytest.mark.parametrize("q", [2, 3, 4, 6])
def test_constructions_from_two_codes(q):
    symbols = alphabet(q)
    for first in sample_codes(q):
        for second in sample_codes(q):
            pairs = [(u, v) for u in first for v in second]
            for construction, words in [
                (build.direct_sum, [[*u, *v] for u, v in pairs]),
                (build.u_u_plus_v, [[*u, *(u + v)] for u, v in pairs]),
                (build.code_sum, [u + v for u, v in pairs]),
                (build.intersection, [u for u, v in pairs if u == v]),
            ]:
                assert construction(first, second) == code_of(symbols, words)


@pytest.mark.parametrize(("q", "q0"), [(3, 3), (4, 2), (8, 2), (9, 3), (16, 4)])
def test_constructions_over_a_subfield(q, q0):
    large, small = field(q), field(q0)
    inside = {embed(s, large): s for s in small}
    basis = [large.root ** (i + 1) for i in range(large.degree // small.degree)][::-1]
    for code in sample_codes(q):
        kept = [[inside[s] for s in word] for word in code if all(s in inside for s in word)]
        assert build.subfield_subcode(code, q0) == code_of(small, kept)
        expanded = [[c for s in word for c in coordinates(s, q0, basis)] for word in code]
        assert build.expand(code, q0, basis) == code_of(small, expanded)
        assert build.concatenate(code, whole_space(len(basis), q0)) == build.expand(code, q0)


def test_concatenation_multiplies_the_distances_of_equidistant_codes():
    linear = build.concatenate(repetition(3, 4), parity(3, 2))
    assert [str(word) for word in linear] == [w * 3 for w in ("000", "011", "101", "110")]
    inner = Code.of_rows(field(2), [(0, 0, 1), (0, 1, 0), (1, 0, 0)])
    assert build.concatenate(repetition(2, 3), inner).min_distance == 4


def test_meaningless_constructions_name_their_cause():
    code, far = repetition(2, 4), Code.of_rows(field(4), [(2, 2)])
    for request, cause in [
        (lambda: build.puncture(code, 0), "no coordinate 0"),
        (lambda: build.shorten(code, 3), "no coordinate 3"),
        (lambda: build.shorten(far, 1), "No word has 0"),
        (lambda: build.subfield_subcode(far, 2), "No word has every symbol"),
        (lambda: build.subfield_subcode(code, 3), "no subfield"),
        (lambda: build.intersection(far, Code.of_rows(field(4), [(1, 2)])), "in common"),
        (lambda: build.code_sum(code, repetition(3, 4)), "differ in length"),
        (lambda: build.direct_sum(code, repetition(2, 2)), "alphabets differ"),
        (lambda: build.concatenate(code, repetition(2, 2)), "needs 4 words"),
    ]:
        with pytest.raises(Undefined, match=cause):
            request()
