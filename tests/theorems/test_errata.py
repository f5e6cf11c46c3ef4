"""errata.toml is complete, and the numbers that it prints are true."""

import re

import pytest

import codelemma
from codelemma._core.reports.document import marked_up
from codelemma._core.theorems.catalogue import TEXTS, library
from codelemma._core.theorems.errata import GRADES, known_errata

SHELF = library()
MISPRINTS = [entry for entry in SHELF.entries if entry.kind == "misprint"]
TACIT = [entry for entry in SHELF.entries if "\n  tacitly " in entry.text]
each_erratum = pytest.mark.parametrize(
    "erratum", known_errata(), ids=lambda each: f"{each.source}: {each.place}"
)


def numbers(text):
    return set(re.findall(r"\d+(?:\.\d+)?", text))


@pytest.mark.parametrize("entry", MISPRINTS + TACIT, ids=lambda entry: entry.name)
def test_a_misprint_or_tacit_assumption_is_in_one_item_for_each_of_its_texts(entry):
    listed = [each.source for each in known_errata() if entry.name in each.blocks]
    texts = {source.key for source in entry.sources}
    if entry.name == "binary_hamming_parameters":
        texts.remove("udomkavanich")  # whose definition has the condition
    assert sorted(listed) == sorted(texts)


@each_erratum
def test_an_item_is_well_formed(erratum):
    assert erratum.source in TEXTS and erratum.grade in GRADES
    assert bool(erratum.changes) == erratum.is_error
    assert set(erratum.blocks) <= {entry.name for entry in MISPRINTS + TACIT}
    if erratum.grade in ("statement", "proof"):
        assert erratum.checks and any(entry.name in erratum.blocks for entry in MISPRINTS)
    if erratum.grade == "proof":
        assert erratum.place.startswith("In the proof of ")
    assert "$" not in erratum.place
    for text in (erratum.reason, erratum.example, *sum(erratum.changes, ())):
        assert not any(isinstance(part, str) and "$" in part for part in marked_up(text))


@each_erratum
def test_each_number_of_an_example_is_in_a_claim_that_is_proved(erratum):
    example = re.sub(r"(Theorems?|Section|Example) [\d.]*\d( and [\d.]*\d)?", "", erratum.example)
    printed = " ".join([example, *sum(erratum.table, ())])
    assert numbers(printed) <= numbers(" ".join(erratum.checks))
    for text in erratum.checks:
        assert codelemma.claim(text).verdict == "proved", text


def test_the_decoding_table_is_the_process_that_was_checked():
    (erratum,) = (each for each in known_errata() if each.table)
    for _, *words in erratum.table:
        assert f'rows(matrix("{" ".join(words)}", 2))' in erratum.checks[0]


@pytest.mark.parametrize("name", [each.name for each in MISPRINTS if "\n  try " in each.text])
def test_a_misprint_fails_on_the_instance_that_it_chooses(name):
    trial = SHELF.scope.statement(name).trials[0]
    values = ", ".join(f"{each.name} = {each.value}" for each in trial)
    assert codelemma.check(name, at=values)[0].verdict == "fails"
