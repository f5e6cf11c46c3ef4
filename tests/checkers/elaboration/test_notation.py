"""Ordinary notation in a formula. Each meaning is written in the plain language."""

import pytest

from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.syntax.parser import parse_expression, parse_module, parse_statement
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.theorems.catalogue import library

BOUND = {
    **dict.fromkeys([*"nkdqtijrmab", "delta", "q0"], Sort("Int")),
    **dict.fromkeys("xywu", Sort("Word")),
    **dict.fromkeys("CD", Sort("Code")),
    **dict.fromkeys("GH", Sort("Matrix")),
    **{"S": Sort("Set", (Sort("Int"),)), "f": Sort("Polynomial")},
}


def read(text, **more):
    bound = BOUND | {name: Sort(*sort) for name, sort in more.items()}
    return elaborate(parse_expression(text), library().scope, bound)


def rows(table):
    """Each entry has spellings, joined by `;;`, and their meaning after `=>`."""
    entries = (entry.split(" => ") for entry in table.strip().replace("\n  ", " ").splitlines())
    return [(typed, meaning) for listed, meaning in entries for typed in listed.split(" ;; ")]


READINGS = r"""
d(x,w) = t+1 ;; d_H(x, w) = t + 1 ;; $d\left(x,w\right) = t+1$ => distance(x, w) = t + 1
d(C) ;; d_{\min}(C) ;; d_min(C) => min_distance(C)
wt(x) ;; w(x) ;; \operatorname{wt}(x) ;; \mathrm{wt}(\mathbf{x}) ;; w_H(x) => weight(x)
|C| ;; #C ;; \#C ;; \left| C \right| ;; \lvert C \rvert ;; ∣C∣ => size(C)
||n| - |k|| => abs(abs(n) - abs(k))
2|C| + |C||D| => 2*size(C) + size(C)*size(D)
d | n ;; d|n ;; d \mid n ;; d divides n ;; n is divisible by d => divides(d, n)
d | |C| and 2|n => divides(d, size(C)) and divides(2, n)
d ∤ n ;; d \nmid n ;; d does not divide n => not divides(d, n)
C^⊥ ;; C⊥ ;; C^\perp ;; C^{\perp} ;; {C}^{\bot} ;; C^perp => dual(C)
(C^⊥)^⊥ ;; C^{\perp\perp} => dual(dual(C))
dim C^⊥ + \dim C => dim(dual(C)) + dim(C)
dim (C^⊥)^⊥ ;; \dim (C^\perp)^\perp => dim(dual(dual(C)))
rank (GH)^T => rank(transpose(G*H))
span (G)^⊥ => dual(span(G))
min({a, b}) ;; min{a, b} ;; \min\{a, b\} => min(a, b)
max({a, b, m}) ;; max{a, b, m} ;; max(a, b, m) => max(max(a, b), m)
a/2 and b/2 are integers ;; a/2 and b/2 are whole numbers => is_integer(a/2) and is_integer(b/2)
a and b are multiples of m => divides(m, a) and divides(m, b)
f is constant => degree_below(f, 1)
A_q(n,d) ;; A_{q}(n, d) ;; A_(q)(n, d) => A(q, n, d)
A₂(n,d) ;; A(n, d) => A(2, n, d)
qA_q(n-1,d)^2 ;; q A_{q}(n-1, d)^{2} => q*A(q, n - 1, d)^2
A_i(C) => weight_count(C, i)
q^k V_q(n,t) => q^k*ball(q, n, t)
Ham(r,q) = RM(1,m) => hamming(r, q) = reed_muller(1, m)
F_q^n ;; GF(q)^n ;; \mathbb{F}_q^n ;; \mathbb F_{q}^{n} => words(n, GF(q))
F_2^n ;; 𝔽₂ⁿ ;; {0,1}^n ;; \{0, 1\}^n => words(n, 2)
x_i + x_{i+1} + x_1 + x₂ + G_{i,j} => x[i] + x[i + 1] + x[1] + x[2] + G[i, j]
x_iy_i ;; x_i y_i ;; xᵢyᵢ => x[i]*y[i]
uG^T ;; uGᵀ ;; u G^{\top} ;; uG^{\mathsf{T}} => u*transpose(G)
Hx^T => H*x
2d + 2(t+1) - nk => 2*d + 2*(t + 1) - n*k
n(n-1)^2 ;; n (n - 1)² => n*(n - 1)^2
(n(n-1))^2 + (nk)^2 + nk^2 => (n*(n - 1))^2 + (n*k)^2 + n*k^2
n(n-1)/2 ;; \frac{n(n-1)}{2} => n*(n - 1)/2
2^k(n+1) ;; 2^{k}(n+1) => 2^k*(n + 1)
q^k(q-1)^i => q^k*(q - 1)^i
7a^4b^3 => 7*a^4*b^3
\frac12 n ;; \tfrac{1}{2}n ;; (1/2)n => 1/2*n
x·y ;; x \cdot y ;; ⟨x,y⟩ ;; <x, y> ;; \langle x, y \rangle ;; x.y ;; xy^T => dot(x, y)
x·uG => dot(x, u*G)
2·n × k => 2*n*k
C ⊆ C ∩ D ;; C \cap D \supseteq C => is_subset(C, intersection(C, D))
S ∪ {1, ..., n} ;; S \cup \{1, 2, \dots, n\} => union(S, 1..n)
S ∖ {n} ;; S \ {n} ;; S \setminus \{n\} => difference(S, {n})
∀ x, y ∈ C: x+y ∈ C ;; x + y in C for all x, y in C => all(x + y in C for x, y in C)
∀x∈C, ∃y∈D, d(x,y) ≤ t ;; ∀x∈C ∃y∈D: d(x,y) ≤ t
  => all(any(distance(x, y) <= t for y in D) for x in C)
∃ c ∈ C with c ≠ w ;; there is a codeword c in C such that c != w => any(c != w for c in C)
c = w for some c in C ;; \exists c \in C : c = w => any(c = w for c in C)
∀ c ∈ C (wt(c) ≥ d) ;; wt(c) ≥ d, for every c ∈ C ;; wt(c) ≥ d ∀ c ∈ C
  => all(weight(c) >= d for c in C)
d(x,y) ≥ d for all distinct x, y ∈ C ;; d(x,y) ≥ d for all x, y ∈ C, x ≠ y
  => all(distance(x, y) >= d for x, y in C if x != y)
x_i = 0 for all 1 ≤ i ≤ n - 1 ;; x_i = 0 for all i = 1, ..., n - 1
  => all(x[i] = 0 for i in 1..n - 1)
∀ s ∈ ℕ: s ≥ 0 => all(s >= 0 for s: Int if s >= 0)
d <= n if k >= 2 ;; if k >= 2 then d <= n ;; k >= 2 only if d <= n => k >= 2 implies d <= n
d = 1 if and only if k = n ;; d = 1 \iff k = n => d = 1 iff k = n
a ≡ b + 1 (mod m) ;; a \equiv b + 1 \pmod{m} ;; a ≡ b + 1 mod m => a mod m = (b + 1) mod m
a ≢ 1 (mod 4) ;; a \not\equiv 1 \pmod 4 => not a mod 4 = 1
a ≡ 5 (mod 4) => a mod 4 = 5 mod 4
d % 2 == 1 ;; d is odd => d mod 2 = 1
n!/(k!(n-k)!) => factorial(n)/(factorial(k)*factorial(n - k))
C(n,k) ;; \binom{n}{k} ;; {n \choose k} => binom(n, k)
⌊(d-1)/2⌋ ;; \left\lfloor \frac{d-1}{2} \right\rfloor => floor((d - 1)/2)
⌈d/q^i⌉ ;; \lceil d/q^i \rceil => ceil(d/q^i)
\sum_{i=0}^{t} \binom{n}{i}(q-1)^i + 1 ;; Σ_{i=0}^t C(n,i)(q-1)^i + 1
  => sum(binom(n, i)*(q - 1)^i for i in 0..t) + 1
∑_{c∈C} wt(c) ;; \sum\limits_{c \in C} w(c) => sum(weight(c) for c in C)
\min\{d(x,y) : x,y \in C, x \neq y\} ;; min_{x ≠ y ∈ C} d(x,y)
  => min(distance(x, y) for x, y in C if x != y)
{c ∈ C : wt(c) = i} ;; {c in C | wt(c) = i} ;; \{c \in C \mid wt(c) = i\}
  => {c for c in C if weight(c) = i}
{uG | u in F_2^k} => {u*G for u in words(k, 2)}
x != 0 ;; x is nonzero ;; x \ne \mathbf{0} => x != zero_word(length(x), alphabet(x))
C is perfect and d is even => is_perfect(C) and d mod 2 = 0
C is not self-dual ;; C \text{ is not self-dual} => not is_self_dual(C)
C is MDS and cyclic => is_mds(C) and is_cyclic(C)
C is a perfect t-error-correcting code => is_perfect(C, t)
C corrects t errors ;; C is t-error-correcting ;; C can correct t errors => corrects(C, t)
G is a generator matrix of C => is_generator_matrix(G, C)
x has even weight => weight(x) mod 2 = 0
C has minimum distance at least 3 => min_distance(C) >= 3
\delta + q_0 + \log_2 n + \sqrt{n} => delta + q0 + log(n, 2) + sqrt(n)
f' => derivative(f)
"""


