"""How much of the library is proved, by its store. These counts may only get better."""

from functools import cache
from pathlib import Path

import pytest

import codelemma
from codelemma._core.checkers.kernel.terms import Symbol
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.theorems.catalogue import SUPPORT, library
from tests.checkers.kernel.reference import THEORY
from tests.checkers.samples import applied, concrete
from tests.theorems.test_coverage import items

RELEASED = Path(__file__).parents[1] / "codelemma" / "promises" / "format1" / "verdicts.txt"
NUMBERED_FROM_DEFINITIONS, TERMS_WITH_NO_DEFINITION = 127, 9


@cache
def results():
    return {result.name: result for result in codelemma.check()}


def is_from_definitions(name):
    return results()[name].verdict == "proved" and "evaluator" not in results()[name].trusts


def test_no_verdict_is_weaker_than_it_was_released():
    allowed = {"proved": {"proved"}, "derived": {"proved", "derived"}}
    rows = map(str.split, RELEASED.read_text().splitlines())
    weaker = [
        n for verdict, *names in rows for n in names if results()[n].verdict not in allowed[verdict]
    ]
    assert weaker == []


@pytest.mark.parametrize("name", ["singleton", "hamming_bound", "plotkin", "macwilliams"])
def test_a_classical_theorem_is_proved_from_the_definitions(name):
    assert is_from_definitions(name)


def test_the_base_the_foundations_and_the_routine_lemmas_are_proved_from_the_definitions():
    entries = (entry for entry in library().entries if entry.topic in (*SUPPORT, "foundations"))
    assert [entry.name for entry in entries if not is_from_definitions(entry.name)] == []


def test_enough_numbered_results_are_proved_from_the_definitions():
    blocks = {source: [] for source in items("numbered_results.txt")}
    for entry in library().entries:
        for source in blocks.keys() & entry.sources if entry.kind != "misprint" else ():
            blocks[source].append(entry.name)
    count = sum(bool(names) and all(map(is_from_definitions, names)) for names in blocks.values())
    assert count >= NUMBERED_FROM_DEFINITIONS


def is_opaque(meaning):
    bound = {name: concrete(sort) for name, sort in meaning.parameters}
    term = THEORY.lowered(applied(meaning.name, bound))
    head = (term.args[0] if term.head == "not" else term).head
    return type(head) is Symbol and not (head.body or head.existence)


def test_few_terms_lack_a_definition_and_the_page_on_trust_names_them():
    opaque = [m.name for named in vocabulary().values() for m in named if is_opaque(m)]
    assert len(opaque) <= TERMS_WITH_NO_DEFINITION, opaque
    page = (Path(__file__).parents[2] / "docs" / "trust.md").read_text()
    assert [name for name in opaque if f"`{name}`" not in page] == []


def test_a_lemma_about_functions_has_a_proof():
    """The search tries only total functions, which is less than a citation may give."""
    lemmas = (entry for entry in library().entries if "Function(" in entry.text)
    assert [e.name for e in lemmas if results()[e.name].verdict not in ("proved", "derived")] == []
