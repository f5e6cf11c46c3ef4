"""Only the replay says that a proof is valid, and it refuses whatever has not been earned."""

import ast
import copy
import json
import random
from pathlib import Path

import pytest

from codelemma._core.checkers.kernel import definitions, identities, obligations, replay, rules
from codelemma._core.checkers.kernel.evaluator import Evaluator
from codelemma._core.checkers.kernel.normal_forms import NormalForms, constant, single
from codelemma._core.checkers.kernel.rules import sequent
from codelemma._core.checkers.kernel.sorts import BOOL, INT, RAT, Refused, Sort
from codelemma._core.checkers.kernel.terms import (
    FALSE,
    TRUE,
    ZERO,
    Function,
    Variable,
    bind,
    substitute,
)
from codelemma._core.checkers.kernel.translation import Rewrite, Translation
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.search import mutations
from codelemma._core.checkers.tactics.context import Context, Prover
from codelemma._core.checkers.tactics.derivations import Derivation
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions
from codelemma._core.checkers.tactics.replays import replay_proof
from codelemma._core.checkers.tactics.step_tactics import Tactic
from codelemma._core.checkers.verdicts.examination import refuter
from codelemma._core.theorems.catalogue import user_scope
from tests.checkers.kernel.reference import outcomes

ROOT = Path(__file__).parents[3]
KERNEL = ROOT / "checkers" / "kernel"
SCOPE = user_scope("lemma tried; for n: Nat; claim n >= 1; proof; qed")
VALID = user_scope((ROOT / "tests" / "checkers" / "tactics" / "valid.thm").read_text())
N, M, R = Variable("n", INT), Variable("m", INT), Variable("r", RAT)


def read(text):
    return Theory(SCOPE).schema(text, {"n": INT, "m": INT, "r": RAT})


def test_the_kernel_imports_nothing_else_of_the_project():
    trees = [ast.parse(path.read_text()) for path in KERNEL.glob("*.py")]
    used = {
        node.module for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)
    }
    own = {name for name in used if name.startswith("codelemma")}
    assert own and all(name.startswith("codelemma._core.checkers.kernel") for name in own)


def lines(*paths):
    """Those that are not blank."""
    return sum(bool(line.strip()) for path in paths for line in path.read_text().splitlines())


def test_the_page_on_trust_gives_the_size_of_each_trusted_part():
    page, checkers = (ROOT / "docs" / "trust.md").read_text(), ROOT / "checkers"
    parts = {
        name: lines(*(checkers / name).glob("*.py"), *(checkers / name).glob("*.lark"))
        for name in ("kernel", "syntax", "elaboration", "lowering")
    }
    parts["axioms"] = lines(*(ROOT / "theorems" / "axioms").glob("*.thm"))
    assert parts["kernel"] + parts["axioms"] <= 2500
    for name, count in parts.items():
        row = next(
            line
            for line in page.splitlines()
            if line.startswith("|") and f"{name}/`" in line.split("|")[1]
        )
        stated = int(row.split("|")[2].replace(",", ""))
        assert abs(stated - count) <= 0.05 * count + 10, (name, count)


def claimed(context, goal):
    return context.having(Derivation("solve", (goal, [], [], [None, None]), goal))


@pytest.mark.parametrize("cheat", [lambda context, goal: context, Context.skip, claimed])
def test_a_tactic_that_only_says_it_succeeded_proves_nothing(monkeypatch, cheat):
    monkeypatch.setattr(Tactic, "step", lambda _, context, goal: cheat(context, goal))
    assert not check_proof(SCOPE.statement("tried"), SCOPE).valid


