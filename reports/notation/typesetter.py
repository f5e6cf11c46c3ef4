"""Expressions as mathematics. A bracket is left out only where no reader could misplace it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration import sort_rules
from codelemma._core.checkers.elaboration.elaborator import Scope
from codelemma._core.checkers.elaboration.traversal import free_names, operands
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.syntax import printer, tree
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Definition,
    Expr,
    Generator,
    Name,
    Over,
    Sort,
)
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import Term, choose, terms
from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.maths import layout
from codelemma._core.reports.maths.tree import Unreadable, text
from codelemma._core.reports.notation import literals, names, operators
from codelemma._core.reports.notation.patterns import pattern
from codelemma._core.reports.notation.phrases import Level, Phrase, commas

_LITERALS = ("word", "matrix", "code", "polynomial", "element")
_INDEXED = ("Word", "List", "Matrix", "Tuple", "Code")
_LARGE = {"sum": r"\sum", "prod": r"\prod", "min": r"\min", "max": r"\max"}
_WIDEST_LIMIT, _WIDEST_CASES = 22, 30
_DEEPEST = 36  # past this TeX runs out of groups, and a reader of patience: the rest is as typed
_RUNS = ({"+", "-"}, {"*"}, {"and"}, {"or"})
_ADJECTIVE = re.compile(r"(?!.*ideal$)[a-z_]*(ic|ive|ble|ent|ant|ed|ar|al|ary|ous|ing|even|odd)")


@dataclass(frozen=True)
class Notation:
    """How to print under some variables.

    `fields` are the variables known to be the order of a field. `scope` finds the definitions
    in a tree that is not linked. `used` collects every term printed, for a table of notation.
    `small` is true inside a script, and `depth` counts the brackets that may be open.
    """

    bound: Mapping[str, Sort | None] = field(default_factory=dict)
    fields: frozenset[str] = frozenset()
    scope: Scope | None = None
    used: dict[Term | Definition, None] = field(default_factory=dict)
    small: bool = False
    depth: int = 0

    def binding(self, name: str, sort: Sort | None) -> Notation:
        return replace(self, bound={**self.bound, name: sort}, fields=self.fields - {name})

    def variable(self, name: str) -> Phrase:
        indexed = {each for each, sort in self.bound.items() if sort and sort.name in _INDEXED}
        return replace(names.variable(name, indexed), sort=self.bound.get(name))

    def tex(self, expr: Expr, least: Level = Level.SENTENCE) -> str:
        return self.phrase(expr).at(least)

    def claim(self, expr: Expr) -> str:
        """A whole formula, where one outer `all` can follow in words."""
        if isinstance(expr, Over) and expr.kind == "all":
            inner, ranges = self._generators(expr.generators)
            body = inner.phrase(expr.body)
            if body.level > Level.SENTENCE:
                return rf"{body.tex} \quad \text{{for all }} {ranges}"
        match expr:
            case Apply("=", (left, Apply("if") as right)):
                return f"{self.tex(left, Level.OPERATION)} = {self.right_side(right)}"
        return self.tex(expr)

    def right_side(self, expr: Expr) -> str:
        """What ends an equation, where a conditional can be set as cases."""
        rows: list[str] = []
        rest = expr
        while isinstance(rest, Apply) and rest.name == "if":
            condition, value, rest = rest.args
            word = text("else if " if rows else "if ")
            rows.append(f"{self.tex(value, Level.IFF)} & {word} {self.tex(condition)}")
        if rows:
            rows.append(rf"{self.tex(rest, Level.IFF)} & \text{{otherwise}}")
            cases = r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"
            if layout.width(cases) <= _WIDEST_CASES and len(rows) <= 8:
                return cases
        return self.tex(expr, Level.OPERATION)

    def phrase(self, expr: Expr) -> Phrase:
        match expr:
            case tree.Number(value):
                tex = literals.numeral(printer.numeral(value))
                level = Level.FRACTION if "\\" in tex else Level.ATOM
                return Phrase(tex, level, sort_rules.leaf_sort(expr, {}))
            case tree.Truth(constant) | tree.Text(constant):
                return replace(literals.literal(constant), sort=sort_rules.leaf_sort(expr, {}))
            case Name(name) if name not in self.bound and self._is_constant(name):
                return self.phrase(Apply(name, ()))
            case Name(name):
                return self.variable(name)
            case _ if self.depth > _DEEPEST:
                return Phrase(text(printer.expression_text(expr), r"\texttt"), Level.SENTENCE)
            case Over():
                return replace(self, depth=self.depth + 4)._aggregate(expr)
        expr = self._linked(expr)
        args = []
        for i, arg in enumerate(expr.args):
            runs_on = (
                not i
                and isinstance(arg, Apply)
                and any({expr.name, arg.name} <= run for run in _RUNS)
            )
            small = self.small or (i > 0 and expr.name in ("^", "at"))
            args.append(replace(self, small=small, depth=self.depth + (not runs_on)).phrase(arg))
        return replace(self._application(expr, args), sort=_sort(expr, args))

    def _is_constant(self, name: str) -> bool:
        definition = self.scope.definition(name) if self.scope else None
        meanings = [definition] if definition else terms().get(name, [])
        return any(not meaning.parameters for meaning in meanings)

    def _linked(self, expr: Apply) -> Apply:
        if self.scope is None or expr.definition or not expr.name.isidentifier():
            return expr
        sort = self.bound.get(expr.name)
        if sort and any(meaning.parameters[0][1] == sort for meaning in terms()["of"]):
            return Apply("of", (Name(expr.name), *expr.args))
        return replace(expr, definition=self.scope.definition(expr.name))

    def alphabet(self, expr: Expr, is_field: bool = False) -> Phrase:
        """An alphabet, or the alphabet that a number stands for."""
        phrase = self.phrase(expr)
        if phrase.sort == sorts.ALPHABET:
            return phrase
        match expr:
            case tree.Number(int(order)) if order <= 2**16:
                is_field = is_prime_power(order)
            case Name(name):
                is_field = is_field or name in self.fields
        letter = "F" if is_field else "A"
        return Phrase(rf"\mathbb{{{letter}}}_{{{phrase.tex}}}", Level.SCRIPTED, sorts.ALPHABET)

    def _application(self, expr: Apply, args: list[Phrase]) -> Phrase:
        if expr.definition:
            self.used[expr.definition] = None
            return by_name(expr.name, args, _sort(expr, args))
        if expr.name == "and":
            return self._conjunction(expr, args)
        if expr.name == "..":
            return Phrase(rf"\{{{args[0].at(Level.IFF)}, \dots, {args[1].at(Level.IFF)}\}}")
        match expr:
            case Apply("list", (Apply(".."),)):
                return Phrase(f"[{args[0].tex[2:-2]}]")
        if written := operators.operation(expr.name, args, self.small):
            return written
        if expr.name in _LITERALS and (written := self._literal(expr, args)):
            return written
        term = _term(expr.name, args)
        if term:
            self.used[term] = None
        written = self._by_pattern(term, expr, args) if term else None
        return written or by_name(expr.name, args, _sort(expr, args))

    def _by_pattern(self, term: Term, expr: Apply, args: list[Phrase]) -> Phrase | None:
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
            elif i not in form.shown:
                return None
        if term.name == "alphabet" and args[0].sort in sorts.NUMBERS:
            return self.alphabet(expr.args[0])
        return form.fill(filled)

    def _literal(self, expr: Apply, args: list[Phrase]) -> Phrase | None:
        """An object that is written out, as the object."""
        if len(args) != 2:
            return None
        content, symbols = expr.args
        try:
            if _is_written_out(content) and _is_written_out(symbols):
                value = evaluate(expr)
                if isinstance(value, Polynomial):
                    return literals.polynomial(value, r"\mathrm{x}" if "x" in self.bound else "x")
                return literals.literal(value) if isinstance(value, literals.Literal) else None
        except InputError:
            return None
        entries = _entries(content)
        written = None
        if expr.name == "word" and entries:
            written = Phrase(f"({commas(map(self.phrase, entries))})")
        elif expr.name == "matrix" and entries:
            rows = [[self.tex(each, Level.IFF) for each in _entries(row)] for row in entries]
            written = literals.grid(rows) if len({len(row) for row in rows}) == 1 else None
        return written and Phrase(f"{written.tex}_{{{self.alphabet(symbols).tex}}}", Level.SCRIPTED)

    def _conjunction(self, expr: Apply, args: list[Phrase]) -> Phrase:
        """`a < b and b < c` is a chain, if both signs point one way."""
        before, after = operands(expr.args[0], "and")[-1], expr.args[1]
        if isinstance(before, Apply) and isinstance(after, Apply) and after.name in tree.RELATIONS:
            run = {after.name, *_chain_signs(operands(expr.args[0], "and"))}
            one_way = run <= {"<", "<=", "="} or run <= {">", ">=", "="}
            if one_way and before.name in tree.RELATIONS and before.args[1] == after.args[0]:
                right = self.tex(after.args[1], Level.OPERATION)
                tex = f"{args[0].tex} {operators.SIGNS[after.name]} {right}"
                return Phrase(tex, min(args[0].level, Level.PREDICATE))
        return operators.connected("and", args)

    def _ranges(self, generators: Sequence[Generator]) -> tuple[Notation, list[tuple[str, str]]]:
        """Each variable's range and condition, and the notation under them all."""
        inner = self
        found: list[tuple[str, str]] = []
        previous: Generator | None = None
        for each in generators:
            domain = inner.phrase(each.domain)
            inner = inner.binding(each.name, domain.sort and sorts.member_sort(domain.sort))
            member = rf"{inner.variable(each.name).tex} \in {domain.at(Level.OPERATION)}"
            is_shared = previous and previous.domain == each.domain and not previous.condition
            if is_shared and free_names(each.domain).isdisjoint(g.name for g in generators):
                member = found.pop()[0].split(r" \in ", 1)[0] + ", " + member
            condition = inner.tex(each.condition, Level.OR) if each.condition else ""
            found.append((member, condition))
            previous = each
        return inner, found

    def _generators(self, generators: Sequence[Generator]) -> tuple[Notation, str]:
        inner, ranges = self._ranges(generators)
        parts = (member + (rf" \text{{ with }} {test}" if test else "") for member, test in ranges)
        return inner, r",\ ".join(parts)

    def _aggregate(self, expr: Over) -> Phrase:
        inner, ranges = self._generators(expr.generators)
        body = inner.phrase(expr.body)
        try:
            sort = body.sort and sort_rules.aggregate_sort(expr, body.sort)
        except InputError:
            sort = None
        if expr.kind in ("all", "any"):
            sign = r"\forall" if expr.kind == "all" else r"\exists"
            return Phrase(rf"{sign}\, {ranges} :\ {body.tex}", Level.SENTENCE, sorts.BOOL)
        inside = f"{body.at(Level.IFF)} : {ranges}"
        only = expr.generators[0]
        if expr.kind == "set" and expr.generators == (only,) and expr.body == Name(only.name):
            inside = " : ".join(filter(None, self._ranges([only])[1][0]))
            inside = inside if only.condition else f"{body.tex} : {ranges}"
        if expr.kind in ("set", "list"):
            tex = rf"\{{\, {inside} \,\}}" if expr.kind == "set" else rf"[\, {inside} \,]"
            return Phrase(tex, Level.ATOM, sort)
        if signs := replace(self, small=True)._large_operators(expr):
            return Phrase(f"{signs} {body.at(Level.LARGE)}", Level.LARGE, sort)
        return Phrase(rf"{_LARGE[expr.kind]} [\, {inside} \,]", Level.LARGE, sort)

    def _large_operators(self, expr: Over) -> str | None:
        """The signs with their limits, unless these are too long to stand beneath them."""
        sign = _LARGE[expr.kind]
        groups = (
            [[each] for each in expr.generators]
            if expr.kind in ("sum", "prod")
            else [[*expr.generators]]
        )
        inner, signs = self, []
        for group in groups:
            outer, (inner, ranges) = inner, inner._ranges(group)
            below, above = [part for pair in ranges for part in pair if part], ""
            match group[0].domain:
                case Apply("..", (first, last)) if len(group) == 1:
                    name = inner.variable(group[0].name).tex
                    low, high = outer.tex(first, Level.SUM), outer.tex(last, Level.SUM)
                    if len(below) == 1 and expr.kind in ("sum", "prod"):
                        below, above = [f"{name} = {low}"], high
                    else:
                        below[0] = rf"{low} \le {name} \le {high}"
            if max(map(layout.width, [*below, above])) > _WIDEST_LIMIT:
                return None
            stack = r"\substack{" + r" \\ ".join(below) + "}" if below[1:] else below[0]
            signs.append(f"{sign}_{{{stack}}}" + (f"^{{{above}}}" if above else ""))
        return " ".join(signs)


