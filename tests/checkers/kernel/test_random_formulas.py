"""No formula that the checker accepts evaluates to false or undefined, by either evaluator."""

from fractions import Fraction
from itertools import product

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import limited
from codelemma._core.theorems.catalogue import user_scope
from tests.checkers.kernel.reference import outcomes

# The bound name i is also a variable of the statement, to invite capture.
LEAVES = ["n", "i", "r", "n", "i", "0", "1", "2", "(-1)", "(1/2)"]
TERMS = [
    *(f"(A {operator} B)" for operator in ("+", "-", "*", "/", "mod", "^")),
    *(f"{name}(A)" for name in ("floor", "ceil", "abs", "factorial", "sqrt")),
    *(f"{kind}(A for i in B..n)" for kind in ("sum", "prod", "min", "max")),
    "binom(A, B)",
    "(if A < B then A else C)",
    "sum(A for i in 1..n if B != 0)",
    "size({A for i in 0..n})",
    "size({A, B})",
    "[A for i in 1..n][B]",
]
# Each is true wherever no edge case spoils it, and has the reasons that should show it.
CLAIMS = [
    ("A = A", "arithmetic"),
    ("A <= B", "arithmetic"),
    ("A != B", "arithmetic"),
    ("A >= 0", "arithmetic"),
    ("is_integer(A)", "arithmetic"),
    ("A < B or A >= B", "arithmetic"),
    ("B*floor(A/B) <= A", "arithmetic"),
    ("all(A <= B for i in 0..n) implies any(A <= B for i in 0..n)", "arithmetic"),
    ("any(A = B for i in 0..n)", "witness(C)"),
    ("A = B", "algebra"),
    ("A*B/B = A", "algebra"),
    ("A - A = 0*B", "algebra"),
    ("A^B*A^C = A^(B + C)", "algebra"),
    ("(A^B)^C = A^(B*C)", "algebra"),
    ("(A*B)^C = A^C*B^C", "algebra"),
    ("sum(A*B for i in 1..n) = A*sum(B for i in 1..n)", "algebra"),
    ("sum(A for i in 1..n) = n*A", "algebra"),
    ("sum(A for i in 0..n) <= sum(A + B for i in C..n)", "termwise"),
    ("prod(A for i in 0..n) <= prod(A + 1 for i in 0..n)", "termwise"),
    ("sum(A for i in 0..n) = sum(A for i in 0..B) + sum(A for i in B + 1..n)", "split(B)"),
    ("sum(1 for i in 0..n if i = A) = 1", "isolate(A)"),
    (
        "sum(sum(A for n in 0..B) for i in 0..2) = sum(sum(A for i in 0..2) for n in 0..B)",
        "exchange",
    ),
    ("sum(1 for j in 0..n) <= sum(1 for k in 0..A)", "reindex(B*j)"),
    ("prod(A^B for i in 1..n) = A^sum(B for i in 1..n)", "distribute"),
]
ASSUMPTIONS = ["true", "n >= 0", "A > 0", "B != 0", "A = A and B = B", "A = C", "n > i > 0 < r"]
VALUES = [
    dict(zip("nir", each, strict=True))
    for each in product((-2, -1, 0, 1, 2, 3), (-1, 0, 1, 2), (Fraction(-1, 2), 0, 1, 2))
]


def filled(template, parts):
    return template.translate(str.maketrans(dict(zip("ABC", parts, strict=True))))


terms = st.recursive(
    st.sampled_from(LEAVES),
    lambda inner: st.builds(filled, st.sampled_from(TERMS), st.tuples(inner, inner, inner)),
    max_leaves=6,
)


@st.composite
def lemmas(draw):
    (claim, reason), assumption = draw(st.sampled_from(CLAIMS)), draw(st.sampled_from(ASSUMPTIONS))
    text = f"lemma drawn; for n, i: Int, r: Rat; assume {assumption}; claim {claim}"
    return filled(f"{text}; proof; qed by {reason}", [draw(terms) for _ in "ABC"])


def is_accepted_and_holds(text):
    """Whether the lemma is accepted and has an instance. If accepted, it must never fail."""
    scope = user_scope(text)
    statement = scope.statement("drawn")
    if not check_proof(statement, scope, ProofOptions(effort=0.1)).valid:
        return False
    assert all(outcomes(Theory(scope).goal(statement), 40)), text
    runnable, statuses = Runnable(statement), set()
    for values in VALUES:
        try:
            with limited(steps=2000, integer_bits=5000):
                statuses.add(runnable.judge(values).status)
        except LimitExceeded:
            continue
        assert "fails" not in statuses, (text, values)
    return "holds" in statuses


def test_no_accepted_formula_fails():
    accepted = []

    @seed(0)
    @settings(
        max_examples=150,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(lemmas())
    def run(text):
        accepted.append(is_accepted_and_holds(text))

    run()
    assert sum(accepted) >= 15, "Too few are accepted for this to test anything."
