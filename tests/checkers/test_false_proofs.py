"""Statements that look provable where the evaluator, the search and the solver could disagree."""

import pytest

import codelemma
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.theorems.catalogue import user_scope

ONE = "(sqrt(3) + sqrt(2))*(sqrt(3) - sqrt(2))"
OTHER_NINE = 'GF(9, "x^2+1")'


def claimed(text, **options):
    return codelemma.claim(text, effort=0.05, **options)


@pytest.mark.parametrize(
    "text",
    [
        # A variable is not the symbol that stands in for it.
        'for t: Indeterminate; claim t = indeterminate("t")',
        'for s, t: Indeterminate; claim s + t = indeterminate("s") + indeterminate("t")',
        'for t: Indeterminate; let u = indeterminate("t"); claim t^2 = t*u',
        'for u in [indeterminate("t")], t: Indeterminate; claim t = u',
        # An irrational number is compared by value, however deep it lies.
        f"claim ({ONE}, 5) not in {{(1, 5)}}",
        f"claim [[{ONE}]] not in lists(lists(0..2, 1), 1)",
        f"claim log({ONE}, 2) != 0",
        "claim log(1 + sqrt(2)/10^100, 2) <= 0",
        "claim log(sqrt(3 + 2*sqrt(2)) - sqrt(2), 2) != 0",
        f"claim floor({ONE}) = 0",
        # Equal sets give equal lists.
        f"let a = element(3, 9); let b = element(3, {OTHER_NINE}); "
        "claim list({a, b}) != list({b, a})",
        f"let u = zero_word(1, 9); let v = zero_word(1, {OTHER_NINE}); "
        "claim list({(1, u), (1, v)}) != list({(1, v), (1, u)})",
        # Equal codes may be built in different ways.
        'for C: Code; assume C = grs(word("0123", 5), 2); claim locators(C) = word("0123", 5)',
        'for C: Code; assume C in {grs(word("01", 3), 1)}; claim multipliers(C) = word("11", 3)',
        # A name cannot pose as a number.
        'claim indeterminate("root_of_unity(5)")^5 = root_of_unity(5)^5',
        'claim indeterminate("root_of_unity(5)") = root_of_unity(5)',
        # A range holds the integers between its ends.
        "for n: Nat, i in 1..n/3; claim n mod 3 = 0",
        "for n: Nat, i in 0..sqrt(n); claim floor(sqrt(n))^2 = n",
        # A range does not see a sibling.
        "for j in 1..4; claim size({(j, k) for j, k in 1..j}) = j*(j + 1)/2",
    ],
)
def test_a_false_statement_is_refuted(text):
    assert claimed(text).verdict == "refuted"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("list(1/2..7/2)", (1, 2, 3)),
        ("list(-7/2..-1/2)", (-3, -2, -1)),
        ("list(1/3..2/3)", ()),
        ("list(sqrt(2)..sqrt(17))", (2, 3, 4)),
        ("[sum(1 for i, j, k in 1..i) for i in 1..3]", (1, 8, 27)),
    ],
)
def test_ranges(text, value):
    assert codelemma.evaluate(text) == value


def test_the_solver_rounds_a_range_as_the_evaluator_does():
    text = "for n: Nat, i in n/2..n; claim {}; proof; qed by arithmetic"
    assert claimed(text.format("2*i >= n")).verdict == "proved"
    assert not claimed(text.format("n mod 2 = 0")).proof.valid
    assert not claimed(text.format("2*i > n")).proof.valid


@pytest.mark.parametrize("S", ["linear_codes(2, 1, 3)", "{C for C in linear_codes(2, 1, 3)}"])
def test_an_early_stop_does_not_depend_on_how_a_set_was_written(S):
    # The least of these codes is spanned by 01.
    with pytest.raises(codelemma.Undefined):
        codelemma.evaluate(f"any(1/number(generator_matrix(C)[1, 1]) > 0 for C in {S})")
    assert codelemma.evaluate(f"any(1/number(generator_matrix(C)[1, 2]) > 0 for C in {S})")


