"""Every item of the texts, and every known error in them, has its block in the library.

`test_library.py` covers the numbered results, and shows that each misprint is refuted and that
each `tacitly` is needed.
"""

from collections import Counter
from pathlib import Path

import pytest

from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.theorems.catalogue import library

SHELF = library()
SOURCES = {source for entry in SHELF.entries + SHELF.definitions for source in entry.sources}


def listed(file):
    lines = Path(__file__).with_name(file).read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines if not line.startswith("#")]


def items(file):
    return {Source(key, kind, ref) for key, kind, *refs in listed(file) for ref in refs}


def test_every_example_problem_remark_and_claim_is_present():
    wanted = items("other_items.txt")
    counts = Counter(source.kind for source in wanted)
    assert counts == {"claim": 127, "example": 55, "problem": 7, "remark": 7}
    assert wanted - SOURCES == set()


def test_no_block_names_an_item_that_the_texts_lack():
    others = SOURCES - items("other_items.txt") - items("numbered_results.txt")
    errors = {(key, ref) for key, ref, *_ in listed("errata.txt")}
    assert {source for source in others if (source.key, source.ref) not in errors} == set()


@pytest.mark.parametrize("row", listed("errata.txt"), ids="-".join)
def test_a_known_error_is_recorded_as_its_class_asks(row):
    key, ref, error_class, *names = row
    assert names
    for statement in map(SHELF.scope.statement, names):
        assert (key, ref) in {(source.key, source.ref) for source in statement.sources}
        if error_class == "edge":
            assert any(assumption.tacit for assumption in statement.assumptions)
        elif error_class == "garbled":
            # Damage to our copy is not the author's error.
            assert statement.notes and statement.kind != "misprint"
        else:
            assert statement.kind == "misprint"
            assert SHELF.named[statement.corrected_by].kind != "misprint"


@pytest.mark.parametrize(
    "name",
    [
        *("hamming_is_perfect", "repetition_is_perfect", "perfect_single_error"),
        *("parity_enumerator", "hamming_enumerator", "perfect_weight_three", "perfect_weight_four"),
        *("subfield_dimension", "alternant_bound", "light_words_are_dependences"),
    ],
)
def test_a_result_for_all_parameters_has_a_proof(name):
    """`test_library.py` checks each proof that is present."""
    assert SHELF.scope.statement(name).proof is not None
