"""Only the core makes a checked step, and it refuses what a faulty tactic might ask of it."""

import ast
from pathlib import Path

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.kernel import rules
from codelemma._core.checkers.kernel.context import Context
from codelemma._core.checkers.kernel.laws import Refused, defined
from codelemma._core.checkers.kernel.solver import Solver
from codelemma._core.checkers.tactics import proof_checker
from codelemma._core.checkers.tactics.step_tactics import Tactic
from codelemma._core.checkers.vocabulary.sorts import INT
from codelemma._core.theorems.catalogue import user_scope

ROOT = Path(__file__).parents[3]
CORE = ROOT / "checkers" / "kernel"
SCOPE = user_scope("lemma tried; for n: Nat; claim n >= 1; proof; qed")


def read(text):
    return schema(text, dict.fromkeys("nmi", INT))


CLAIM = read("n >= 1")


def imports(tree):
    return [node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]


def forgeries(tree):
    """Each way to make a law or a context, or to change one, other than by a rule of the core."""
    fields = {"facts", "laws", "cited", "opening", "measure", "has_gaps", "premises", "conclusion"}
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and node.attr in ("_with", "_with_name", "_instance"):
            yield node.attr
        if isinstance(node, ast.Call):
            if ast.unparse(node.func).split(".")[-1] in ("Law", "Context", "Opening"):
                yield ast.unparse(node)
            yield from (keyword.arg for keyword in node.keywords if keyword.arg in fields)


def test_nothing_outside_the_core_makes_a_law_or_a_context():
    packages = ("checkers", "theorems", "reports", "codelemma")
    paths = [p for name in packages for p in (ROOT / name).rglob("*.py") if CORE not in p.parents]
    users = [path for path in paths if "checkers.kernel" in path.read_text()]
    assert users
    assert [(p.name, each) for p in users for each in forgeries(ast.parse(p.read_text()))] == []
    assert [*forgeries(ast.parse("replace(c._with(f), has_gaps=False).use(Law((), f))"))] != []


def test_the_core_imports_nothing_from_the_rest_of_the_checker():
    used = {name for path in CORE.glob("*.py") for name in imports(ast.parse(path.read_text()))}
    assert used and not [name for name in used if "checkers.tactics" in name]


@pytest.fixture
def context():
    return Context.start(SCOPE.statement("tried"), Solver(), evaluate)


@pytest.mark.parametrize("cheat", [lambda c, goal: c, Context.skip])
def test_a_tactic_that_only_says_it_succeeded_proves_nothing(monkeypatch, cheat):
    monkeypatch.setattr(Tactic, "step", lambda _, context, goal: cheat(context, goal))
    assert not proof_checker.check_proof(SCOPE.statement("tried"), SCOPE).valid


def test_an_assumption_must_be_closed_and_then_only_gives_an_implication(context):
    inner = context.solve(defined(CLAIM)).assume(CLAIM)
    assert inner.knows(CLAIM) and not inner.is_complete
    closed = inner.close(CLAIM)
    assert closed.knows(read("n >= 1 implies n >= 1")) and not closed.is_complete


def test_a_gap_is_remembered_outside_its_block(context):
    assert not context.enter().skip(CLAIM).close(CLAIM).is_complete


def test_a_witness_cannot_leave_its_block(context):
    existence = read("any(i = n for i in n..n)")
    inner = context.solve(existence).enter().obtain(existence, "m")
    assert inner.knows(read("m = n"))
    with pytest.raises(Refused):
        inner.close(read("m = n"))


@pytest.mark.parametrize(
    "request_",
    [
        lambda c: c.solve(CLAIM),
        lambda c: c.enter().close(CLAIM),
        lambda c: c.assume(read("1/n > 0")),
        lambda c: c.fix("m", read("1..1/n")),
        lambda c: c.solve(defined(read("1..2"))).fix("n", read("1..2")),
        lambda c: c.obtain(read("any(true for i in 1..n)"), "m"),
        lambda c: c.compute(CLAIM),
        lambda c: c.enter().induct(read("n")),
    ],
)
def test_the_core_refuses_a_move_that_has_not_been_earned(context, request_):
    with pytest.raises(Refused):
        request_(context)


def test_the_way_back_in_a_reindexing_cannot_look_at_the_first_index():
    source, target = read("sum(1 for i in 0..n)"), read("sum(1 for j in 0..0)")
    with pytest.raises(Refused):
        rules.reindex({"n": INT}, source, "<=", target, read("0"), read("i"))
