import math
from dataclasses import replace

import pytest

from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.search.domains.pins import pins_of
from codelemma._core.checkers.search.stages import search
from codelemma._core.checkers.syntax.parser import parse_settings, parse_statement
from codelemma._core.checkers.vocabulary import table


def linked(text):
    return elaborate_statement(parse_statement(text), Scope())


def found(text, **options):
    return search(linked(text), **options)


@pytest.mark.parametrize(
    ("domain", "count"),
    [
        # The numbers of subspaces are the Galois numbers.
        ("for C: [4, k]_2 code", 67),
        ("for C: [3, k]_4 code", 44),
        ("for C: [n, k]_3 code; assume n <= 3", 2 + 6 + 28),
        ("for C: [4, k, d]_2 code", 66),
        ("for C: [4, 2, 2]_2 code", 13),
        ("for k in 1..2, C: [2*k, k]_2 code", 3 + 35),
        ("for C: (3, M)_2 code", 255),
        ("for C: (2, 2, 2)_6 code", 36 * 25 // 2),
        ("for C: [3, 1]_q code; assume q < 7", 7 + 13 + 21 + 31),
        ("for G: Matrix(2, 2, 3); assume rank(G) = 2", 48),
        ("for G: Matrix(0, 3, 2)", 1),
        ("for G: Matrix(1, 1, 6)", 0),
        ("for w: Word(n, 3); assume n < 3", 1 + 3 + 9),
        ("for s: Permutation(4), a: Element(9), b: Bool", 24 * 9 * 2),
        ("for x: Int; assume -5/2 < x and x <= 7/2", 6),
        ("for x: Int; assume -9 <= x < -3", 6),
        ("for x: Int; assume 2*x = x + 1; assume x = 1", 1),
        ("for x: Nat; assume x = 1/2", 0),
        ("for p: Prime; assume 30 >= p", 10),
        ("for q: PrimePower; assume q in 1..16", 10),
        ("for n in 0..4, S in subsets(1..n)", 31),
        ("for C: [3, k]_2 code, D: [n, j]_q code; assume D = dual(C)", 16),
        ("for n in 0..3; assume 1/n > 0", 3),
    ],
)
def test_a_finite_domain_is_met_exactly_once(domain, count):
    evidence = found(f"{domain}; claim true").evidence
    assert (evidence.complete, evidence.instances) == (True, count)


@pytest.mark.parametrize(
    "text",
    [
        "for n: Nat; claim n >= 0",
        "for x: Int; assume x < 3; claim x < 4",
        "for x: Rat; assume 0 <= x <= 1; claim x^2 <= 1",
        "for C: [2, 1] code; claim true",
        "for F: Field; assume size(F) = 2; claim true",
        "for f: Polynomial(2); claim f + f = 0",
        "for W: Channel; claim true",
        "for n in {1, 60}; claim length(hamming(n + 1, 2)) > 0",
        "for n in 1..10^9; claim n > 0",
        "for x: Indeterminate; claim x != 7",
        "for x: Indeterminate; let S = [x, 7]; claim S[1] != S[2]",
        "for x: Indeterminate; claim (if x = 7 then 0 else 1) = 1",
    ],
)
def test_an_unfinished_domain_is_not_called_complete(text):
    finding = found(text, effort=0.03)
    assert finding.evidence.instances and not finding.counterexample
    assert not finding.evidence.complete


def test_an_identity_is_settled_by_the_symbol():
    assert found("for x, y: Indeterminate; claim (x + y)^2 = x^2 + 2*x*y + y^2").evidence.complete
    assert found("for x: Indeterminate; claim x != 0").counterexample["x"] == 0


def test_the_promised_small_codes_are_exhausted():
    evidence = found("for C: [n, k]_q code; assume q <= 5; claim k <= n").evidence
    assert evidence.instances >= 3289 + 248 + 53 + 74
    assert evidence.exhausted[0].startswith(
        "C: every binary linear code to length 6, ternary to 4, over GF(4) to 3, over GF(5) to 3"
    )
    evidence = found("for C: (n, M)_q code; claim M >= 1").evidence
    assert evidence.exhausted[0].startswith("C: every binary code to length 3")


@pytest.mark.parametrize(
    "text",
    [
        'for C: [n, k]_q code; claim C != span(matrix("100110 010011 001111", 2))',
        'for C: [n, k]_q code; claim C != span(matrix("104 014", 5))',
        'for C: (n, M)_q code; claim C != code("001 010 011 100 111", 2)',
        "for C: [n, k]_q code; claim k > 0",
        "for C: [n, k, d]_q code; assume is_perfect(C) and k > 1; claim d < 7",
        "for C: (n, M, d)_2 code; assume n = 16 and d = 6; claim M <= 128",
        "for C: (n, M)_q code; claim is_prime_power(q)",
        "for C: [n, k]_q code; assume is_cyclic(C) and 1 < k < n - 1; claim q < 7",
        "for C: [n, k]_q code, H: Matrix(n - k, n, q); assume is_check_matrix(H, C); claim n < 9",
        "for C: [n, k]_q code, w: Word(n, q); assume w in C and weight(w) > 0; claim n - k < 9",
        "for C, D: [n, k]_q code; assume C = dual(D) and C != D; claim n < 8",
        "for w: Word(n, q); claim n > 0",
        "for w: Word(n, q); claim 2*w != zero_word(n, q) or weight(w) = 0 or is_prime_power(q)",
        "for a: Element(q); assume is_prime_power(q); claim a^characteristic(GF(q)) = a",
        "for F: Field; claim F = GF(size(F))",
        "for G: Matrix(k, n, q); assume 1 < k < n and weight(row(G, k)) > 0; claim rank(G) > 1",
        "for x: Int; claim x^3 >= x",
        "for n: Nat; assume n > 10^6; claim n mod 7 != 3",
        "for p: Rat; assume 0 < p < 1/1000; claim p > 1/2000",
        "for x: Real; claim x*x != 2 and x*x != 3 and x*x != 1/2 and x*x != 1/5",
        "for f: Polynomial(q); claim degree(f) >= 0",
        "for x, y: Indeterminate; claim (x + y)^2 = x^2 + y^2",
        "for C: [n, k]_2 code; claim n != 90",
        "for W: Channel; claim inputs(W) = outputs(W)",
        "for n: Nat; try n = 7^7; claim n != 7^7",
    ],
)
def test_a_counterexample_is_found_and_pastes_back(text):
    statement = linked(text)
    counterexample = search(statement, effort=2).counterexample
    runnable = Runnable(statement)
    pasted = linked(f"{text.partition('; try')[0]}; claim true; try {counterexample.paste}")
    values = pins_of(pasted.trials[0], statement.sorts, Evaluator()).values
    assert len(parse_settings(counterexample.paste)) == len(statement.binders)
    assert runnable.judge(values).status == "fails"


def test_a_rare_assumption_is_met_beyond_the_named_codes():
    text = "for C: [n, k]_q code; assume is_self_dual(C); claim n < 6 or q < 5"
    assert found(text, effort=6).counterexample["n"] >= 6


def test_a_counterexample_is_a_smallest_one():
    smallest = found("for C: [n,k,d]_q code; assume is_mds(C); claim n <= q + 1").counterexample
    assert (smallest["n"], smallest["k"], smallest["q"]) == (4, 1, 2)
    assert [side.value for side in smallest.readings[0].sides] == [4, 3]


def test_a_large_counterexample_is_shrunk():
    small = found("for C: [n, k]_2 code, i in 1..n; claim k < 9").counterexample
    assert (small["n"], small["k"], small["i"]) == (9, 9, 1)
    assert found("for n: Nat; try n = 10^9; claim n < 10^6").counterexample["n"] == 10**6


def test_the_innermost_false_part_is_shown():
    text = "claim all(i > 0 and i*j != 6 for i in 1..3 for j in 1..3 if i > j)"
    (reading,) = found(text).counterexample.readings
    assert [str(value) for value in reading.where] == ["i = 3", "j = 2"]
    assert [side.text for side in reading.sides] == ["6", "6"]


def test_an_undefined_claim_is_refuted_by_name():
    (reading,) = found("for C: [n, k]_2 code; claim min_distance(C) > 0").counterexample.readings
    assert "`min_distance(C)` is undefined" in reading.undefined


def test_a_limit_refutes_nothing_and_proves_nothing():
    finding = found("claim 9^9^9^9 = 0")
    assert not (finding.counterexample or finding.evidence.complete or finding.evidence.instances)
    assert "CODELEMMA_MAX_INTEGER_BITS" in finding.refusal


def test_a_failure_of_a_fast_term_alone_is_not_a_counterexample(monkeypatch):
    right = table.meanings("factorial")[0]
    wrong = replace(right, function=lambda n: math.factorial(n) + 1)
    changed = {**table.vocabulary(), "factorial": (wrong,)}
    monkeypatch.setattr(table, "vocabulary", lambda: changed)
    table.choose.cache_clear()
    try:
        finding = found("claim factorial(3) = 6")
    finally:
        table.choose.cache_clear()
    assert finding.doubt and not finding.counterexample and not finding.evidence.complete


def test_equality_cases_are_counted():
    (equality,) = found("for x, y in 1..9; claim 2*x*y <= x^2 + y^2").equalities
    assert equality.count == 9
    assert all(example["x"] == example["y"] for example in equality.examples)


def test_a_seed_repeats_and_effort_widens():
    text = "for u, v: Word(n, q); claim distance(u, v) <= n"
    first, again, other = (found(text, seed=seed, effort=0.2) for seed in (1, 1, 2))
    assert first == again != other
    assert found(text, seed=1, effort=0.5).evidence.instances > first.evidence.instances


def test_a_search_writes_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found("for u: Word(n, q); claim weight(u) <= n", effort=0.5)
    assert not list(tmp_path.iterdir())
