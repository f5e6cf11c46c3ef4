"""A printed formula means what was checked: a reader who knows only the usual rules agrees."""

import random
import re
from fractions import Fraction
from itertools import accumulate
from math import prod

import pytest

from codelemma import InputError
from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.reports.backends.latex_maths import breakable, portable
from codelemma._core.reports.backends.mathml import mathml
from codelemma._core.reports.document import Math
from codelemma._core.reports.kinds.term_maths import definition_of, term_math
from codelemma._core.reports.notation.patterns import pattern
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import library

SORTS = {
    **dict.fromkeys(("a", "b", "d", "n", "q", "q0", "size_1", "delta"), Sort("Int")),
    **dict.fromkeys("CD", Sort("Code")),
    **dict.fromkeys(("u", "v", "u1"), Sort("Word")),
    **dict.fromkeys("fg", Sort("Polynomial")),
    **dict.fromkeys("PQR", Sort("Bool")),
    "G": Sort("Matrix"),
}
VALUES = {"a": 2, "b": -3, "n": 5}


def linked(text):
    return elaborate(parse_expression(text), library().scope, SORTS)


def printed(text):
    return portable(Notation(SORTS).claim(linked(text)))


def squeezed(tex):
    return re.sub(r"\\thinspace|(?<!\\)\\ |\\left|\\right|\\[bB]igg?[lr]|\s", "", tex)


class Reader:
    """Reads arithmetic in LaTeX. It gives a sum all that follows it, and `mod` the lowest rank."""

    def __init__(self, tex):
        self.tokens = re.findall(
            r"\\[a-z]+|\d+|\S", re.sub(r"\\thinspace|\\left|\\right|\\[bB]igg?[lr]", "", tex)
        )
        self.tokens.append("")
        self.at = 0

    def take(self, *wanted):
        if self.tokens[self.at] in wanted:
            self.at += 1
            return self.tokens[self.at - 1]
        return None

    def inside(self, opening, closing, values):
        assert self.take(opening)
        value = self.whole(values)
        assert self.take(closing)
        return value

    def whole(self, values):
        value = self.total(values)
        return value % self.total(values) if self.take(r"\bmod") else value

    def total(self, values):
        value = -self.term(values) if self.take("-") else self.term(values)
        while sign := self.take("+", "-"):
            value += self.term(values) * (1 if sign == "+" else -1)
        return value

    def term(self, values):
        value = self.product(values)
        return value / self.product(values) if self.take("/") else value

    def product(self, values):
        factors = [self.power(values)]
        while self.tokens[self.at] not in ("", "+", "-", "/", ")", "}", r"\bmod"):
            mixed_number = self.tokens[self.at - 1].isdigit() and self.tokens[self.at] == r"\frac"
            assert not mixed_number
            self.take(r"\cdot")
            factors.append(self.power(values))
        return prod(factors)

    def power(self, values):
        value = self.atom(values)
        return value ** self.inside("{", "}", values) if self.take("^") else value

    def atom(self, values):
        if self.tokens[self.at] == "(":
            return self.inside("(", ")", values)
        self.at += 1
        token = self.tokens[self.at - 1]
        if token == r"\frac":
            return self.inside("{", "}", values) / self.inside("{", "}", values)
        if token == r"\sum":
            assert "".join(self.tokens[self.at : self.at + 10]) == "_{n=1}^{2}"
            start, total = self.at + 10, 0
            for n in (1, 2):
                self.at = start
                total += self.summand({**values, "n": n})
            return total
        return Fraction(int(token) if token.isdigit() else values[token])

    def summand(self, values):
        value = self.term(values)
        assert self.tokens[self.at] not in "+-" or self.tokens[self.at + 1 :][:1] in ([], [r"\sum"])
        return value


def arithmetic(rng, depth):
    if not depth or rng.random() < 0.15:
        return rng.choice(["a", "b", "n", "2", "3", "12"])
    left, right = arithmetic(rng, depth - 1), arithmetic(rng, depth - 1)
    forms = [f"({left} {sign} {right})" for sign in ("+", "-", "*", "*", "/", "mod")]
    powers = [f"({left}^2)", f"(a^({arithmetic(rng, min(depth - 1, 1))}))"]
    return rng.choice([*forms, *powers, f"(-{left})", f"sum({left} for n in 1..2)"])


