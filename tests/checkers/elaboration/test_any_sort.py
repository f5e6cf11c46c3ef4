"""Variables of any sort, function variables, and quantifiers over a whole sort."""

import pickle

import pytest

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.elaboration.construction import (
    call,
    map_parts,
    nameless,
    substitute,
    with_sorts,
)
from codelemma._core.checkers.elaboration.elaborator import elaborate, written_names
from codelemma._core.checkers.elaboration.schemas import definition_of
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Fix, Obtain
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    Applied,
    Brackets,
    Every,
    Listing,
    Variable,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import (
    parse_expression,
    parse_module,
    parse_proof,
    parse_statement,
)
from codelemma._core.checkers.syntax.printer import block_text, proof_text
from codelemma._core.checkers.vocabulary.meanings import read_sort
from codelemma._core.checkers.vocabulary.sorts import BOOL, INT
from codelemma._core.objects.base.errors import InputError

VARIABLES = (
    "for x, y: T, u: U, L, K: List(T), S, R: Set(T), P: Set(Tuple(U, T)), n: Int, r: Rat,"
    " f: Function(T, Real), op: Function(T, T, T), g: Function(Int, V)"
)
DEFINES = """
define twice(a: T) = [a, a]
define swapped(p: Tuple(T, U)) = (p[2], p[1])
define is_everything(S: Set(U)) = all(a in S for a: U)
"""


def stated(text):
    return elaborate_statement(parse_statement(text), Scope.of(parse_module(DEFINES)))


def term(text):
    return stated(f"{VARIABLES}; let it = {text}; claim true").clauses[-2].value


@pytest.mark.parametrize(
    "written",
    [
        *("List(T)", "Set(Int)", "Tuple(Int, Word)", "T", "Complex", "SlepianArray", "any Code"),
        *("any Matrix", "List(Set(Code))", "Function(T, Real)", "Function(T, List(U), V)"),
    ],
)
def test_a_variable_ranges_over_a_whole_sort(written):
    for binder in stated(f"for a, b: {written}; claim true").binders:
        assert binder.kind is Kind.SORTED
        assert binder.variable.sort == read_sort(written.removeprefix("any "))
        assert (binder.conditions, binder.terms) == ([], ())
        assert str(binder) == f"{binder.name}: {written}"


@pytest.mark.parametrize(
    ("text", "sort"),
    [
        ("size(S)", "Int"),
        ("L[n]", "T"),
        ("x in S and x = y and L = K and S != R", "Bool"),
        ("{x}", "Set(T)"),
        ("union(S, R)", "Set(T)"),
        ("union(S, {})", "Set(T)"),
        ("concat(L, K)", "List(T)"),
        ("concat([u], [])", "List(U)"),
        ("list(P)", "List(Tuple(U, T))"),
        ("f(op(x, L[1]))", "Real"),
        ("g(r)", "V"),
        ("twice(u)", "List(U)"),
        ("twice(n)[1] + 1", "Int"),
        ("swapped((u, x))", "Tuple(T, U)"),
    ],
)
def test_sorts_are_worked_out(text, sort):
    assert term(text).sort == read_sort(sort)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = u", "does not apply to T and U"),
        ("x + 1", "does not apply to T and Int"),
        ("concat(L, [u])", "was given"),
        ("n in S", "does not apply"),
        ("f(n)", r"`f` takes \(T\), but was given \(Int\)"),
        ("op(x)", "was given"),
        ("f = f", "is a function"),
        ("sum(1 for a: Int)", "Only `all` and `any`"),
        ("{a for a: Bool}", "Only `all` and `any`"),
        ("all(true for a: Nat)", "only a part of a sort"),
        ("all(true for a: Function(T, T))", "Only a variable of a statement"),
    ],
)
def test_ill_sorted_terms_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        term(text)


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("List(Nat)", "only a part of a sort"),
        ("any Field", "only a part of a sort"),
        ("any", "takes a sort"),
        ("List(3)", "A sort is needed"),
        ("List(Wrod)", "Did you mean"),
        ("List", "takes 1 sorts"),
        ("Function(Int)", "the arguments and the result"),
        ("Set(Function(T, T))", "Only a variable of a statement"),
        ("linear code", "but found `code`"),
    ],
)
def test_bad_sorts_are_refused(written, message):
    with pytest.raises(InputError, match=message):
        stated(f"for a: {written}; claim true")


