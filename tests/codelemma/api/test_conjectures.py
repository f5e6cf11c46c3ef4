"""Conjectures in ordinary notation and in English. Each meaning is in the plain language."""

import pytest

import codelemma
from codelemma import InputError
from codelemma._core.checkers.syntax.parser import parse_statement

# What is typed, and indented under it what that means.
READINGS = r"""
d(x,y) ≤ wt(x) + wt(y)
  for x, y: Word(n, q); claim distance(x, y) <= weight(x) + weight(y)
wt(uG) ≤ n
  for G: Matrix(k, n, q), u: Word(k, q); claim weight(u*G) <= n
|C| ≤ q^{n-d+1}
  for C: (n, M, d)_q code; claim size(C) <= q^(n - d + 1)
dim C + dim C^⊥ = n
  for C: [n, k]_q code; claim dim(C) + dim(dual(C)) = n
If C ⊆ D then D^⊥ ⊆ C^⊥
  for C: [n, k]_q code, D: [n, k']_q code; assume is_subset(C, D);
  claim is_subset(dual(D), dual(C))
$$A_q(n,d) \leq q^{n-d+1}$$
  for q, n, d: Nat; assume q >= 2; assume 1 <= d <= n; claim A(q, n, d) <= q^(n - d + 1)
Ham(r,q) is perfect
  for r: Nat, q: PrimePower; assume r >= 2; claim is_perfect(hamming(r, q))
k(n+1) ≥ n
  for n, k: Nat; claim k*(n + 1) >= n
x_i = 0
  for x: Word(n, q), i: Nat; assume 1 <= i <= n; claim x[i] = 0
\forall x \in \mathbb{F}_3^n, \; x \cdot x = 0 \iff 3 \mid \mathrm{wt}(x)
  for x: Word(n, 3); claim dot(x, x) = 0 iff divides(3, weight(x))
for all x, y in F_q^n, ⟨x,y⟩ = ⟨y,x⟩
  for q: PrimePower, x, y: Word(n, q); claim dot(x, y) = dot(y, x)
∀ n ∈ ℕ: 2 | n(n+1)
  for n: Nat; claim divides(2, n*(n + 1))
n! ≥ 2^(n-1) for all n ≥ 1
  for n: Int; assume n >= 1; claim factorial(n) >= 2^(n - 1)
for C: [n,k]_3 code; claim wt(x) ≤ n if x ≠ 0
  for C: [n, k]_3 code, x: Word(n, 3); assume x != zero_word(n, 3); claim weight(x) <= n
for C: [n,k] code; claim #C = q^k
  for C: [n, k]_q code; claim size(C) = q^k
If x, y ∈ C and C is linear then x + y ∈ C.
  for C: (n, M)_q code, x, y in C; assume is_linear(C); claim x + y in C
Every ternary self-dual code has minimum distance divisible by 3.
  for C: [n, k, d]_3 code; assume is_self_dual(C); claim d mod 3 = 0
If a binary code is perfect, then its minimum distance is odd.
  for C: (n, M, d)_2 code; assume is_perfect(C); claim d mod 2 = 1
Self-dual codes have even length.
  for C: [n, k]_q code; assume is_self_dual(C); claim length(C) mod 2 = 0
The dual of an MDS code is MDS.
  for C: [n, k]_q code; assume is_mds(C); claim is_mds(dual(C))
Every codeword of a self-dual binary code has even weight.
  for C: [n, k]_2 code; assume is_self_dual(C); claim all(weight(c) mod 2 = 0 for c in C)
No binary code is perfect if d is even.
  for C: (n, M, d)_2 code; assume d mod 2 = 0; claim not is_perfect(C)
There is no ternary code of length 0.
  for C: (0, M)_3 code; claim false
Let C be a code over F_q of length n with M codewords. Then either M = 1 or n > 0.
  for q: PrimePower, C: (n, M)_q code; claim M = 1 or n > 0
There is no binary [8,4,5] code.
  for C: [8, 4, 5]_2 code; claim false
Every binary code of length 5 with minimum distance at least 3 has at most 4 codewords.
  for C: (5, M, d)_2 code; assume d >= 3; claim size(C) <= 4
Let C be a q-ary (n,M,d)-code, and let t = ⌊(d-1)/2⌋. Then C corrects t errors.
  for C: (n, M, d)_q code; let t = floor((d - 1)/2); claim corrects(C, t)
Let $C$ be a linear code of length $n$ and dimension $k$ over $\mathbb{F}_4$. Then $k \le n$.
  for C: [n, k]_4 code; claim k <= n
Let C ⊆ F_2^n be a linear code. Then |C| divides 2^n.
  for C: [n, k]_2 code; claim divides(size(C), 2^n)
If x and y are binary words of even weight then wt(x) and wt(x+y) are even.
  for x, y: Word(n, 2); assume weight(x) mod 2 = 0; assume weight(y) mod 2 = 0;
  claim weight(x) mod 2 = 0 and weight(x + y) mod 2 = 0
For every prime p and every integer a, a^p ≡ a (mod p).
  for p: Prime, a: Int; claim a^p mod p = a mod p
Let n be an integer. If n is odd then n ≠ 0. Then n ≥ n.
  for n: Int; claim n mod 2 = 1 implies n != 0; claim n >= n
"""
ROWS = [row.split("\t", 1) for row in READINGS.strip().replace("\n  ", "\t").splitlines()]


