import pytest

from codelemma._core.checkers.elaboration.scope import Scope, by_name
from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.checkers.verdicts.examination import NEW_STATEMENT_EFFORT, Settings
from codelemma._core.checkers.verdicts.standing import Judge
from codelemma._core.theorems.catalogue import user_scope

SHELF = """
lemma shared; for n: Nat; claim n^2 >= n
theorem shelved; for n: Nat; claim n^2 + 1 > n; proof; qed by shared(n)
"""
TRUE = "for n: Nat; claim is_prime(n) implies n > 1"


def judged(text, name="goal", **settings):
    scope = Scope.of(
        parse_module(text), Scope(by_name(parse_module(SHELF).statements), is_library=True)
    )
    return Judge(Settings(effort=0.1 / NEW_STATEMENT_EFFORT, **settings)).result(name, scope)


def citing(name, statement=TRUE, kind="theorem", heading="goal"):
    return f"{kind} {heading}; {statement}\nproof\nqed by {name}(n)\n"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("claim 2 + 2 = 4", "proved"),
        ("claim 2 + 2 = 5", "refuted"),
        ("for n in 1..9; claim n < 10", "proved"),
        ("for n: Nat; claim n^2 >= n", "tested"),
        ("for n: Nat; claim n + 1 > n; proof; qed by arithmetic", "proved"),
        ("for n: Nat; assume n^2 = 2; claim n = 1", "undecided"),
        ("for n in 1..0; claim false", "undecided"),
        ("claim A(2, 40, 9) > 0", "undecided"),
        ('for n: Nat; claim n^2 >= n; cited "See the notes."', "cited"),
        ('for n: Nat; claim n^2 > n; cited "See the notes."', "refuted"),
        ("for x, y: Int; claim 3*x != 1000003*y + 7 or y < 50000", "refuted"),
    ],
)
def test_verdicts(text, verdict):
    assert judged(f"theorem goal; {text}").verdict == verdict


def test_a_misprint_is_expected_to_be_refuted():
    assert judged("misprint goal; claim 1 = 2").as_expected
    assert not judged("misprint goal; claim 1 = 1").as_expected


def test_an_invalid_proof_leaves_the_verdict_to_the_search():
    result = judged(
        "theorem goal; for n: Nat; claim n^2 >= n\nproof\nhave n > 0 by arithmetic\nqed"
    )
    assert (result.verdict, result.proof.failed_line, result.as_expected) == ("tested", 3, False)


def test_a_proof_is_checked_even_when_the_search_decides():
    result = judged("theorem goal; claim 1 < 2\nproof\nhave 2 < 1 by arithmetic\nqed")
    assert (result.verdict, result.proof.valid, result.as_expected) == ("proved", False, False)
    assert not judged("theorem goal; for n: Nat; claim n > 0; proof; qed").proof.valid


def test_rests_on_is_transitive_and_lists_only_what_is_unproved():
    text = f"lemma base; {TRUE}\n{citing('base', kind='lemma', heading='middle')}{citing('middle')}"
    assert (judged(text).verdict, judged(text).rests_on) == ("derived", ("base",))
    easy = "for n: Nat; claim n + 1 > n"
    result = judged(f"lemma base; {easy}; proof; qed\n{citing('base', easy)}")
    assert (result.verdict, result.rests_on) == ("proved", ())


@pytest.mark.parametrize(
    ("lemma", "cause"),
    [
        ("lemma base; for n: Nat; claim n < 0", "refuted"),
        (f"misprint base; {TRUE}", "misprint"),
        ("lemma base; for n: Nat; claim A(2, 40 + n, 9) < 0 and n < 0", "undecided"),
        (f"lemma base; {TRUE}; proof; qed by goal(n)", "circular"),
        (
            f"lemma base; {TRUE}; proof; qed by b(n); lemma b; {TRUE}; proof; qed by goal(n)",
            "circular",
        ),
    ],
)
def test_a_citation_that_cannot_stand_spoils_its_line(lemma, cause):
    result = judged(f"{lemma}\n{citing('base')}")
    assert (result.verdict, result.rests_on, result.proof.failed_line) == ("tested", (), 4)
    assert cause in result.proof.steps[-1].message


def test_a_statement_cannot_cite_itself():
    assert judged(citing("goal")).proof.failed_line == 3


def test_a_lemma_with_an_invalid_proof_counts_as_tested_and_is_named():
    result = judged(f"lemma base; {TRUE}; proof; have n > 5 by arithmetic; qed\n{citing('base')}")
    assert (result.verdict, result.rests_on) == ("derived", ("base",))
    assert "The proof of `base` is invalid" in result.remarks[0]


def test_a_counterexample_beats_a_proof():
    claim = "for n: Nat; claim not is_prime(n) or n mod (10^5 + 3) != 0"
    result = judged(f"lemma base; {claim}\n{citing('base', claim + '; try n = 100003')}")
    assert (result.verdict, result.rests_on, result.as_expected) == ("refuted", (), False)


def test_a_new_name_does_not_change_what_the_library_cites():
    goal = citing("shelved", "for n: Nat; claim n^2 + 1 > n")
    result = judged(f"lemma shared; for n: Nat; claim n < 0\n{goal}")
    assert (result.verdict, result.rests_on) == ("derived", ("shared",))
    result = judged(f"lemma shared; for n: Nat; claim n >= 0; proof; qed\n{goal}")
    assert (result.verdict, result.rests_on) == ("derived", ("shared",))


def test_a_tacit_assumption_shows_its_counterexample():
    (tacit,) = judged("theorem goal; for n: Nat; tacitly n > 0; claim n/n = 1").tacit
    assert tacit.counterexample["n"] == 0


def test_sharpness():
    text = "theorem goal; for n in 0..9; assume n > 1 and n < 50; claim n + 2 <= n^2 and n <= 10"
    mutants = judged(text, sharpness=True).mutants
    assert [(m.change, m.counterexample and m.counterexample["n"]) for m in mutants] == [
        ("dropped", 0),
        ("dropped", None),
        ("tightened", 2),
        ("tightened", None),
    ]


def test_two_steps_on_one_line_do_not_share_a_fault():
    text = """lemma wrong; for n: Nat; claim n > 0
        lemma tried; for n: Nat; claim n + 2 > 0
        proof; have n >= 0 by arithmetic; have n > 0 by wrong(n); qed"""
    steps = Judge().result("tried", Scope.of(parse_module(text))).proof.steps
    assert [(step.line, step.fault) for step in steps] == [(3, None), (3, "not implied"), (3, None)]


def test_a_define_is_given_the_members_of_an_alphabet_for_a_collection():
    scope = user_scope(
        """define same(A: Collection(T), B: Collection(T)) = A = B
        lemma alike; claim same(GF(2), set(GF(2))) and not same([1, 2], {1, 2})"""
    )
    assert Judge().result("alike", scope).verdict == "proved"