@pytest.mark.parametrize(
    "request_",
    [
        lambda: rules.generalise(rules.assume(read("n > 0")), N, read("0..1"), False),
        lambda: rules.generalise(sequent([], read("n >= 0")), N, read("0..n"), False),
        lambda: rules.generalise(sequent([], TRUE), N, read("{1/2}"), False),
        lambda: rules.generalise(sequent([], TRUE), R, read("{1/2}"), True),
        lambda: rules.obtain(rules.assume(read("n > 0")), read("any(i > 0 for i in 0..1)"), N),
        lambda: rules.obtain(sequent([read("n > m")], FALSE), read("any(i > 0 for i in 0..1)"), N),
        lambda: rules.obtain(sequent([], TRUE), read("all(i > 0 for i in 0..1)"), N),
        lambda: rules.instance(read("all(i > 0 for i in 1..2)"), TRUE),
        lambda: rules.instantiate(rules.assume(read("r > 0")), {R: read("sqrt(2)")}, {}),
        lambda: rules.instantiate(rules.assume(read("n > 0")), {}, {INT: RAT}),
        lambda: rules.instantiate(rules.assume(read("n > 0")), {N: Function((M,), M)}, {}),
        lambda: rules.detach(read("n > 0 or m > 0")),
        lambda: identities.identity(NormalForms(0, list), read("n/n = 1"), [], []),
        lambda: identities.identity(
            NormalForms(2, lambda _: [(constant(2), 1)]), read("3^n = 2^n"), [], []
        ),
        lambda: identities.identity(
            NormalForms(2, lambda _: [(constant(-1), 2)]), read("(2*n)^r = 1"), [], []
        ),
        lambda: identities.identity(
            NormalForms(0, list), read("n = 0"), [read("n*m = 0")], [single(0)]
        ),
        lambda: identities.ring_identity(*identities.UNITS),
        lambda: definitions.declare("f", [N], INT, read("m > 0"), True),
        lambda: definitions.define(definitions.declare("f", [N], INT, TRUE, False), M),
        lambda: definitions.define(definitions.declare("f", [N], INT, TRUE, True), N),
        lambda: definitions.define_sort("Empty", [N], read("n < n"), [ZERO]),
        lambda: Rewrite.of("", sequent([read("n > 5")], read("is_prime(n) iff true"))),
        lambda: Rewrite.of("", sequent([], read("binom(n, n) = 1"))),
        lambda: Rewrite.of("", sequent([], read("factorial(n) = m"))),
        lambda: Variable("S", Sort("Every", (BOOL,))),
        lambda: bind("sum", N, read("0..1"), Variable("x", Sort(""))),
        lambda: Evaluator().value(read('polynomial("x", 6)')),
    ],
)
def test_a_move_that_has_not_been_earned_is_refused(request_):
    with pytest.raises(Refused):
        request_()


def test_a_value_for_a_variable_owes_that_it_is_defined_and_whole():
    general = sequent([], read("n*n >= n"))
    assert read("is_integer(1/m)") in rules.instantiate(general, {N: read("1/m")}, {}).premises
    assert (
        read("n mod m = n mod m") in rules.instantiate(general, {N: read("n mod m")}, {}).premises
    )


@pytest.mark.parametrize(
    ("body", "is_proved"),
    [("if n = 0 then 0 else f(n - 1) + 1", True), ("f(n) + 1", False), ("f(n - 1) + 1", False)],
)
def test_a_recursive_definition_must_end(body, is_proved):
    itself, theory = Variable("f", Sort("Function", (INT, INT))), Theory(SCOPE)
    declared = definitions.declare("f", [N], INT, read("n >= 0"), True)
    symbol = definitions.define(
        declared, theory.schema(body, {"n": INT, "f": itself.sort}), "proof", itself, N
    )
    goal = definitions.obligation(symbol)
    context = Context.start(Prover(theory, None), goal, [N])
    if is_proved:
        assert context.solve(goal.conclusion).knows(goal.conclusion)
    else:
        with pytest.raises(Refused):
            context.solve(goal.conclusion)


def record_of(name):
    return json.loads(json.dumps(check_proof(VALID.statement(name), VALID).record))


def is_replayed(statement, record):
    try:
        replay_proof(statement, VALID, record)
    except Refused:
        return False
    return True


