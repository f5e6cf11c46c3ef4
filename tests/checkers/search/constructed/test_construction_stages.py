"""False conjectures with textbook counterexamples. Each one found is checked here from scratch."""

import shlex
from collections import Counter
from functools import cache, partial, reduce
from itertools import combinations, islice, product
from operator import xor
from random import Random

import numpy as np
import pytest

import codelemma
from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.search.constructed import candidates, circulants
from codelemma._core.checkers.search.constructed.probes import Prober
from codelemma._core.checkers.search.constructed.repertoire import by_outlook
from codelemma._core.checkers.search.constructed.screens import Outlook, Screen
from codelemma._core.checkers.search.domains.plan import Plan
from codelemma._core.checkers.search.stages import search
from codelemma._core.checkers.syntax.parser import parse_statement
from codelemma.cli import run
from codelemma.cli.result_text import print_results

SELF_DUAL = "for C: [n,k,d]_2 code; assume is_self_dual(C); claim d <= 8"
MDS = "for C: [n,k,d]_q code; assume is_mds(C) and 2 <= k <= n - 2 and q != 4; claim n <= q + 1"
PERFECT = (
    "for C: (n,M,d)_2 code; assume is_perfect(C) and d = 3 and zero_word(n, 2) in C; "
    "claim is_linear(C)"
)
TWINS = (
    "for C, D: [n,k]_2 code; assume is_self_dual(C) and is_self_dual(D) and "
    "weights(C) = weights(D); claim permutation_equivalent(C, D)"
)
LARGE = "for C: (n,M,d)_2 code; assume n = 10 and d >= 3; claim M <= 64"
NO_FIELD = "for C: (n,M,d)_q code; assume is_mds(C) and n = 4 and d = 3; claim is_prime_power(q)"
COLUMNS = "for C: [n,k,d]_2 code; assume k >= 2; claim d <= n/2 + 1"


@cache
def refuted(text):
    result = codelemma.claim(text)
    assert result.verdict == "refuted"
    return result


def found(text, name="C"):
    return refuted(text).counterexample[name]


def distance(words):
    table = np.array(words)
    return min((table[:i] != table[i]).sum(axis=1).min() for i in range(1, len(table)))


def masks(rows):
    return [int("".join(map(str, row)), 2) for row in rows]


def binary_span(basis):
    return reduce(lambda words, row: words | {word ^ row for word in words}, basis, {0})


def self_dual_basis(code):
    basis = masks(code.generator_matrix.rows)
    assert len({row.bit_length() for row in basis}) == code.length / 2
    assert all((u & v).bit_count() % 2 == 0 for u, v in product(basis, repeat=2))
    return basis


def test_a_self_dual_code_has_a_distance_above_eight():
    basis = self_dual_basis(found(SELF_DUAL))
    # The other half of the places is an information set too, so a word of weight up to 8 would
    # be a sum of at most 4 rows of (I | A), or of (A^T | I).
    k = len(basis)
    assert [row >> k for row in basis] == [1 << i for i in reversed(range(k))]
    columns = [sum((row >> j & 1) << i for i, row in enumerate(basis)) for j in range(k)]
    for half in ([row % 2**k for row in basis], columns):
        for count in range(1, 5):
            sums = (reduce(xor, rows) for rows in combinations(half, count))
            assert count + min(map(int.bit_count, sums)) > 8


def test_an_mds_code_is_longer_than_q_plus_one():
    code = found(MDS)
    q, n, k = code.alphabet.order, code.length, code.dimension
    assert q != 4 and 2 <= k <= n - 2 and n > q + 1
    assert len(set(code.rows)) == q**k and distance(code.rows) == n - k + 1


def test_a_perfect_code_is_not_linear():
    code = found(PERFECT)
    words, n = set(masks(code.rows)), code.length
    balls = [word ^ error for word in words for error in (0, *(1 << i for i in range(n)))]
    assert sorted(balls) == list(range(2**n))
    assert 0 in words and any(u ^ v not in words for u, v in product(words, repeat=2))


def test_two_self_dual_codes_with_equal_weights_are_not_equivalent():
    first, second = (binary_span(self_dual_basis(found(TWINS, name))) for name in "CD")
    assert Counter(map(int.bit_count, first)) == Counter(map(int.bit_count, second))
    spans = (binary_span(w for w in words if w.bit_count() == 4) for words in (first, second))
    assert len({len(span) for span in spans}) == 2


