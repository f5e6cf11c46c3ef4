# ruff: noqa: E501
"""Variants are a promise to users. If one of these values changes, the change is the fault."""

import hashlib
import hmac

import pytest

from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma.grading.sheets.sheet_reader import load_sheet
from codelemma.grading.sheets.stream import Stream
from codelemma.grading.sheets.variants import variant_of

GOLDEN = {
    'for x in 1..1000000': ('2047-d277', '835924'),
    'for x in [5, 7, 11, 13]': ('e769-9260', '13'),
    'for x in {13, 7, 5, 11}': ('e769-9260', '13'),
    'for x: Bool': ('c329-fb3f', 'true'),
    'for x: Element(16)': ('3ea0-be65', 'element(3, 16)'),
    'for x: Word(9, 3)': ('c04a-e3fb', 'word("011100020", 3)'),
    'for x: Word(23, 2); assume weight(x) = 3': ('6ff9-679e', 'word("00000100000001000000010", 2)'),
    'for x: Matrix(2, 3, 4)': ('a61a-18e2', 'matrix("301 110", 4)'),
    'for x: Permutation(6)': ('2c5a-b57e', 'permutation([5, 1, 6, 2, 3, 4])'),
    'for x: [7, 3, 3]_2 code': ('b9be-7e69', 'span(matrix("1000011 0101111 0011010", 2))'),
    'for x: [15, 11, 3]_2 code': ('1d2b-426f', 'span(matrix("100000000100011 010000000100100 001000000100001'),
    'for x: [6, 3]_3 code': ('3cd3-2c1f', 'span(matrix("100002 010001 001102", 3))'),
    'for x: (6, 4, 3)_2 code': ('7559-2210', 'code("000001 011101 101000 110010", 2)'),
    'for n in 5..9, x: [n, 2, n - 3]_3 code': ('96eb-f6bf', 'span(matrix("10101011 01201110", 3))'),
    'for x in golay(23)': ('f9b4-b2f6', 'word("00010101001111110010100", 2)'),
    'for x in words(5, 3)': ('477b-5b7c', 'word("10002", 3)'),
    'for x in subsets(1..9, 3)': ('19aa-3bcf', '{7, 8, 9}'),
    'for x in lists(1..9, 3)': ('185b-637b', '[5, 2, 7]'),
    'for x in polynomials(4, 3)': ('25b0-ead2', 'polynomial("2", 3)'),
    'for x in monic_polynomials(4, 2)': ('d464-8a9c', 'polynomial("x^4 + x + 1", 2)'),
    'for x in irreducible_polynomials(3, 3)': ('5d09-ace9', 'polynomial("x^3 + x^2 + x + 2", 3)'),
    'for x in linear_codes(5, 2, 2)': ('89b9-bfe0', 'span(matrix("11001 00101", 2))'),
    'for x in cyclic_codes(15, 2)': ('c6f6-72f3', 'span(matrix("100000000100111 010000000110100 001000000011010'),
    'for x in nonzero(GF(8))': ('abf0-59ca', 'element(4, 8)'),
    'for x in permutations(5)': ('43ae-07bb', 'permutation([4, 2, 5, 3, 1])'),
    'for x in matrices(2, 3, 2)': ('35fa-ae57', 'matrix("010 011", 2)'),
    'for x in monic_divisors(polynomial("x^15-1", 2))': ('fbb1-aba1', 'polynomial("x^9 + x^6 + x^5 + x^4 + x + 1", 2)'),
    'for x in locator_words(4, 8)': ('4575-e050', 'word("3014", 8)'),
    'for x in multiplier_words(4, 8)': ('08c6-6fac', 'word("1774", 8)'),
    'for n in 5..40, x in n/3..n/2': ('f6bc-474d', '8'),
    'for n in 4..30; assume size(1..n/2) > 1; for x in 1..n': ('857f-415e', '1'),
    'for x in [C for C in linear_codes(4, 2, 2)]': ('2cd4-5e79', 'span(matrix("1001 0011", 2))'),
    'for x in list(linear_codes(4, 2, 2))': ('14a7-0b26', 'span(matrix("1000 0100", 2))'),
    'for x in [b for b in bases(GF(8), 2)]': ('97f2-d323', '[element(7, 8), element(6, 8), element(3, 8)]'),
}  # fmt: skip


def variant(sheet_file, given, student="s001", **top):
    path = sheet_file({"given": given, "answer": "Prose"}, **{"seed": "golden", **top})
    return variant_of(load_sheet(path), student)


@pytest.mark.parametrize("given", GOLDEN)
def test_a_variant_never_changes(given, sheet_file):
    drawn = variant(sheet_file, given)
    assert (drawn.code, value_text(drawn.questions["1"].drawn["x"])[:60]) == GOLDEN[given]


def test_a_range_is_rounded_where_no_draw_has_whole_ends(sheet_file):
    variants = (variant(sheet_file, "for x in 1/2..5/2", str(student)) for student in range(5))
    assert {each.questions["1"].drawn["x"] for each in variants} == {1, 2}


def test_the_stream_is_the_one_that_the_docs_describe():
    key = hmac.digest(b"golden", b'["s001", "1"]', hashlib.sha256)
    block = int.from_bytes(hmac.digest(key, bytes(8), hashlib.sha256))
    stream = Stream("golden", "s001", "1")
    assert [stream.below(2**16) for _ in range(2)] == [block % 2**16, (block >> 16) % 2**16]


def test_only_the_seed_the_id_and_the_draws_matter(sheet_file):
    given = "for x: [7, 3, 3]_2 code"
    code = variant(sheet_file, given).code
    assert variant(sheet_file, f"{given}; let k = dim(x)", " S001", title="Renamed").code == code
    assert variant(sheet_file, given, "s002").code != code
    assert variant(sheet_file, given, seed="other").code != code


def test_drawn_codes_meet_their_conditions(sheet_file):
    for student in range(20):
        code = (
            variant(sheet_file, "for x: [8, 4, 4]_2 code", str(student)).questions["1"].drawn["x"]
        )
        assert sorted(sum(row) for row in code.rows) == [0, *[4] * 14, 8]
