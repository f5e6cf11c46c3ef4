import random
from collections import Counter
from itertools import product

import pytest

from codelemma._core.objects.algebra.fields import alphabet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes import conversion, measures, plain_measures
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.fast import dispatch, syndromes, word_lists


@pytest.mark.parametrize(("q", "n"), [(2, 1), (2, 9), (3, 6), (4, 5), (5, 4), (8, 3), (9, 3)])
def test_leaders_are_the_first_lightest_words(backend, random_code, monkeypatch, q, n):
    monkeypatch.setattr(syndromes, "_TASK", 16)
    for k in range(1, n + 2):
        code = random_code(q, n, k, 0.8)
        words = [Word(code.alphabet, symbols) for symbols in product(range(q), repeat=n)]
        words.sort(key=lambda w: (w.weight, [(i, s) for i, s in enumerate(w.symbols) if s]))
        leaders = {}
        for word in words:
            leaders.setdefault((code.check_matrix * word).symbols, word)
        counts = Counter(leader.weight for leader in leaders.values())
        table = measures.coset_table(code)
        for syndrome, leader in leaders.items():
            assert next(table.lightest_words(syndrome)) == leader.symbols
        assert measures.coset_weights(code) == tuple(counts[w] for w in range(len(counts)))
        assert code.covering_radius == max(counts)


@pytest.mark.parametrize(
    ("q", "n", "k"),
    [(2, 70, 61), (2, 17, 6), (4, 9, 4), (8, 6, 3), (3, 12, 6), (7, 6, 3), (25, 4, 2)],
)
def test_covering_radius_matches_the_definition(backend, random_code, q, n, k):
    code = random_code(q, n, k)
    assert code.covering_radius == plain_measures.covering_radius(code)


def random_words(q, n, size):
    generator = random.Random(q * n * size)
    rows = [tuple(generator.randrange(q) for _ in range(n)) for _ in range(size)]
    return Code.of_rows(alphabet(q), rows)


@pytest.mark.parametrize(("q", "n"), [(2, 9), (3, 5), (6, 4), (10, 2)])
def test_covering_radius_of_a_list_of_words(q, n):
    for size in (2, 5, 40):
        code = random_words(q, n, size)
        found = word_lists.covering_radius(conversion.word_array(code), q)
        assert found == plain_measures.covering_radius(code)


@pytest.mark.parametrize(
    ("q", "n", "size"), [(2, 30, 520), (2, 65, 300), (3, 64, 257), (6, 9, 400), (300, 130, 30)]
)
def test_distance_of_a_list_of_words(backend, q, n, size):
    code = random_words(q, n, size)
    bounds = measures.distance_bounds(code)
    assert bounds.lower == bounds.word.weight == plain_measures.min_distance(code)
    assert any(word + bounds.word in code for word in code)


@pytest.mark.parametrize(("q", "n", "k"), [(2, 40, 22), (4, 16, 8), (16, 8, 4), (3, 20, 11)])
def test_compiled_passes_match_numpy(random_code, monkeypatch, q, n, k):
    from codelemma._core.objects.fast import compiled

    monkeypatch.setattr(syndromes, "_TASK", 5000)
    code, tables = random_code(q, n, k), []
    for loops in (None, compiled):
        monkeypatch.setattr(dispatch, "compiled_for", lambda work, loops=loops: loops)
        tables.append(measures.coset_table(code).weights.tobytes())
    assert tables[0] == tables[1]
