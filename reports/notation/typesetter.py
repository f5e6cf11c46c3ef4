"""Expressions as mathematics. A bracket is left out only where no reader could misplace it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration.construction import call, conjunction
from codelemma._core.checkers.elaboration.elaborator import elaborate, is_constant, written_names
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import (
    RELATIONS,
    Aggregate,
    Applied,
    Brackets,
    Call,
    Conditional,
    Connective,
    Construct,
    Definition,
    Every,
    Fold,
    Generator,
    Listing,
    Logic,
    Number,
    Parts,
    Term,
    Text,
    Truth,
    Use,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, operands
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.syntax import printer, tree
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.checkers.vocabulary.sorts import Sorts
from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.maths import layout
from codelemma._core.reports.maths.tree import Unreadable, text
from codelemma._core.reports.notation import literals, names, operators
from codelemma._core.reports.notation.patterns import pattern
from codelemma._core.reports.notation.phrases import Level, Phrase, commas
from codelemma._core.reports.notation.rereading import reads_back
from codelemma._core.reports.notation.shapes import Shape, gathered
from codelemma._core.theorems.catalogue import library

_LITERALS = ("word", "matrix", "code", "polynomial", "element")
_INDEXED = ("Word", "List", "Matrix", "Tuple", "Code")
_LARGE = {Fold.SUM: r"\sum", Fold.PROD: r"\prod", Fold.MIN: r"\min", Fold.MAX: r"\max"}
_WIDEST_LIMIT, _WIDEST_CASES = 22, 30
_DEEPEST = 36  # past this TeX runs out of groups, and a reader of patience: the rest is as typed
_RUNS = ({"+", "-"}, {"*"}, {Logic.AND}, {Logic.OR})
_WAYS = ({"<", "<=", "="}, {">", ">=", "="})
_ADJECTIVE = re.compile(r"(?!.*ideal$)[a-z_]*(ic|ive|ble|ent|ant|ed|ar|al|ary|ous|ing|even|odd)")


@dataclass(frozen=True)
class Notation:
    """How to print under some variables.

    `bound` has the variables in view, and `fields` those known to be the order of a field.
    `scope` gives a meaning to what is still text. `used` collects every term printed, for a table
    of notation. `small` is true inside a script, and `depth` counts the brackets that may be open.
    With `is_exact`, as in a statement, an object that is written out always shows its alphabet.
    With `is_informal`, as in a proof, what a reader can infer is left out.
    """

    bound: Sorts = field(default_factory=dict)
    fields: frozenset[str] = frozenset()
    scope: Scope | None = None
    used: dict[Meaning | Definition, None] = field(default_factory=dict)
    small: bool = False
    depth: int = 0
    is_exact: bool = False
    is_informal: bool = False

    def binding(self, name: str, sort: Sort) -> Notation:
        return replace(self, bound={**self.bound, name: sort}, fields=self.fields - {name})

    def variable(self, name: str) -> Phrase:
        return names.variable(name, {n for n, sort in self.bound.items() if sort.name in _INDEXED})

    def loosely(self, expr: tree.Expr) -> Phrase:
        """Syntax whose names need not be in view. What has no meaning stays as it is typed."""
        if isinstance(expr, tree.Lambda):
            return self._function(expr)
        if isinstance(expr, tree.Name) and expr.name in self.bound:
            return replace(self.variable(expr.name), sort=self.bound[expr.name])
        scope = self.scope or library().scope
        new = (name for name in written_names(expr) if not is_constant(name, scope))
        try:
            return self.phrase(
                elaborate(expr, scope, {**dict.fromkeys(new, sorts.NOTHING), **self.bound})
            )
        except InputError:
            return _as_typed(printer.expression_text(expr))

    def _function(self, function: tree.Lambda) -> Phrase:
        inner = self
        for name in function.names:
            inner = inner.binding(name, sorts.NOTHING)
        left = commas(map(inner.variable, function.names))
        left = f"({left})" if function.names[1:] else left
        return Phrase(
            rf"{left} \mapsto {inner.loosely(function.body).at(Level.IFF)}", Level.SENTENCE
        )

    def ranging(self, domain: Term) -> str:
        """What follows a variable, to say that it ranges over the domain."""
        sign = text(" of sort ") if isinstance(domain, Every) else r"\in"
        has_product = is_call(domain, "*") or any(is_call(arg, "*") for arg in domain.args)
        is_open = has_product and not is_call(domain, "..")  # the formula might seem to start in it
        return f"{sign} {self.tex(domain, Level.SCRIPTED if is_open else Level.OPERATION)}"

    def tex(self, expr: Term, least: Level = Level.SENTENCE) -> str:
        return self.phrase(expr).at(least)

    def claim(self, expr: Term) -> str:
        """A whole formula, whose outermost quantifier or connective is said in words."""
        match expr:
            case Aggregate(Fold.ALL | Fold.ANY):
                inner, ranges = self._generators(expr.generators)
                body = inner.phrase(expr.body)
                if body.level > Level.SENTENCE:
                    every = "all" if expr.kind is Fold.ALL else "some"
                    return rf"{body.tex} \quad \text{{for {every} }} {ranges}"
            case Connective(Logic.IFF, sides):
                left, right = (self.tex(side, Level.PREDICATE) for side in sides)
                return rf"{left} \ \text{{ if and only if }}\  {right}"
            case Connective(Logic.IMPLIES, sides):
                premise, conclusion = (self.tex(side, Level.OR) for side in sides)
                return rf"\text{{if }} {premise} \text{{, then }} {conclusion}"
            case Connective(Logic.AND):
                return r"\ \text{ and }\ ".join(self.conjuncts(expr))
            case Call(sign, [left, Conditional() as right]) if sign in RELATIONS:
                start = f"{self.tex(left, Level.OPERATION)} {operators.SIGNS[sign]}"
                return f"{start} {self.right_side(right)}"
        return self.tex(expr)

    def conjuncts(self, expr: Term) -> list[str]:
        """The parts of an `and`. Those of one shape, or of one chain, stay together."""
        return [self.part(each, Level.PREDICATE) for each in chained(gathered(operands(expr)))]

    def part(self, fact: Term | Shape, least: Level) -> str:
        return fact.said(self.phrase).tex if isinstance(fact, Shape) else self.tex(fact, least)

    def right_side(self, expr: Term) -> str:
        """What ends an equation, where a conditional can be set as cases."""
        rows: list[str] = []
        rest = expr
        while isinstance(rest, Conditional):
            condition, value, rest = rest.args
            word = text("else if " if rows else "if ")
            rows.append(f"{self.tex(value, Level.IFF)} & {word} {self.tex(condition)}")
        if rows:
            rows.append(rf"{self.tex(rest, Level.IFF)} & \text{{otherwise}}")
            cases = r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"
            if layout.width(cases) <= _WIDEST_CASES and len(rows) <= 8:
                return cases
        return self.tex(expr, Level.OPERATION)

    def phrase(self, expr: Term) -> Phrase:
        return replace(self._phrase(expr), sort=expr.sort)

    def _phrase(self, expr: Term) -> Phrase:
        match expr:
            case Number(value):
                tex = literals.numeral(printer.numeral(value))
                return Phrase(tex, Level.FRACTION if "\\" in tex else Level.ATOM)
            case Truth(constant) | Text(constant):
                return literals.literal(constant)
            case Variable(name):
                return self.variable(name)
            case Every(members):
                return sort_phrase(members)
            case _ if self.depth > _DEEPEST:
                return _as_typed(str(expr), Level.SENTENCE)
            case Aggregate():
                return replace(self, depth=self.depth + 4)._aggregate(expr)
        if parity := _parity(expr):
            subject = self.tex(parity[0], Level.OPERATION)
            return Phrase(subject + text(f" is {parity[1]}"), Level.PREDICATE)
        if self.is_informal and (plainer := self._informal(expr)):
            return plainer
        args = []
        for i, arg in enumerate(expr.args):
            runs_on = not i and arg.args and any({expr.head, arg.head} <= run for run in _RUNS)
            small = self.small or (i > 0 and expr.head in ("^", "at"))
            args.append(replace(self, small=small, depth=self.depth + (not runs_on)).phrase(arg))
        return self._application(expr, args)

    def _informal(self, expr: Term) -> Phrase | None:
        match expr:
            case Call("*", [left, Call("*", [middle, right])]) if expr.sort in sorts.NUMBERS:
                return self._phrase(call("*", call("*", left, middle), right))
            case Conditional(condition, Number(1), Number(0)):
                return Phrase(rf"\mathbf{{1}}[{self.tex(condition)}]")
            case Call("zero_word"):
                return Phrase(r"\mathbf{0}")
        return None

    def alphabet(self, expr: Term, is_field: bool = False) -> Phrase:
        """An alphabet, or the alphabet that a number stands for."""
        phrase = self.phrase(expr)
        if phrase.sort == sorts.ALPHABET:
            return phrase
        match expr:
            case Number(int(order)) if order <= 2**16:
                is_field = is_prime_power(order)
            case Variable(name):
                is_field = is_field or name in self.fields
        letter = "F" if is_field else "A"
        return Phrase(rf"\mathbb{{{letter}}}_{{{phrase.tex}}}", Level.SCRIPTED, sorts.ALPHABET)

    def _application(self, expr: Term, args: list[Phrase]) -> Phrase:
        match expr:
            case Use(definition):
                self.used[definition] = None
                return defined(definition, args)
            case Applied(function):
                return Phrase(f"{self.variable(function.name).tex}({commas(args)})")
            case Call("of", [Variable(), _]):  # any other would read as a product
                return Phrase(f"{args[0].tex}({args[1].at(Level.IFF)})")
            case Construct(made):
                return by_name(made.name, args, made)
            case Parts():
                return by_name("parts", args, expr.sort)
            case Connective(Logic.AND):
                return self._conjunction(expr, args)
            case Call(".."):
                return Phrase(rf"\{{{args[0].at(Level.IFF)}, \dots, {args[1].at(Level.IFF)}\}}")
            case Call("list", [Call("..")]):
                return Phrase(f"[{args[0].tex[2:-2]}]")
        if written := operators.operation(str(expr.head), args, self.small):
            return written
        assert isinstance(expr, Call)
        if expr.name in _LITERALS and (written := self._literal(expr, args)):
            return written
        self.used[expr.choice.meaning] = None
        return self._by_pattern(expr, args) or by_name(expr.name, args, expr.sort)

    def _by_pattern(self, expr: Call, args: list[Phrase]) -> Phrase | None:
        term = expr.choice.meaning
        try:
            form = pattern(term.latex) if term.latex else None
        except Unreadable:
            return None
        if form is None:
            return None
        filled = [*args]
        for i, (_, wanted) in enumerate(term.parameters):
            if sorts.base(wanted) == sorts.ALPHABET:
                filled[i] = self.alphabet(expr.args[i], wanted.name == "Field")
        if term.name == "alphabet":
            return self.alphabet(expr.args[0])
        given = tuple(each.sort or sorts.NOTHING for each in filled)
        return form.fill(filled) if reads_back(term, given, self.bound) else None

    def _literal(self, expr: Call, args: list[Phrase]) -> Phrase | None:
        """An object that is written out, as the object."""
        if len(args) != 2:
            return None
        content, symbols = expr.args
        try:
            if _is_written_out(content) and _is_written_out(symbols):
                value = evaluate(expr)
                if self.is_exact:
                    return literals.exact(value)
                if isinstance(value, Polynomial):
                    return literals.polynomial(value, r"\mathrm{x}" if "x" in self.bound else "x")
                return literals.literal(value) if isinstance(value, literals.Literal) else None
        except InputError:
            return None
        entries = () if self.is_exact else _entries(content)
        written = None
        if expr.name == "word" and entries:
            written = Phrase(f"({commas(map(self.phrase, entries))})")
        elif expr.name == "matrix" and entries:
            rows = [[self.tex(each, Level.IFF) for each in _entries(row)] for row in entries]
            written = literals.grid(rows) if len({len(row) for row in rows}) == 1 else None
        return written and Phrase(f"{written.tex}_{{{self.alphabet(symbols).tex}}}", Level.SCRIPTED)

    def _conjunction(self, expr: Connective, args: list[Phrase]) -> Phrase:
        """`a < b and b < c` is a chain, if both signs point one way."""
        last = expr.args[1]
        if isinstance(last, Call) and _is_chain([*operands(expr.args[0]), last]):
            right = self.tex(last.args[1], Level.OPERATION)
            tex = f"{args[0].tex} {operators.SIGNS[last.name]} {right}"
            return Phrase(tex, min(args[0].level, Level.PREDICATE))
        return operators.connected(Logic.AND, args)

    def _ranges(self, generators: Sequence[Generator]) -> tuple[Notation, list[tuple[str, str]]]:
        """Each variable's range and condition, and the notation under them all."""
        inner = self
        found: list[tuple[str, str]] = []
        previous: Generator | None = None
        last_ranging = ""
        for each in generators:
            ranging = inner.ranging(each.domain)
            inner = inner.binding(each.name, each.variable.sort)
            member = f"{inner.variable(each.name).tex} {ranging}"
            is_shared = previous and previous.domain == each.domain and not previous.condition
            if is_shared and each.domain.free_names.isdisjoint(g.name for g in generators):
                member = f"{found.pop()[0].removesuffix(f' {last_ranging}')}, {member}"
            condition = inner.tex(each.condition, Level.OR) if each.condition else ""
            found.append((member, condition))
            previous, last_ranging = each, ranging
        return inner, found

    def _generators(self, generators: Sequence[Generator]) -> tuple[Notation, str]:
        inner, ranges = self._ranges(generators)
        parts = (member + (rf" \text{{ with }} {test}" if test else "") for member, test in ranges)
        return inner, r",\ ".join(parts)

    def _aggregate(self, expr: Aggregate) -> Phrase:
        inner, ranges = self._generators(expr.generators)
        body = inner.phrase(expr.body)
        if expr.kind in (Fold.ALL, Fold.ANY):
            sign = r"\forall" if expr.kind is Fold.ALL else r"\exists"
            return Phrase(rf"{sign}\, {ranges} :\ {body.tex}", Level.SENTENCE)
        inside = f"{body.at(Level.IFF)} : {ranges}"
        only = expr.generators[0]
        if expr.kind is Fold.SET and expr.generators == (only,) and expr.body == only.variable:
            inside = " : ".join(filter(None, self._ranges([only])[1][0]))
            inside = inside if only.condition else f"{body.tex} : {ranges}"
        if expr.kind in (Fold.SET, Fold.LIST):
            tex = rf"\{{\, {inside} \,\}}" if expr.kind is Fold.SET else rf"[\, {inside} \,]"
            return Phrase(tex)
        if signs := replace(self, small=True)._large_operators(expr):
            return Phrase(f"{signs} {body.at(Level.LARGE)}", Level.LARGE)
        return Phrase(rf"{_LARGE[expr.kind]} [\, {inside} \,]", Level.LARGE)

    def _large_operators(self, expr: Aggregate) -> str | None:
        """The signs with their limits, unless these are too long to stand beneath them."""
        sign = _LARGE[expr.kind]
        groups = (
            [[each] for each in expr.generators]
            if expr.kind in (Fold.SUM, Fold.PROD)
            else [[*expr.generators]]
        )
        inner, signs = self, []
        for group in groups:
            outer, (inner, ranges) = inner, inner._ranges(group)
            below, above = [part for pair in ranges for part in pair if part], ""
            match group[0].domain:
                case Call("..", [first, last]) if len(group) == 1:
                    name = inner.variable(group[0].name).tex
                    low, high = outer.tex(first, Level.SUM), outer.tex(last, Level.SUM)
                    if len(below) == 1 and expr.kind in (Fold.SUM, Fold.PROD):
                        below, above = [f"{name} = {low}"], high
                    else:
                        below[0] = rf"{low} \le {name} \le {high}"
            if max(map(layout.width, [*below, above])) > _WIDEST_LIMIT:
                return None
            stack = r"\substack{" + r" \\ ".join(below) + "}" if below[1:] else below[0]
            signs.append(f"{sign}_{{{stack}}}" + (f"^{{{above}}}" if above else ""))
        return " ".join(signs)


