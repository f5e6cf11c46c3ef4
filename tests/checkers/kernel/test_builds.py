"""How a code was built: what the kernel is told, against what the fast code remembers."""

from contextlib import suppress

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.kernel.evaluator import NoValue
from codelemma._core.checkers.kernel.terms import Apply
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.theorems.catalogue import user_scope
from tests.checkers.kernel.reference import THEORY, Reference

BUILT = [
    "grs(word([0, 1, 2], 4), word([1, 2, 2], 4), 2)",
    "grs(word([2, 0], 3), 2)",
    "cyclic_grs(4, 3, 2, 2)",
    "alternant(grs(word([0, 1, 2], 4), word([3, 1, 2], 4), 2), 2)",
    "auxiliary_code(cyclic_grs(4, 3, 3, 0), 1, 1)",
    "constrained_subcode(cyclic_grs(4, 3, 1, 0), matrix([[1, 0]], 2))",
]
READERS = ["built_from({})", "design_distance({}, 2)", "nested_subcodes({}, 2)"]


@pytest.fixture(scope="module")
def reference():
    return Reference()


def test_every_term_that_keeps_a_build_is_tried():
    keeping = [m.name for named in vocabulary().values() for m in named if m.build]
    assert sorted(keeping) == sorted(text.partition("(")[0] for text in BUILT)


@pytest.mark.parametrize("code", BUILT)
@pytest.mark.parametrize("reader", READERS)
def test_the_kernel_reads_a_build_as_the_fast_code_does(reader, code, reference):
    written = schema(reader.format(code))
    term, fast, found = THEORY.lowered(written), None, None
    reference.work = 10_000_000
    with suppress(Undefined):
        fast = reference.of(evaluate(written), term.sort)
    with suppress(NoValue):
        found = reference.value(term)
    assert found == fast
    assert THEORY.lowered(THEORY.written(term)) == term


def test_a_record_that_does_not_fit_its_code_counts_as_none(reference):
    own, other = (THEORY.lowered(schema(f"built_from({text})")) for text in BUILT[:3:2])
    reference.work = 10_000_000
    assert reference.value(Apply(own.head, own.args[0], other.args[1])) == ()


@pytest.mark.parametrize(
    ("code", "is_valid"),
    [("grs(a, b, k)", True), ("span(grs_matrix(a, b, k))", False)],
)
def test_only_a_code_that_was_built_from_locators_has_them(code, is_valid):
    scope = user_scope(f"""
        lemma remembered
          for a, b: Word, k: Int
          assume are_grs_parameters(a, b, k)
          claim locators({code}) = a
          proof
            have built_from(grs(a, b, k)) = [(a, b, k, true)] by build_of_grs(a, b, k)
            qed by unfold(locators_definition)
    """)
    assert check_proof(scope.statement("remembered"), scope).valid == is_valid


@pytest.mark.parametrize(
    ("define", "first", "second"),
    [
        ("h0(i: Int) = 1", "s(h0(1))", "h0(s(1))"),
        ("length(D: Code) = 0", "n - length(E)", "length(E) - n"),
    ],
)
def test_terms_that_read_a_build_are_not_one_for_being_written_alike(define, first, second):
    scope = user_scope(f"""
        define {define}
        lemma tried
          for s: Permutation, E: [n, k] code
          assume sum({first} + size(built_from(C)) for C in [hamming(2, 2)]) = 2
          claim sum({second} + size(built_from(C)) for C in [hamming(2, 2)]) = 2
          proof
          qed
    """)
    assert not check_proof(scope.statement("tried"), scope).valid
