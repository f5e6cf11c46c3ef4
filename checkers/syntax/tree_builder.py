"""From the grammar's rules to the syntax tree: one method for each rule."""

from __future__ import annotations

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from codelemma._core.checkers.elaboration.traversal import require_tractable
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tokens import Token
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Assume,
    Binder,
    Claim,
    Definition,
    Expr,
    Generator,
    Let,
    Link,
    Over,
    Proof,
    Reason,
    Sort,
    Source,
    Statement,
)
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import exceeded, limit

FORMAT = 1
Reasons = tuple[Reason, ...]
Names = tuple[Token, ...]
Exprs = tuple[Expr, ...]


def _unquoted(*strings: Token) -> str:
    return " ".join(re.sub(r'\\(["\\])', r"\1", string.text[1:-1]) for string in strings)


def _expect(token: Token, word: str) -> None:
    if token.text != word:
        raise InputError(f"Expected `{word}` here, not `{token.text}`.", token.place)


class Expressions:
    def number(self, token: Token) -> Expr:
        if len(token.text) * 3 > limit("integer_bits"):
            raise exceeded("integer_bits", "This number", token.place)
        value = Fraction(Decimal(token.text))
        return tree.Number(int(value) if value.denominator == 1 else value, place=token.place)

    def text(self, token: Token) -> Expr:
        return tree.Text(_unquoted(token), place=token.place)

    def truth(self, token: Token) -> Expr:
        return tree.Truth(token.text == "true", place=token.place)

    def name(self, token: Token) -> Expr:
        return tree.Name(token.text, place=token.place)

    def names(self, *names: Token) -> Names:
        return names

    def exprs(self, *items: Expr) -> Exprs:
        return items

    def braced(self, _: Token, expr: Expr) -> Expr:
        return expr

    def apply(self, name: Token, args: Exprs | None) -> Expr:
        return Apply(name.text, args or (), place=name.place)

    def binary(self, left: Expr, operator: Token, right: Expr) -> Expr:
        return Apply(operator.text, (left, right), place=operator.place)

    def unary(self, operator: Token, operand: Expr) -> Expr:
        return Apply("not" if operator.kind == "NOT" else "neg", (operand,), place=operator.place)

    def not_in(self, left: Expr, negation: Token, operator: Token, right: Expr) -> Expr:
        return self.unary(negation, self.binary(left, operator, right))

    def chain(self, *parts: Any) -> Expr:
        formula = self.binary(*parts[:3])
        for start in range(2, len(parts) - 1, 2):
            link = self.binary(*parts[start : start + 3])
            formula = Apply("and", (formula, link), place=link.place)
        return formula

    def conditional(self, keyword: Token, *parts: Expr) -> Expr:
        return Apply("if", parts, place=keyword.place)

    def index(self, indexed: Expr, bracket: Token, positions: Exprs) -> Expr:
        return Apply("at", (indexed, *positions), place=bracket.place)

    def tuple_of(self, first: Expr, rest: Exprs) -> Expr:
        return Apply("()", (first, *rest), place=first.place)

    def listed(self, bracket: Token, items: Exprs | None) -> Expr:
        return Apply("[]" if bracket.text == "[" else "{}", items or (), place=bracket.place)

    def generator(
        self, _: Token, names: Names, __: Token, domain: Expr, ___: Token, condition: Expr | None
    ) -> list[Generator]:
        conditions = [*[None] * (len(names) - 1), condition]
        return [
            Generator(name.text, domain, conditions[i], i > 0, place=name.place)
            for i, name in enumerate(names)
        ]

    def aggregate(self, name: Token, body: Expr, *generators: list[Generator]) -> Expr:
        if name.text not in tree.AGGREGATES:
            raise InputError(
                f"Only {', '.join(tree.AGGREGATES)} take a `for`. "
                f"To pass a list, write {name.text}([... for x in S]).",
                name.place,
            )
        return Over(
            name.text, body, tuple(g for group in generators for g in group), place=name.place
        )

    def collected(self, bracket: Token, body: Expr, *generators: list[Generator]) -> Expr:
        kind = "list" if bracket.text == "[" else "set"
        return Over(
            kind, body, tuple(g for group in generators for g in group), place=bracket.place
        )


