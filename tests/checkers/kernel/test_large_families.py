"""Families whose members are too large for the kernel's evaluator to list, against the fast terms.

The kernel runs the part of a definition that makes the code: a generator, or a membership test.
The fast evaluator runs the whole body, and each term in that is held to its own definition.
"""

import random
from functools import cache

import pytest

from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.lowering.kernel_symbols import conditions_of
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.theorems.catalogue import library, user_scope
from tests.checkers.kernel.reference import Reference

# No member of these is small enough for test_fast_terms.py.
LARGE = {
    "golay_definition": [{"n": n} for n in (11, 12, 23, 24)],
    "golay_by_expansion_definition": [{"n": n} for n in (11, 12, 23, 24)],
    "julin_code_definition": [{}],
    "kerdock_definition": [{"m": 4}],
    "nordstrom_robinson_definition": [{}],
}
# The small members of these miss a branch of the definition.
FURTHER = {
    "concatenate_definition": [
        {"C": "repetition(2, 8)", "D": "simplex(3, 2)"},
        {"C": "code([[1, 2], [7, 14], [9, 4]], 16)", "D": "parity(3, 4)"},
        {"C": 'code([[1, 3], [5, 7]], GF(9, "x^2+1"))', "D": "hamming(2, 3)"},
        {"C": "code([[1, 2], [5, 4]], 6)", "D": "repetition(2, 6)"},
    ],
    "conference_code_definition": [{"n": 9}, {"n": 13}],
    "hadamard_matrix_code_definition": [{"n": n} for n in (1, 2, 24, 28, 36)],
    "quadratic_residue_definition": [
        {"p": p, "q": q} for p, q in [(5, 4), (5, 9), (11, 3), (13, 3), (17, 2), (23, 2), (7, 11)]
    ],
    "switched_hamming_definition": [{"r": 4, "q": 2}],
}
OUTSIDE = [
    ("alphabet_product_definition", {"C": "repetition(2, 2)", "D": "repetition(3, 2)"}),
    *(("hadamard_matrix_code_definition", {"n": n}) for n in (0, 6, 92)),
    *(("conference_code_definition", {"n": n}) for n in (1, 7, 21)),
    *(("symmetry_code_definition", {"p": p, "q": q}) for p, q in [(3, 3), (7, 3), (15, 2)]),
    *(("golay_definition", {"n": n}) for n in (10, 13, 22)),
]


def each_of(members):
    return [(name, values) for name, listed in members.items() for values in listed]


@pytest.fixture(scope="module")
def reference():
    return Reference()


@cache
def read(text):
    """A term that may use what the library defines, and the same term for the kernel."""
    scope = user_scope(f"lemma t; claim {text} = {text}")
    term = scope.statement("t").claims[0].formula.args[0]
    return term, Theory(scope).lowered(term)


def fast(text):
    return evaluate(read(text)[0])


def values_of(written):
    return {variable: fast(str(text)) for variable, text in written.items()}


def run(text, reference):
    reference.work = 2_000_000
    return reference.value(read(text)[1])


def numbers(words):
    return f"[[number(x) for x in list(w)] for w in {words}]"


@pytest.mark.parametrize(("name", "written"), each_of(LARGE) + each_of(FURTHER), ids=str)
def test_a_family_is_the_body_of_its_definition(name, written):
    block, values = library().scope.statement(name), values_of(written)
    left, right = substitute(block.claims[0].formula, block.abbreviations()).args
    assert all(evaluate(each, values) for each in conditions_of(block))
    assert evaluate(left, values) == evaluate(right, values)


@pytest.mark.parametrize(("name", "written"), OUTSIDE, ids=str)
def test_a_family_has_no_member_outside_the_domain_of_its_definition(name, written):
    block, values = library().scope.statement(name), values_of(written)
    assert not all(evaluate(each, values) for each in conditions_of(block))
    with pytest.raises(Undefined):
        evaluate(block.defined, values)


@pytest.mark.parametrize(
    ("defined", "built"),
    [
        ("[word(golay_polynomial(3), 11)]", "[word(generator_polynomial(golay(11)), 11)]"),
        ("[word(golay_polynomial(2), 23)]", "[word(generator_polynomial(golay(23)), 23)]"),
        *(
            (
                f"rows(symmetry_matrix({p}, GF({q})))",
                f"rows(generator_matrix(symmetry_code({p}, {q})))",
            )
            for p, q in [(5, 3), (3, 7), (5, 9), (9, 5)]
        ),
    ],
)
def test_the_kernel_finds_the_generator_of_the_fast_code(defined, built, reference):
    assert run(numbers(defined), reference) == fast(numbers(built))


@pytest.mark.parametrize(
    ("words", "code"),
    [
        (
            "[expand(w, 3, [one(9), element(4, 9)])"
            " for w in rows(ternary_golay_parent(element(4, 9)))]",
            "golay_by_expansion(12)",
        ),
        (
            "[expand(w, 2, [element(2, 8)^j for j in [3, 5, 6]])"
            " for w in rows(binary_golay_parent(element(2, 8)))]",
            "golay_by_expansion(24)",
        ),
        (
            "[indicator_word(union(support(word(golay_polynomial(3), 11)), {12}), 12),"
            " indicator_word({3, 4}, 12)]",
            "julin_code()",
        ),
        ("[gray_word(octacode_word(u)) for u in lists([1, 2], 4)]", "nordstrom_robinson()"),
    ],
)
def test_the_words_that_the_kernel_makes_lie_in_the_fast_code(words, code, reference):
    assert set(run(numbers(words), reference)) <= set(fast(code).rows)


@pytest.mark.parametrize("m", [4, 6])
def test_the_words_of_a_kerdock_code_obey_its_recurrence(m, reference):
    modulus = f"polynomial({list(field(2 ** (m - 1)).modulus)}, 2)"

    def obeys(entries):
        return run(f"obeys_lifted_recurrence({entries}, {modulus}, {m - 1})", reference)

    for bits in random.Random(0).sample(fast(f"kerdock({m})").rows, 4):
        first, *rest = (2 * x + (x ^ y) for x, y in zip(bits[::2], bits[1::2], strict=True))
        entries = [(each - first) % 4 for each in rest]
        image = f"[gray_word(with_constant_added({entries}, {first}))]"
        assert run(numbers(image), reference) == (bits,)
        assert obeys(entries)
        assert not obeys([*entries[:-1], (entries[-1] + 2) % 4])