def _chain_signs(formulas: list[Expr]) -> list[str]:
    """The signs of the chain that the formulas end with."""
    signs: list[str] = []
    later: Apply | None = None
    for each in reversed(formulas):
        if not (isinstance(each, Apply) and each.name in tree.RELATIONS):
            break
        if later and each.args[1] != later.args[0]:
            break
        signs.append(each.name)
        later = each
    return signs


def _entries(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if isinstance(expr, Apply) and expr.name == "[]" else ()


def _is_written_out(expr: Expr) -> bool:
    if isinstance(expr, Apply) and expr.name in ("[]", "GF") and not expr.definition:
        return all(map(_is_written_out, expr.args))
    return isinstance(expr, tree.Number | tree.Text)


def _sort(expr: Apply, args: Sequence[Phrase]) -> Sort | None:
    known = [arg.sort for arg in args if arg.sort]
    try:
        return sort_rules.applied_sort(expr, known) if len(known) == len(args) else None
    except InputError:
        return None


def _term(name: str, args: Sequence[Phrase]) -> Term | None:
    """The meaning that the arguments select; without their sorts, any if all print alike."""
    known = tuple(arg.sort for arg in args if arg.sort)
    if len(known) == len(args):
        choice = choose(name, known)
        return choice.term if choice else None
    meanings = [each for each in terms().get(name, ()) if len(each.parameters) == len(args)]
    takes_alphabet = any(
        sorts.base(s) == sorts.ALPHABET for each in meanings for _, s in each.parameters
    )
    alike = len({each.latex for each in meanings}) == 1
    return meanings[0] if alike and not takes_alphabet else None


def by_name(name: str, args: Sequence[Phrase], sort: Sort | None) -> Phrase:
    """A term with no notation of its own. `is_cyclic(C)` and `has_no_zero(G)` read as words."""
    verb, _, rest = name.partition("_")
    reads = (verb == "has" and rest) or (verb == "is" and _ADJECTIVE.fullmatch(rest))
    if reads and len(args) == 1 and sort == sorts.BOOL:
        words = text(f" {verb} {rest.replace('_', ' ')}")
        return Phrase(f"{args[0].at(Level.OPERATION)} {words}", Level.PREDICATE)
    return Phrase(names.function(name) + (f"({commas(args)})" if args else ""))


def text_phrase(written: str) -> Phrase:
    """An expression that is given as text. What is no expression stays as it is typed."""
    try:
        return Notation(scope=Scope()).phrase(parse_expression(written))
    except InputError:
        return Phrase(text(written, r"\texttt"), Level.OPERATION)