class Proofs(Expressions):
    def label(self, token: Token) -> str:
        return token.text

    def proof(self, _: Token, steps: Proof) -> Proof:
        return steps

    def steps(self, *parts: Any) -> Proof:
        *groups, closing, reasons = parts
        steps = [s for group in groups for s in (group if isinstance(group, list) else [group])]
        return Proof(tuple(steps), reasons or (), place=closing.place)

    def reasons(self, *reasons: Reason) -> Reasons:
        return reasons

    def bare_reason(self, name: Token) -> Reason:
        return Reason(name.text, place=name.place)

    def reason(self, name: Token, args: Exprs | None) -> Reason:
        return Reason(name.text, tuple(map(require_tractable, args or ())), place=name.place)

    def link(self, relation: Token, right: Expr, reasons: Reasons) -> tuple[Token, Expr, Reasons]:
        return relation, right, reasons

    def have(
        self,
        keyword: Token,
        label: str | None,
        formula: Expr,
        reasons: Reasons,
        *rest: tuple[Token, Expr, Reasons],
    ) -> tree.Have:
        links = [Link(require_tractable(formula), reasons, place=keyword.place)]
        for relation, right, link_reasons in rest:
            last = links[-1].formula
            if not (isinstance(last, Apply) and last.name in tree.RELATIONS):
                raise InputError("Only a comparison can go on as a calculation.", relation.place)
            formula = require_tractable(self.binary(last.args[1], relation, right))
            links.append(Link(formula, link_reasons, place=relation.place))
        return tree.Have(label, tuple(links), place=keyword.place)

    def have_by_proof(
        self, keyword: Token, label: str | None, formula: Expr, proof: Proof
    ) -> tree.HaveByProof:
        return tree.HaveByProof(label, require_tractable(formula), proof, place=keyword.place)

    def fix(self, _: Token, names: Names, method: Token | None) -> list[tree.Fix]:
        if method:
            _expect(method, "induction")
        return [tree.Fix(name.text, bool(method), place=name.place) for name in names]

    def obtain(self, keyword: Token, label: str | None, name: Token, *rest: Any) -> tree.Obtain:
        _, domain, that, formula, reasons = rest
        _expect(that, "that")
        domain, formula = require_tractable(domain), require_tractable(formula)
        return tree.Obtain(label, name.text, domain, formula, reasons, place=keyword.place)

    def case(self, keyword: Token, formula: Expr, proof: Proof) -> tree.Case:
        return tree.Case(require_tractable(formula), proof, place=keyword.place)

    def suppose(self, keyword: Token, formula: Expr, proof: Proof) -> tree.Suppose:
        return tree.Suppose(require_tractable(formula), proof, place=keyword.place)

    def induction(self, keyword: Token, on: Token, measure: Expr) -> tree.Induction:
        _expect(on, "on")
        return tree.Induction(require_tractable(measure), place=keyword.place)


