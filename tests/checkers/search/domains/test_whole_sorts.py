"""Searching statements whose variables have any sort, or are functions."""

from random import Random

import pytest

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Every
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.whole_sorts import of_sort
from codelemma._core.checkers.search.stages import search
from codelemma._core.checkers.syntax.parser import parse_statement
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import read_sort
from codelemma._core.checkers.vocabulary.table import sort_names

SIMPLE = sorted(sort_names() - {"List", "Set", "Tuple", *sorts.REFINEMENTS})


def stated(text):
    return elaborate_statement(parse_statement(text), Scope())


def found(text, **options):
    return search(stated(text), **options)


@pytest.mark.parametrize(
    "text",
    [
        "for L, K: List(T); claim length(concat(L, K)) = length(L) + length(K)",
        "for S, R: Set(T); assume is_subset(S, R); claim size(S) <= size(R)",
        "for S: Set(T), x: T; assume x in S; claim size(difference(S, {x})) = size(S) - 1",
        "for L: List(U), i in 1..length(L); claim L[i] in L",
        "for t: Tuple(Int, Word); claim weight(t[2]) <= length(t[2])",
        "for z, w: Complex; claim z*w = w*z",
        "for C: any Code; claim size(C) >= 1",
        "for G: any Matrix; claim height(G) >= 0",
        "for f: Function(T, Real), x, y: T; assume x = y; claim f(x) = f(y)",
        "for f: Function(T, U), S: Set(T); claim size({f(x) for x in S}) <= size(S)",
        "for f: Function(Word, Word), u, v: Word; claim u != v or f(u) = f(v)",
        """for S: Set(Word), u: Word
           assume size(S) > 2
           assume all(length(v) = length(u) and alphabet(v) = alphabet(u) for v in S)
           claim size(code(S)) = size(S)""",
    ],
)
def test_a_true_statement_is_tested_amply_but_never_settled(text):
    finding = found(text)
    assert (finding.counterexample, finding.doubt) == (None, "")
    assert finding.evidence.instances >= 30
    assert not finding.evidence.complete


@pytest.mark.parametrize(
    "text",
    [
        "for L, K: List(T); claim concat(L, K) = concat(K, L)",
        "for S, R: Set(T); claim size(union(S, R)) = size(S) + size(R)",
        "for t: Tuple(Int, Word); claim t[1] <= length(t[2]) + 5",
        "for P: Set(Set(Int)); claim all(size(S) < 4 for S in P)",
        "for z: Complex; claim z*z = z",
        "for C: any Code; claim length(C) >= 1",
        "for C: any Code; claim is_field(alphabet(C))",
        "for C: any Code; assume size(C) > 100; claim min_distance(C) < 7",
        "for G: any Matrix; claim is_field(alphabet(G))",
        "for op: Function(T, T, T), x, y: T; claim op(x, y) = op(y, x)",
        "for f: Function(Int, Int), n: Int; claim f(n + 2) - f(n + 1) = f(n + 1) - f(n)",
        "for f: Function(Word, Bool), u: Word; claim f(u) = f(-u)",
        "for f: Function(Int, Int), n: Int; claim f(n/2) = f(n/2)",
    ],
)
def test_a_false_statement_is_refuted(text):
    assert found(text).counterexample


@pytest.mark.parametrize(
    "text",
    [
        "for b: any Bool; claim b or not b",
        "for t: Tuple(Bool, Bool); claim t = t",
        "for L: List(Int); assume L = [1]; claim length(L) = 1",
        "claim all(b or not b for b: Bool)",
        "for n in 1..3; claim n > 0 or all(m = 0 for m: Int)",
    ],
)
def test_no_search_over_a_sort_is_complete(text):
    evidence = found(text).evidence
    assert evidence.instances and not evidence.complete


def test_an_unbounded_quantifier_refutes_nothing():
    finding = found("claim any(n > 10^9 for n: Int)")
    assert (finding.counterexample, finding.evidence.instances) == (None, 0)
    assert "cannot all be tried" in finding.refusal


@pytest.mark.parametrize("sort", ["SlepianArray", "List(Decoding)", "Function(Int, Isometry)"])
def test_a_sort_that_cannot_be_drawn_gives_no_instance(sort):
    evidence = found(f"for a: {sort}; claim true").evidence
    assert not (evidence.instances or evidence.complete)


@pytest.mark.parametrize("name", SIMPLE)
def test_every_sort_is_drawn_or_has_no_values(name):
    values = of_sort(read_sort(f"List(Tuple({name}, Set({name})))"), {})({})
    dice = Dice(Random(0).randrange, 9)
    drawn = {values.draw(dice, []) for _ in range(20 if values.size else 0)}
    assert not values.whole
    assert len(drawn) > 3 or not values.size


def test_a_counterexample_is_shrunk():
    counterexample = found("for L: List(Int); claim length(L) < 5").counterexample
    assert counterexample.paste == "L = [0, 0, 0, 0, 0]"


def test_a_function_is_shown_by_its_formula_or_by_the_points_used():
    simple = found("for f: Function(T, T), x: T; claim f(x) = x").counterexample
    assert [*map(str, simple.variables)] == ["f = x -> 1", "x = 0"]
    assert simple.paste == "x = 0"
    wild = found("for f: Function(Int, Int); claim f(0) + f(2) = 2*f(1)").counterexample
    *pairs, rest = wild.variables[0].text.strip("{}").split(", ")
    f = dict(map(int, pair.split(" -> ")) for pair in pairs)
    assert ([*f], rest) == ([0, 1, 2], "...")
    assert f[0] + f[2] != 2 * f[1]


def test_a_trial_takes_sort_variables_as_integers():
    text = "for L: List(T); claim length(L) != 40; try L = list(1..40)"
    assert found(text, shrink=False).counterexample.paste == "L = list(1..40)"


def test_a_step_after_fixing_a_member_of_a_sort_is_searched():
    member = Binder("n", Kind.MEMBER, (Every(sorts.INT),))
    claims = stated("for n: Int; claim n < 3").claims
    assert search(Statement("lemma", "step", None, (member, *claims))).counterexample["n"] == 3