def mutated(record, dice):
    """A step dropped, or one index, flag or name changed anywhere."""
    record = copy.deepcopy(record)
    if dice.random() < 0.2:
        del record["steps"][dice.randrange(len(record["steps"]))]
        return record
    holder = record[dice.choice(["steps", "steps", "terms"])]
    while holder and isinstance(holder[index := dice.randrange(len(holder))], list):
        holder = holder[index]
    if holder:
        others = [
            each
            for row in (*record["terms"], *record["steps"])
            for each in row
            if type(each) is type(holder[index])
        ]
        holder[index] = (
            not holder[index] if isinstance(holder[index], bool) else dice.choice(others or [None])
        )
    return record


MUTATED = [
    "even_size",
    "by_induction",
    "fixed_by_induction",
    "witnesses",
    "geometric",
    "exponents_add",
    "ring_laws",
    "shifts",
    "strictly",
    "cites_at_given_parameters",
    "by_unfolding",
]


@pytest.mark.parametrize("name", MUTATED)
def test_no_changed_record_shows_anything_false(name):
    statement, record, dice = VALID.statement(name), record_of(name), random.Random(name)
    assert is_replayed(statement, record)
    changed = [*mutations.negations(statement), *mutations.mutants(statement)]
    false = [each for _, _, each in changed if refuter(each)]
    assert false and not any(is_replayed(each, record) for each in false)
    mutants = [mutated(record, dice) for _ in range(30)]
    assert not all(is_replayed(statement, each) for each in mutants)
    assert not any(is_replayed(dice.choice(false), each) for each in mutants)


@pytest.mark.parametrize("name", MUTATED[:4])
def test_every_step_that_a_changed_record_gives_holds_on_drawn_values(name):
    record, dice, checked = record_of(name), random.Random(name), 0
    for _ in range(60):
        mutant = mutated(record, dice)
        # Any steps will do, so long as the last one shows what is asked.
        mutant["terms"].append(["literal", True])
        cut = dice.randrange(len(mutant["steps"]) + 1)
        mutant["steps"][cut:] = [["assume", [], len(mutant["terms"]) - 1]]
        try:
            steps = replay.replay(
                Theory(VALID), sequent([], TRUE), {**mutant, "measure": None}
            ).steps
        except Refused:
            continue
        checked += len(steps)
        assert all(all(outcomes(step, 8)) for step in steps[-4:])
    assert checked


def test_a_stored_proof_stands_only_for_its_own_lines():
    text = "lemma tried; for n: Nat; claim n + 1 > 0; proof; have {} by arithmetic; qed"
    right, wrong = (user_scope(text.format(line)) for line in ("n >= 0", "n >= 1"))
    options = ProofOptions(record=check_proof(right.statement("tried"), right).record)
    assert check_proof(right.statement("tried"), right, options).replayed
    assert not check_proof(wrong.statement("tried"), wrong, options).valid


def test_a_stored_proof_cannot_use_a_result_that_its_text_does_not_cite():
    text = "lemma tried; for C: (n, M, d)_q code; claim M <= q^(n - d + 1); proof; qed {}"
    citing, bare = (user_scope(text.format(reason)) for reason in ("by singleton(C)", ""))
    options = ProofOptions(record=check_proof(citing.statement("tried"), citing).record)
    assert not check_proof(bare.statement("tried"), bare, options).valid


def test_the_shared_solver_forgets_each_question():
    linear, declared = obligations.Strategy(linear=True), "(declare-fun x () Int)"
    scripts = {
        "(assert (< x x))": True,
        "(assert (> x 0))": False,
        "(assert (< x 0))": False,
        "(assert false)(assert (undeclared x))": False,
        "(assert false)(push)": False,
        "(assert (= x 0))": False,
        "(assert (< 0 x 1))": True,
    }
    solver = obligations.SharedSolver()
    found = {each: solver.refutes(declared + each, linear, 1) for each in scripts}
    assert found == scripts


def proves_false(text, law_of):
    """Whether the solver finds a law contradictory, with the user's lemmas as rewrites."""
    theory = Theory(user_scope(text))
    keys = [theory.key(name) for name in theory.scope.statements]
    translation = Translation(Rewrite.of(key, theory.statement(key)) for key in keys)
    known, _ = obligations.problem(translation, [], [law_of(theory)], FALSE)
    script = translation.symbols.script(known, False)
    return obligations.is_unsatisfiable(script, obligations.Strategy(models=True), 1)