FALSE_LEMMAS = """
lemma small; for n: Nat; claim 2^n < 1000
lemma above; claim A(2, 40, 9) > 10^6
lemma below; claim A(2, 40, 9) < 10^5
lemma anything; for n: Nat; claim n^2 + n + 41 > 1000
proof
"""


def proof_of_anything(steps):
    scope = user_scope(FALSE_LEMMAS + steps)
    report = check_proof(scope.statement("anything"), scope)
    return [(step.line - 6, step.message) for step in report.steps if step.fault]


def test_a_cited_fact_may_not_contradict_a_computed_one():
    ((line, message),) = proof_of_anything(
        "have 2^10 = 1024 by computation\nhave 2^10 < 1000 by small(10)\nqed"
    )
    assert line == 2
    assert "`small`" in message


def test_cited_facts_may_not_contradict_each_other():
    ((line, message),) = proof_of_anything("qed by above, below")
    assert line == 1
    assert "`above`, `below`" in message


def test_computed_facts_may_not_contradict_each_other(monkeypatch):
    def faulty(_, term):
        return True if term.name in ("<", ">") else right(Evaluator(), term)

    right = Evaluator.evaluate
    monkeypatch.setattr(Evaluator, "evaluate", faulty)
    ((_, message),) = proof_of_anything(
        "have A(2, 5, 3) > 4 by computation\nhave A(2, 5, 3) < 4 by computation\nqed"
    )
    assert "The checker is at fault" in message


def test_a_supposition_may_contradict_what_is_computed():
    text = """for n: Nat; assume n = size(golay(23)); claim n != 5
        proof
          suppose n = 5
            have size(golay(23)) = 4096 by computation
            contradiction by arithmetic
          qed"""
    assert claimed(text).verdict == "proved"


@pytest.mark.parametrize(
    ("text", "verdict", "shown"),
    [
        ("for n in 0..6; assume binom(6, n/2) > 0; claim n mod 2 = 0", "proved", "n = 1"),
        ("for n: Nat; assume 1/n < 2; claim n > 0; proof; qed", "proved", "n = 0"),
        ("for n: Nat; assume 1/(n - 99991) != 0; claim n != 99991; proof; qed", "proved", "99991"),
        ("for n in 0..3, i in 1..6/n; claim n > 0", "proved", "n = 0"),
        ("for C: [n,k]_2 code; assume min_distance(C) > 0; claim k > 0", "proved", "k = 0"),
    ],
)
def test_a_dropped_instance_is_shown(text, verdict, shown):
    result = claimed(text)
    assert result.verdict == verdict
    assert result.dropped.readings[0].undefined
    assert shown in result.remarks[0]


def test_a_guarded_assumption_drops_nothing():
    result = claimed("for n in 0..6; assume n > 0 and 6/n >= 1; claim n <= 6")
    assert (result.verdict, result.dropped, result.remarks) == ("proved", None, ())


def test_a_dropped_instance_comes_back_from_another_process(tmp_path):
    lemma = "lemma {}; for x: Indeterminate, S in subsets(1..2); assume 1/size(S) > 0; claim x = x"
    (path := tmp_path / "two.thm").write_text("\n".join(map(lemma.format, "ab")))
    assert all("S = {}" in each.remarks[0] for each in codelemma.check(path, workers=2))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("for a: Element(9); claim a + 3 != a", "3 is read as the symbol `element(3, 9)`"),
        ("for a: Element(9); claim 3*a = 0", "3 is read as 1 + ... + 1 = 0 in GF(9)"),
        ("claim element(2, 4) = 2", "2 is read as the symbol `element(2, 4)`"),
        ("claim variable(4) + 3 != variable(4) + 1", "and not as 1 + ... + 1 = 1"),
    ],
)
def test_a_number_with_two_readings_is_said_to_have_one(text, said):
    (remark,) = claimed(text).remarks
    assert said in remark


@pytest.mark.parametrize(
    "text", ["a: Element(9); claim a + 2 != a", "a: Element(5); claim 7*a = 2*a"]
)
def test_a_number_with_one_reading_needs_no_remark(text):
    result = claimed(f"for {text}")
    assert (result.verdict, result.remarks) == ("proved", ())