def test_a_define_cannot_leave_a_sort_open():
    with pytest.raises(InputError, match="which sort T is"):
        Scope.of(parse_module("define is_trivial() = all(a = b for a, b: T)"))


def test_unfolding_a_define_fills_in_its_sorts():
    assert str(definition_of(term("is_everything({1})"))) == "all(a in {1} for a: Int)"
    assert str(definition_of(term("is_everything(S)"))) == "all(a in S for a: T)"


def test_a_function_variable_is_free_and_can_be_renamed():
    applied = term("f(x)")
    assert isinstance(applied, Applied)
    assert applied.free_names == {"f", "x"}
    values = {"f": Variable("h", read_sort("Function(Int, Real)")), "x": ONE}
    assert str(substitute(applied, values)) == "h(1)"
    assert with_sorts(applied, {"T": INT}).function.sort == values["f"].sort


def test_a_bound_name_does_not_capture_a_function():
    outer = elaborate(parse_expression("all(f < z for f: Int)"), None, {"z": INT})
    assert str(substitute(outer, {"z": term("f(x)")})) == "all(f' < f(x) for f': Int)"


def test_only_membership_takes_a_whole_sort():
    every = Every(INT)
    assert call("in", ONE, every).sort == BOOL
    for build in (
        lambda: call("size", every),
        lambda: call("=", every, every),
        lambda: Listing(Brackets.LIST, (every,)),
    ):
        with pytest.raises(InputError, match="Only `all` and `any`"):
            build()


def test_the_new_terms_survive_every_rebuilding():
    formula = term("all(any(f(a) < m for m: Int) for a, b: T if a != b for c in S)")
    assert term(str(formula)) == formula == pickle.loads(pickle.dumps(formula))
    assert map_parts(formula, lambda part: part) == formula
    assert nameless(term("any(f(a) = 0 for a: T)")) == nameless(term("any(f(b) = 0 for b: T)"))
    assert nameless(term("any(true for a: T)")) != nameless(term("any(true for a: U)"))


def test_a_proof_fixes_and_obtains_over_a_sort():
    statement = stated("""
        claim all(any(m > n for m: Int) for n: Int)
        proof
          fix k
          obtain a: Int such that a > k by arithmetic
          obtain long: L: List(Int) such that length(L) > k by lemma_of(x -> x + k, (x, y) -> y)
          qed by witness(a)
    """)
    fixed, first, second = statement.proof.steps
    assert isinstance(fixed, Fix) and fixed.domain == Every(INT)
    assert isinstance(first, Obtain) and str(first.existence) == "any(a > k for a: Int)"
    assert (first.label, second.label) == (None, "long")
    assert parse_module(block_text(statement.written())).blocks[0] == statement.written()


def test_a_reason_takes_functions():
    proof = parse_proof("qed by it(x -> x + k, (x, y) -> x*y*z, (1, 2))")
    first, second, _ = proof.reasons[0].args
    assert first == tree.Lambda(("x",), parse_expression("x + k"))
    assert [*written_names(first), *written_names(second)] == ["k", "z"]
    assert parse_proof(proof_text(proof)) == proof


@pytest.mark.parametrize(
    "text", ["qed by it(1 -> 2)", "qed by it((x, x) -> 2)", "have x -> 1 by a"]
)
def test_a_function_stands_nowhere_else(text):
    with pytest.raises(InputError, match="->"):
        parse_proof(text)