def test_a_law_does_not_take_an_undefined_collection_to_have_the_members_of_its_form():
    text = """define upto(n: Nat) = 1..n
        lemma members; for n: Nat, x: Int; claim x in upto(n) iff (n < 0 or 1 <= x <= n)
        lemma value; for n: Nat; claim upto(n) = 1..n
        """
    sets = Sort("Set", (INT,))

    def law(theory):
        equal_members = theory.schema("S = R implies (5 in S iff 5 in R)", {"S": sets, "R": sets})
        given = (theory.statement("own value").conclusion, {N: read("-1")})
        values = substitute(*given).args
        return obligations.Law(
            sequent([], equal_members), (Variable("S", sets), Variable("R", sets)), values
        )

    assert not proves_false(text, law)


@pytest.mark.parametrize(
    "unreached",
    ["positive(upto(-1)) = {}", "upto(-1) in filled(0)", "twice(upto(-1)) = {}"],
)
def test_a_call_does_not_take_an_undefined_collection_to_have_the_members_of_its_form(unreached):
    scope = user_scope(f"""define upto(n: Nat) = 1..n
        define positive(S: Set(Int)) = {{x for x in S if x > 0}}
        define twice(S: Set(Int)) = positive(S)
        define filled(n: Int) = {{{{n}}}}
        lemma members; for n: Nat, x: Int; claim x in upto(n) iff (n < 0 or 1 <= x <= n)
        lemma value; for n: Nat; claim upto(n) = 1..n
        lemma sets; for n: Int, S: Set(Int)
          claim S in filled(n) iff S = {{n}} and size({{x for x in S if x > 0}}) <= 1
        lemma fact; claim true or {unreached} or 5 in {{x for x in 1..-1 if x > 0}}
        """)
    theory = Theory(scope)
    keys = map(theory.key, ("members", "value", "sets"))
    translation = Translation(Rewrite.of(key, theory.statement(key)) for key in keys)
    known, _ = obligations.problem(
        translation, [theory.statement("own fact").conclusion], [], FALSE
    )
    script = translation.symbols.script(known, False)
    assert not obligations.is_unsatisfiable(script, obligations.Strategy(models=True), 1)


def test_a_whole_number_cannot_pose_as_a_fraction_to_the_fast_evaluator():
    scope = user_scope("lemma tried; claim 0 = 1")
    numbers = [["literal", "2", "1"], ["literal", "0"], ["literal", "1"], ["literal", "3"]]
    record = {
        "format": replay.FORMAT,
        "symbols": [],
        "terms": [*numbers, ["..", 2, 3], ["in", 0, 4], ["not", 5], ["=", 1, 2]],
        "rewrites": [],
        "measure": None,
        "steps": [["compute fast", [], 5], ["solve", [0], 7, [6], [], [None, [[0, 1]]]]],
    }
    with pytest.raises(Refused):
        replay_proof(scope.statement("tried"), scope, record)


def test_a_function_variable_cannot_pose_as_a_term_of_known_build():
    # It is false where the function gives grs(word([0, 1, 2], 3), 1).
    scope = user_scope("""define threes(n: Int) = repetition(n, n)
        lemma plain; claim built_from(repetition(3, 3)) = []; proof; qed by computation
        lemma tried
          for repetition: Function(Int, Int, Code), n, m: Int
          assume n = 3 and m = 3 and repetition(n, m) = threes(3)
          claim built_from(repetition(n, m)) = []
          proof; qed by plain, unfold(threes)""")
    assert not check_proof(scope.statement("tried"), scope).valid


def test_a_tuple_of_rationals_cannot_hold_every_real_number():
    scope = user_scope("""lemma tried
        for y: Real, S: Set(Rat), b: Bool
        assume b iff y in {x for x in S if (x, 1)[1] > 0}
        claim any(t[1] = y for t: Tuple(Rat, Int))
        proof; qed""")
    assert not check_proof(scope.statement("tried"), scope).valid