def test_printed_arithmetic_has_the_value_of_its_tree():
    rng, compared = random.Random(1), 0
    for _ in range(700):
        text = arithmetic(rng, 3)
        try:
            value = evaluate(linked(text), VALUES)
        except InputError:
            continue
        if isinstance(value, int | Fraction):
            reader = Reader(printed(text))
            assert reader.whole(VALUES) == pytest.approx(value), text
            assert reader.tokens[reader.at] == ""
            compared += 1
    assert compared > 500


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("d*(n - 1)", r"d\cdot(n-1)"),
        ("a*(n - 1)", "a(n-1)"),
        ("f*(f + g) = f(f + g)", r"f\cdot(f+g)=f(f+g)"),
        ("dim(C)*n", r"\dim(C)n"),
        ("factorial(2*n)", "(2n)!"),
        ("dual(dual(C + D))", r"((C+D)^{\perp})^{\perp}"),
        ("dot(u + v, u)", r"(u+v)\cdot u"),
        ("divides(a mod b, n + 1)", r"(a\bmod b)\mid n+1"),
        ("u in words(n, q)", r"u\in\mathbb{A}_{q}^{n}"),
        ("u in words(n, 4)", r"u\in\mathbb{F}_{4}^{n}"),
        ("u not in C", r"u\notin C"),
        ("not is_mds(C)", r"C\text{is not MDS}"),
        ("not corrects(C, 1)", r"C\ \text{does not correct}1\text{error}"),
        ("not (1 <= a <= n)", r"\neg(1\le a\le n)"),
        ("a != b and b != n", r"a\ne b\text{and}b\ne n"),
        ("a < b and b > n", r"a\lt b\text{and}b\gt n"),
        ("P and Q or R", r"(P\text{and}Q)\text{or}R"),
        ("P iff Q and R", r"P\iff(Q\text{and}R)"),
        ("(P implies Q) implies R", r"(P\implies Q)\implies R"),
        ("(a = b) = P", "(a=b)=P"),
        ("all(P for c in C) or Q", r"(\forall c\in C:P)\text{or}Q"),
        ("all(P for c in C if Q)", r"P\quad\text{for all}c\in C\text{with}Q"),
        ("all(any(c = e for e in D) for c in C)", r"\forall c\in C:\exists e\in D:c=e"),
        ("{c for c in C if P}", r"\lbrace c\in C:P\rbrace"),
        ("u1[1] = u[1]", r"\mathit{u1}_{1}=u_{1}"),
        ("q0 + delta + size_1", r"q_{0}+\delta+\textit{size＿1}"),
        ("expand(u, q0)", r"\text{expand}(u,q_{0})"),
        ('word("012", 3)', r"\mathtt{012}_{\mathbb{F}_{3}}"),
        ('matrix("10 01", 2)', r"\begin{pmatrix}1&0\\0&1\end{pmatrix}"),
        ('matrix("10 0", 2)', r"\text{matrix}(\text{“10 0”},2)"),
    ],
)
def test_notation(text, tex):
    assert squeezed(printed(text)) == squeezed(tex)


def test_every_term_prints_in_every_format():
    for term in (each for meanings in vocabulary().values() for each in meanings):
        if term.latex:
            assert pattern(term.latex).shown <= {*range(len(term.parameters))}
        formulas = [term_math(term)]
        if term.definition:
            body, notation = definition_of(term, Notation())
            formulas.append(Math(notation.tex(body)))
        for math in formulas:
            assert breakable(math.tex) and portable(math.tex) and "<math" in mathml(math.tex)


@pytest.mark.parametrize("opening", ["floor(a + ", "1/(1 + ", "2^("])
def test_a_formula_too_deep_for_tex_ends_as_it_was_typed(opening):
    tex = breakable(Notation(SORTS).tex(linked(opening * 100 + "b" + ")" * 100)))
    assert r"\texttt" in tex
    assert max(accumulate((c == "{") - (c == "}") for c in tex)) < 80