def test_a_code_of_length_ten_beats_the_linear_ones():
    code = found(LARGE)
    assert code.length == 10 and len(code.rows) > 64 and distance(code.rows) >= 3


def test_an_mds_code_needs_no_field():
    code = found(NO_FIELD)
    q = code.alphabet.order
    assert sum(q % p == 0 for p in (2, 3, 5, 7, 11, 13)) > 1
    assert code.length == 4 and len(code.rows) == q * q and distance(code.rows) == 3
    assert {x for word in code.rows for x in word} == set(range(q))


def test_repeated_columns_give_a_distance_above_half_the_length():
    code = found(COLUMNS)
    words = binary_span(masks(code.generator_matrix.rows))
    assert len(words) >= 4 and min(map(int.bit_count, words - {0})) > code.length / 2 + 1


@pytest.mark.parametrize("text", [SELF_DUAL, MDS, PERFECT, TWINS, LARGE, NO_FIELD, COLUMNS])
def test_the_printed_command_repeats_the_counterexample(text, capsys):
    print_results(codelemma.Results((refuted(text),)), again=f"claim {shlex.quote(text)}")
    command = capsys.readouterr().out.split("To repeat: ")[1]
    assert run(shlex.split(command)[1:]) == 1
    assert capsys.readouterr().out.startswith("claim: fails")


def linked(text):
    return elaborate_statement(parse_statement(text), Scope())


def searched(text):
    return search(linked(text), effort=4, shrink=False).counterexample


def test_local_search_packs_words_over_six_symbols():
    code = searched("for C: (4,M,3)_6 code; claim M <= 32")["C"]
    assert len(code.rows) > 32 and distance(code.rows) == 3


def test_local_search_finds_the_affine_plane_of_order_three():
    text = "for C: (9,M,4)_2 code; assume all(weight(c) = 3 for c in C); claim M < 12"
    lines = [[i for i in range(9) if word[i]] for word in searched(text)["C"].rows]
    pairs = sorted(pair for line in lines for pair in combinations(line, 2))
    assert pairs == list(combinations(range(9), 2))


def test_local_search_covers_with_fewer_words_than_a_linear_code():
    code = searched("for C: (6,M)_2 code; assume covering_radius(C) = 1; claim M > 12")["C"]
    words = masks(code.rows)
    assert len(words) == 12
    assert all(any((x ^ word).bit_count() <= 1 for word in words) for x in range(64))


def test_the_codes_of_a_pair_may_meet_different_assumptions():
    pair = searched(
        "for C, D: [12,6]_2 code; assume is_self_dual(C) and weights(C) = weights(D); "
        "claim is_self_dual(D)"
    )
    first = binary_span(self_dual_basis(pair["C"]))
    second = binary_span(masks(pair["D"].generator_matrix.rows))
    assert Counter(map(int.bit_count, first)) == Counter(map(int.bit_count, second))
    assert any((u & v).bit_count() % 2 for u, v in product(second, repeat=2))


@pytest.mark.parametrize("q", [2, 3, 5, 7])
def test_the_double_circulant_codes_are_self_dual(q):
    drawn = circulants.self_dual_codes(screen(f"for C: [n,k,d]_{q} code; claim d < 3"), Random(0))
    for code in islice(filter(None, drawn), 25):
        rows = np.array(code.generator_matrix.rows)
        assert 2 * len(rows) == code.length and not (rows @ rows.T % q).any()


@pytest.mark.parametrize(
    "text",
    [
        # Rains's bound; Östergård, Baicheva and Kolev's A(10, 3) = 72; MacWilliams's identity.
        "for C: [n,k,d]_2 code; assume is_self_dual(C); claim d <= 4*floor(n/24) + 6",
        "for C: (n,M,d)_2 code; assume n = 10 and d >= 3; claim M <= 72",
        "for C, D: [n,k]_2 code; assume weights(C) = weights(D); "
        "claim weights(dual(C)) = weights(dual(D))",
    ],
)
def test_a_true_statement_stands(text):
    finding = search(linked(text), effort=4)
    assert finding.counterexample is None and not finding.doubt
    assert any(each.endswith(" constructed") for each in finding.evidence.sampled)


