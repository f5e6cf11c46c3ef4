"""Terms for perfect codes."""

from __future__ import annotations

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.codes import perfect
from codelemma._core.objects.decoders import proximity

term = Glossary("Perfect codes")

term(
    "is_perfect(C: Code, e: Int): Bool",
    "Every word is within distance e of exactly one codeword.",
    latex=r"#1 \text{ is a perfect } #2\text{-error-correcting code}",
    domain="true",
    definition="all(sum(1 for c in C if distance(c, w) <= e) = 1"
    " for w in words(length(C), alphabet(C)))",
)(proximity.is_perfect)
term(
    "lloyd_roots(q, n, e: Int): Set(Int)",
    "The roots in 1..n of the Lloyd polynomial.",
    domain="q >= 2 and 0 <= e < n",
    definition="{x for x in 1..n if"
    " sum((-1)^j*(q - 1)^(e - j)*binom(x - 1, j)*binom(n - x, e - j) for j in 0..e) = 0}",
)(perfect.lloyd_roots)
term(
    "dividing_balls(q: PrimePower, N: Nat): Set(List(Int))",
    "The pairs [n, e] with 1 < e < n <= N for which ball(q, n, e) divides q^n.",
    domain="true",
    definition="{[n, e] for n in 3..N for e in 2..n - 1 if divides(ball(q, n, e), q^n)}",
)(perfect.dividing_balls)