def chained(facts: Sequence[Term | Shape]) -> list[Term | Shape]:
    """With `a < b` and `b < c` as one."""
    found: list[Term | Shape] = []
    for fact in facts:
        last = found[-1] if found else None
        if isinstance(last, Term) and isinstance(fact, Term) and _is_chain([*operands(last), fact]):
            found[-1] = conjunction([last, fact])
        else:
            found.append(fact)
    return found


def _is_chain(formulas: list[Term]) -> bool:
    """Whether the formulas end with comparisons that run on, and point one way."""
    signs = _chain_signs(formulas)
    return bool(signs[1:]) and any(way.issuperset(signs) for way in _WAYS)


def _chain_signs(formulas: list[Term]) -> list[str]:
    """The signs of the chain that the formulas end with, the last first."""
    signs: list[str] = []
    later: Term | None = None
    for each in reversed(formulas):
        if not is_call(each, *RELATIONS) or _parity(each):
            break
        if later and each.args[1] != later.args[0]:
            break
        signs.append(each.name)
        later = each
    return signs


def _parity(expr: Term) -> tuple[Term, str] | None:
    match expr:
        case Call("=", [Call("mod", [number, Number(2)]), Number(0 | 1 as rest)]) if (
            number.sort == sorts.INT
        ):
            return number, "odd" if rest else "even"
    return None


