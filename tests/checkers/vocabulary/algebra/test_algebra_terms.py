import random
from itertools import product

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from tests.checkers.samples import applied

TOPICS = (
    "Alphabets and elements",
    "Finite fields",
    "Rings by their tables",
    "Polynomials",
    "Quotient rings and ideals",
    "Cyclic codes",
)
TERMS = [
    term
    for meanings in vocabulary().values()
    for term in meanings
    if term.topic in TOPICS or term.name == "="
]


def value(text):
    return evaluate(schema(text))


FIELDS = ["GF(2)", "GF(3)", "GF(4)", "GF(8)", 'GF(9, "x^2+1")', "GF(16)"]
POOLS = {
    "Matrix": [value("identity(2, 3)")],
    "Int": [-1, 0, 1, 2, 3, 4, 7],
    "Nat": [0, 1, 3, 4],
    "PrimePower": [2, 3, 4],
    "Field": [*map(value, FIELDS)],
    "Alphabet": [*map(value, [*FIELDS, "alphabet(6)"])],
    "Element": [x for name in [*FIELDS, "alphabet(6)"] for x in value(name).elements[:4]],
    "Polynomial": [
        f
        for q in (2, 3, 4)
        for f in [*value(f"polynomials(4, {q})")][: 16 if q == 2 else None : q * q - 3]
    ],
    "Word": [
        w for n, q in ((0, 2), (3, 2), (2, 6), (4, 3)) for w in [*value(f"words({n}, {q})")][::5]
    ],
    "Code": [
        C
        for text in (
            "cyclic_codes(3, 2)",
            "cyclic_codes(4, 2)",
            "cyclic_codes(4, 3)",
            '[code("110 011", 2), span(matrix("110", 2))]',
        )
        for C in value(text)
    ],
    "Structure": [
        *value("rings(4)"),
        *map(
            value,
            [
                "integers_mod(3)",
                "structure([[0, 1], [1, 0]], [[0, 1], [0, 1]])",
                "structure([[0, 1], [1, 1]], [[0, 0], [0, 1]])",
            ],
        ),
    ],
    "Set(Polynomial)": [
        *value("subsets(polynomials(2, 2))"),
        FiniteSet.of(value("polynomials(1, 3)")),
    ],
}


@pytest.mark.parametrize(
    "term", [each for each in TERMS if each.domain], ids=lambda term: term.signature
)
def test_a_term_agrees_with_its_domain_and_definition(term):
    bound = {name: sorts.base(sort) for name, sort in term.parameters}
    call = applied(term.name, bound)
    cases = list(product(*(POOLS[str(sort)] for _, sort in term.parameters)))
    compared = 0
    for case in random.Random(0).sample(cases, min(len(cases), 150)):
        values = dict(zip(bound, case, strict=True))
        try:
            with limited(steps=3000, listing=20_000, matrix_entries=2000):
                if not evaluate(schema(term.domain, bound), values):
                    with pytest.raises(Undefined):
                        evaluate(call, values)
                    continue
                fast = evaluate(call, values)
                if term.definition:
                    assert evaluate(schema(term.definition, bound), values) == fast, values
        except LimitExceeded:
            continue
        compared += 1
    assert compared


@pytest.mark.parametrize(
    "formula",
    [
        # Inputs on which other programs have gone wrong.
        "bch_bound(bch(15, 5, 2)) = 5 and dim(bch(15, 5, 2)) = 7"
        " and min_distance(bch(15, 5, 2)) = 5",
        "all(bch_bound(cyclic_code(15, minimal_polynomial(b)*minimal_polynomial(b^3))) = 5"
        " for b in primitive_elements(16))",
        'decoded(decode_bch(cyclic_code(7, polynomial("1+x^2+x^3", 2)), word("0111001", 2)))'
        ' = word("0110001", 2)',
        'decoded(decode_bch(cyclic_code(7, polynomial("1+x^2+x^3", 2)), word("1000001", 2)))'
        ' = word("1000101", 2)',
        'decoded(decode_bch(cyclic_code(8, polynomial("x^3+2x^2+2", 3)), word("12020112", 3)))'
        ' = word("10020112", 3)',
        "not succeeds(decode_bch(bch(10, 5, 11), word([4, 0, 0, 6, 5, 0, 0, 0, 0, 0], 11)))",
        "generator_polynomial(bch(15, 7, 16)) = polynomial([12, 10, 12, 3, 9, 7, 1], 16)",
        # Answers to exercises in the notes.
        "[size(primitive_elements(q)) for q in [9, 19, 25, 27, 32]] = [4, 6, 8, 12, 30]",
        "[degree(f) for f in factors(variable(3)^10 - 1)] = [1, 1, 4, 4]",
        'multiplication_table(quotient_ring(polynomial("x^2+2", 3)))[5]'
        " = [0, 4, 8, 4, 8, 0, 8, 0, 4]",
        "all(size(GF(f)) = 3^n for n in 1..3 for f in irreducible_polynomials(n, 3))",
        # The counts of OEIS A001037 and A011260.
        "[size(irreducible_polynomials(n, 2)) for n in 1..8] = [2, 1, 2, 3, 6, 9, 18, 30]",
        "sum(1 for f in monic_polynomials(8, 2) if is_primitive(f)) = 16",
    ],
)
def test_known_values(formula):
    assert value(formula) is True


@pytest.mark.parametrize(
    "name",
    [
        "GF(65536)",
        "GF(65521)",
        "GF(3^10)",
        "GF(251^2)",
        'GF(256, "x^8+x^4+x^3+x+1")',
        'GF(polynomial("x^4+x^3+x^2+x+1", 3))',
    ],
)
def test_subfields_embed_in_large_fields_with_any_modulus(name):
    formula = (
        "all(order(embed(g, F)) = q - 1 and embed(g + 1, F) = embed(g, F) + 1"
        " and restrict(embed(g, F), q) = g and minimal_polynomial(embed(g, F)) = modulus(GF(q))"
        " for q in subfield_orders(F) for g in [primitive_element(q)])"
    )
    assert evaluate(schema(formula, {"F": sorts.ALPHABET}), {"F": value(name)})