class Builder(Proofs):
    def module(self, _: None, *blocks: Statement | Definition) -> tree.Module:
        return tree.Module(blocks)

    def version(self, _: Token, version: Token) -> None:
        if version.text != str(FORMAT):
            message = f"This file has format {version.text}; this release reads format {FORMAT}."
            raise InputError(message, version.place)

    def statement(
        self, kind: Token, name: Token, title: Token | None, body: Statement
    ) -> Statement:
        heading = _unquoted(title) if title else None
        return replace(body, kind=kind.text, name=name.text, title=heading, place=kind.place)

    def body(self, *parts: Any) -> Statement:
        *groups, proof = parts
        items = [x for group in groups for x in (group if isinstance(group, list) else [group])]

        def tagged(tag: str) -> tuple[Any, ...]:
            return tuple(item[1] for item in items if isinstance(item, tuple) and item[0] == tag)

        return Statement(
            "theorem",
            "claim",
            None,
            tuple(item for item in items if isinstance(item, tree.Clause)),
            sources=tuple(item for item in items if isinstance(item, Source)),
            notes=tagged("note"),
            trials=tagged("try"),
            cited=" ".join(tagged("cited")) or None,
            corrected_by=next(iter(tagged("corrected")), None),
            proof=proof,
        )

    def definition(self, keyword: Token, name: Token, *rest: Any) -> Definition:
        parameters, title, _, body, *extras = rest
        return Definition(
            name.text,
            _unquoted(title) if title else None,
            parameters or (),
            require_tractable(body),
            tuple(extra for extra in extras if isinstance(extra, Source)),
            tuple(extra[1] for extra in extras if isinstance(extra, tuple)),
            place=keyword.place,
        )

    def parameters(self, *groups: list[tuple[str, Sort]]) -> tuple[tuple[str, Sort], ...]:
        return tuple(parameter for group in groups for parameter in group)

    def parameter(self, names: Names, sort: Sort) -> list[tuple[str, Sort]]:
        return [(name.text, sort) for name in names]

    def sort(self, name: Token, *args: Sort | None) -> Sort:
        return Sort(name.text, tuple(arg for arg in args if arg))

    def binders(self, _: Token, *groups: list[Binder]) -> list[Binder]:
        return [binder for group in groups for binder in group]

    def _bind(self, names: Names, kind: str, slots: tuple[Expr | None, ...]) -> list[Binder]:
        slots = tuple(slot and require_tractable(slot) for slot in slots)
        return [Binder(name.text, kind, slots, place=name.place) for name in names]

    def plain_binder(self, names: Names, kind: Token, slots: Exprs | None) -> list[Binder]:
        return self._bind(names, kind.text, slots or ())

    def member_binder(self, names: Names, _: Token, domain: Expr) -> list[Binder]:
        return self._bind(names, "in", (domain,))

    def code_binder(self, names: Names, _: Token, *rest: Any) -> list[Binder]:
        return [replace(binder, kind="[]") for binder in self.any_code_binder(names, *rest)]

    def any_code_binder(
        self, names: Names, slots: Exprs, q: Expr | None, word: Token
    ) -> list[Binder]:
        _expect(word, "code")
        if len(slots) not in (2, 3):
            message = "A code has two or three parameters, as in [n, k]_q or (n, M, d)_q."
            raise InputError(message, slots[0].place)
        return self._bind(names, "()", (*slots[:2], slots[2] if slots[2:] else None, q))

    def let(self, _: Token, name: Token, __: Token, value: Expr) -> Let:
        return Let(name.text, require_tractable(value), place=name.place)

    def setting(self, name: Token, equals: Token, value: Expr) -> Let:
        return self.let(name, name, equals, value)

    def settings(self, *settings: Let) -> tuple[Let, ...]:
        return settings

    def trial(self, _: Token, *settings: Let) -> tuple[str, tuple[Let, ...]]:
        return "try", settings

    def assume(self, keyword: Token, label: str | None, formula: Expr) -> Assume:
        return Assume(
            require_tractable(formula), label, keyword.kind == "TACITLY", place=keyword.place
        )

    tacitly = assume

    def claim(self, keyword: Token, formula: Expr) -> Claim:
        return Claim(require_tractable(formula), place=keyword.place)

    def source(self, token: Token) -> Source:
        words = token.text.split()
        if len(words) != 3:
            message = "A source has three words, as in `source fayers theorem 2.8`."
            raise InputError(message, token.place)
        return Source(*words, place=token.place)

    def note(self, keyword: Token, *strings: Token) -> tuple[str, str]:
        return keyword.text, _unquoted(*strings)

    cited = note

    def corrected(self, _: Token, name: Token) -> tuple[str, str]:
        return "corrected", name.text