@pytest.mark.parametrize(("typed", "meaning"), rows(READINGS))
def test_notation_reads_as_its_meaning(typed, meaning):
    assert read(typed) == read(meaning)
    assert read(expression_text(parse_expression(typed))) == read(meaning)


@pytest.mark.parametrize(
    ("typed", "first", "second"),
    [
        ("1/2n", "1/(2*n)", "(1/2)*n"),
        ("n/k(n+1)", "n/(k*(n + 1))", "(n/k)*(n + 1)"),
        ("2^2t", "(2^2)*t", "2^(2*t)"),
        ("2^nk", "2^(n*k)", "(2^n)*k"),
        ("x_ij", "x[i*j]", "x[i]*j"),
        ("log_2 2n", "log(2*n, 2)", "log(2, 2)*n"),
        ("|x|", "size(x)", "weight(x)"),
        ("C ⊂ D", "is_subset(C, D)", "is_subset(C, D) and C != D"),
        ("S ∪ S ∩ S", "intersection(union(S, S), S)", "union(S, intersection(S, S))"),
        (
            "∃ c ∈ C: c = x for all x ∈ D",
            "any(all(c = x for x in D) for c in C)",
            "all(any(c = x for c in C) for x in D)",
        ),
    ],
)
def test_what_could_mean_two_things_is_refused_with_both(typed, first, second):
    with pytest.raises(InputError, match="could mean") as caught:
        read(typed)
    offered = caught.value.message.split("`")[3::2]
    assert [*map(read, offered)] == [read(first), read(second)]