@pytest.mark.parametrize(("typed", "meaning"), ROWS)
def test_a_conjecture_reads_as_its_meaning(typed, meaning):
    assert parse_statement(codelemma.reading(typed)) == parse_statement(meaning)


@pytest.mark.parametrize(
    ("typed", "column", "cause"),
    [
        ("x + y = y + x", 1, "`for x: Nat, y: Nat; ...` or `for x: Word(n, q), y: Word(n, q)"),
        ("for C: [n,k]_q code; claim d <= n", 28, "`min_distance(C)`, or any number"),
        ("n2^{n-1} ≥ n", 3, "`n*2^(n - 1)` or `n_2^(n - 1)`"),
        ("∑_{i=0}^{n} i + i > 0", 4, "outside the reach"),
        ("d(x,y) = w(x*y)", 13, "inner product"),
        ("for n: Nat; claim lenght > 0", 19, "no variable `lenght`"),
        ("Every code is nice", 12, "no known phrase"),
        ("not every code is linear", 11, "cannot go on"),
        ("There is a binary [7,4,3] code", 1, "There is no"),
        ("Let C be a binary code over F_3. Then C is linear.", 24, "another value"),
        ("Then n > 0. Let C be a code.", 17, "before the first claim"),
        ("clam 1 = 1", 1, "Did you mean `claim`?"),
    ],
)
def test_what_has_no_one_reading_is_refused(typed, column, cause):
    with pytest.raises(InputError) as caught:
        codelemma.claim(typed)
    assert cause in caught.value.message and caught.value.place.column == column


def test_a_result_has_its_reading_unless_it_was_typed_plainly():
    refuted = codelemma.claim("Every binary linear code has even minimum distance.")
    assert (refuted.verdict, refuted.counterexample["d"]) == ("refuted", 1)
    meaning = "for C: [n, k, d]_2 code; claim d mod 2 = 0"
    assert refuted.reading == refuted.to_json()["reading"] == meaning
    assert codelemma.claim("for n in 1..3; claim n % 1 == 0").reading.endswith("n mod 1 = 0")
    assert codelemma.claim("for n in 1..3; claim 0 < n < 4").reading is None


def test_a_file_infers_nothing(tmp_path):
    (tmp_path / "a.thm").write_text("lemma a\n  claim d(x,y) = wt(x-y)\n")
    with pytest.raises(InputError, match="no variable `x`"):
        codelemma.check(tmp_path / "a.thm")


def test_the_largest_linear_codes_are_those_of_the_tables():
    # The shortened Hamming codes, the [8, 4, 4] code and the tetracode.
    assert codelemma.evaluate("[B_2(n, 3) for n in 3..8]") == (2, 2, 4, 8, 16, 16)
    assert codelemma.evaluate("(B(8, 4), B_3(4, 3), B_2(3, 4))") == (16, 9, 1)