def test_a_seed_gives_one_outcome_whatever_is_cached():
    statement = linked("for C: (n,M,d)_3 code; assume n = 5 and d >= 3; claim M <= 18")
    first, second = (search(statement, seed=3, effort=4).evidence for _ in range(2))
    assert first == second and any(each.endswith("by local search") for each in first.sampled)


def screen(text):
    statement = linked(text)
    prober = Prober(partial(Plan, statement, Evaluator()), {}, None, None)
    return Screen(prober, statement.binders[0])


@pytest.mark.parametrize(
    ("text", "parameters", "outlook"),
    [
        (COLUMNS, {"q": 2, "n": 9, "k": 2, "d": 6}, Outlook.SUSPECT),
        (COLUMNS, {"q": 2, "n": 9, "k": 2, "d": 6, "M": 4, "linear": True}, Outlook.DAMNING),
        (COLUMNS, {"q": 2, "n": 9, "k": 2, "d": 5}, Outlook.HARMLESS),
        (COLUMNS, {"q": 2, "n": 9, "k": 2}, Outlook.OPEN),
        (COLUMNS, {"q": 3}, Outlook.EXCLUDED),
        (SELF_DUAL, {"q": 2, "n": 47, "M": 2**24}, Outlook.EXCLUDED),
        (SELF_DUAL, {"q": 2, "n": 48, "M": 2**24, "d": 12, "linear": True}, Outlook.SUSPECT),
    ],
)
def test_parameters_alone_give_an_outlook(text, parameters, outlook):
    assert screen(text).of_parameters(**parameters) is outlook


@pytest.mark.parametrize("q", [2, 3, 4, 6])
def test_each_kind_of_candidate_pastes_back_as_the_code_that_was_built(q):
    small = screen(f"for C: (n,M,d)_{q} code; assume M <= 300; claim true")
    kinds = by_outlook(small, [], 60_000)[Outlook.HARMLESS]
    assert len(kinds) >= 4
    for members in kinds.values():
        for candidate in members[:: len(members) // 3 + 1]:
            code = candidates.build(candidate, {}, Meter())
            assert codelemma.code(candidate.text) == code
            assert (code.alphabet.order, code.length) == (q, candidate.n)


NEW_TERMS = (
    *("alphabet_product", "best_code", "conference_code", "hadamard_matrix_code", "hyperoval"),
    *("julin_code", "juxtapose", "kerdock", "latin_square_code", "switched_hamming"),
    "symmetry_code",
)


@pytest.mark.parametrize(
    "block",
    [
        "lemma s_{0}\n for {0} in 1..3\n claim {0} <= 3",
        "lemma s_{0}\n for C: [{0}, 1]_2 code\n assume {0} <= 2\n claim length(C) = {0}",
        "lemma s_{0}\n let {0} = 2\n claim sum({0} for i in 1..3) = 6",
        'lemma s_{0}\n let {0} = polynomial("x+1", 2)\n claim {0}(element(1, 2)) = 0',
        "define {0}(q: Int) = q + 1\nlemma s_{0}\n claim {0}(8) = 9",
        "define f_{0}({0}: Int) = 2*{0}\nlemma s_{0}\n claim f_{0}(4) = 8",
        "lemma {0}\n claim 2 + 2 = 4\nlemma s_{0}\n claim 4 = 2 + 2\n proof\n qed by {0}",
    ],
)
def test_a_file_may_use_the_names_of_the_families_for_its_own(block, tmp_path):
    path = tmp_path / "own.thm"
    path.write_text("\n".join(block.format(name) for name in NEW_TERMS))
    results = codelemma.check(path)
    assert results.as_expected
    assert {results[f"s_{name}"].verdict for name in NEW_TERMS} == {"proved"}


def test_a_counterexample_is_written_out_if_its_family_has_been_redefined():
    text = f"define hyperoval(q: Int) = repetition(3, q)\ntheorem mine\n{MDS}"
    paste = refuted(text).counterexample.paste
    assert "hyperoval" not in paste
    assert codelemma.claim(text, at=paste).verdict == "fails"