def test_a_letter_that_is_both_a_number_and_notation_is_refused():
    with pytest.raises(InputError, match=r"`weight\(x\)` or `w\*x`"):
        read("w(x)", w=["Int"])


def test_a_strict_end_of_a_range_is_moved_inwards():
    assert read("∑_{0 < i < n} i") == read("sum(i for i in 0 + 1..n - 1)")
    assert read("∑_{0 ≤ i < n/2} i") == read("sum(i for i in 0..ceil(n/2) - 1)")


def test_a_name_in_view_wins_over_notation():
    assert str(read("uG + x_i", uG=["Int"], x_i=["Int"])) == "uG + x_i"
    assert str(read("G^T", T=["Int"])) == "G^T"
    assert str(read("S_n", S=["List", (Sort("Int"),)])) == "S[n]"
    assert str(read("f_(n)", f_=["Polynomial"])) == "f_(n)"
    assert str(read("[n, when, is - 1]", when=["Int"], **{"is": ["Int"]})) == "[n, when, is - 1]"
    assert str(read("n!=5")) == "n != 5"


def test_a_definition_changes_a_name_but_no_sign():
    own = "define wt(x: Word) = 7\ndefine size(C: Code) = 0\nlemma a; for C: Code, x in C"
    scope = Scope.of(parse_module(f"{own}; claim wt(x) = |C|"), library().scope)
    left, right = scope.statement("a").claims[0].formula.args
    assert (type(left).__name__, type(right).__name__) == ("Use", "Call")


def test_a_hash_stays_a_comment_wherever_it_could_be_one():
    assert parse_statement("claim n = #C\n  3 #D") == parse_statement("claim n = 3")
    assert parse_statement("assume n = #C\nclaim true") == parse_statement(
        r"assume n = \#C; claim true"
    )


@pytest.mark.parametrize(
    ("typed", "column", "cause"),
    [
        ("1 + d(x, z)", 10, "no variable `z`"),
        ("n + x_z", 5, "no variable `x_z`"),
        ("C is perfekt", 3, "Did you mean `... is perfect`?"),
        ("x is perfect", 3, "Word"),
        ("x y", 3, "inner product"),
        ("{1, 3, ..., n}", 8, "consecutive"),
        ("x = y for all x", 15, "ranges over"),
    ],
)
def test_a_fault_has_its_place_and_cause(typed, column, cause):
    with pytest.raises(InputError) as caught:
        read(typed)
    assert cause in caught.value.message and caught.value.place.column == column


@pytest.mark.parametrize("opening", ["n(", "d(x, ", "2^n(", "⌊", "q^k(1 + "])
def test_deep_notation_is_read_or_refused_without_trying_every_reading(opening):
    closing = "⌋" if opening == "⌊" else ")"
    with pytest.raises(InputError, match="no variable `z`"):
        read(opening * 40 + "z" + closing * 40)
    with pytest.raises(LimitExceeded):
        read("n" + "! n" * 3000)