def _entries(expr: Term) -> tuple[Term, ...]:
    return expr.args if isinstance(expr, Listing) and expr.kind is Brackets.LIST else ()


def _is_written_out(expr: Term) -> bool:
    if is_call(expr, "GF") or (isinstance(expr, Listing) and expr.kind is Brackets.LIST):
        return all(map(_is_written_out, expr.args))
    return isinstance(expr, Number | Text)


def _as_typed(written: str, level: Level = Level.OPERATION) -> Phrase:
    return Phrase(text(written, r"\texttt"), level)


def sort_phrase(sort: Sort) -> Phrase:
    if sort.name in sorts.VARIABLES:
        return Phrase(sort.name)
    return by_name(sort.name, [*map(sort_phrase, sort.args)], None)


def defined(definition: Definition, args: Sequence[Phrase]) -> Phrase:
    """A `define` in its own notation, if it has one that can be printed."""
    with suppress(Unreadable):
        if definition.notation and (filled := pattern(definition.notation).fill(args)):
            return filled
    return by_name(definition.name, args, definition.body.sort)


def by_name(name: str, args: Sequence[Phrase], sort: Sort | None) -> Phrase:
    """A term with no notation of its own. `is_cyclic(C)` and `has_no_zero(G)` read as words."""
    verb, _, rest = name.partition("_")
    reads = (verb == "has" and rest) or (verb == "is" and _ADJECTIVE.fullmatch(rest))
    if reads and len(args) == 1 and sort == sorts.BOOL:
        words = text(f" {verb} {rest.replace('_', ' ')}")
        return Phrase(f"{args[0].at(Level.OPERATION)} {words}", Level.PREDICATE)
    return Phrase(names.function(name) + (f"({commas(args)})" if args else ""))


def text_phrase(written: str, scope: Scope | None = None) -> Phrase:
    """An expression that is given as text. What is no expression stays as it is typed."""
    try:
        return Notation(scope=scope).loosely(parse_expression(written))
    except InputError:
        return _as_typed(written)
