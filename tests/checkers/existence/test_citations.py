from pathlib import Path

from codelemma._core import theorems
from codelemma._core.checkers.existence.upper.bounding_rules import RULES
from codelemma._core.theorems.catalogue import library


def test_every_theorem_that_a_certificate_cites_is_in_the_library():
    named = library().named
    assert [rule.theorem for rule in RULES.values() if rule.theorem not in named] == []
    assert {named[rule.theorem].kind for rule in RULES.values()} <= {"theorem", "lemma"}


def test_no_statement_of_the_library_rests_on_the_answers_of_bounds():
    terms = "best_distance", "constructed_code", "argument_against", "size_argument"
    files = set(Path(theorems.__file__).parent.rglob("*.thm"))
    files.remove(Path(theorems.__file__).parent / "base" / "best_codes.thm")  # which defines two
    assert files
    for file in files:
        assert not [term for term in terms if f"{term}(" in file.read_text(encoding="utf-8")]
