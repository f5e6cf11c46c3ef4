"""From the grammar's rules to the syntax tree: one method for each rule."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, TypedDict

from lark import Transformer, v_args

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import Parsed, number, variable
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.size_limits import require_tractable
from codelemma._core.checkers.syntax.spans import NO_SPAN, Span
from codelemma._core.checkers.syntax.tokens import Token, source_of, unquoted
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Assume,
    Binder,
    Claim,
    Definition,
    Expr,
    Let,
    Link,
    Node,
    Parameter,
    Proof,
    Reason,
    Source,
    Statement,
    WrittenSort,
)
from codelemma._core.objects.base.errors import InputError

FORMAT = 1
Reasons = tuple[Reason, ...]
Names = tuple[Token, ...]
Exprs = tuple[Expr, ...]


class _Part(NamedTuple):
    """What one clause adds to its block, where that is not a single node."""

    span: Span
    binders: tuple[Binder, ...] = ()
    notes: tuple[str, ...] = ()
    trials: tuple[tuple[Let, ...], ...] = ()
    cited: tuple[str, ...] = ()
    corrections: tuple[Token, ...] = ()
    measures: tuple[Expr, ...] = ()
    ideas: tuple[str, ...] = ()
    notations: tuple[Token, ...] = ()


class _Where(TypedDict):
    span: Span
    caret: int


class _NamedWhere(_Where):
    name_span: Span


Piece = Token | Node | _Part


def _at(caret: Token, last: Piece | None = None, first: Piece | None = None) -> _Where:
    """A node that points at `caret`, and covers that token unless other ends are given."""
    return {"span": (first or caret).span.to((last or caret).span), "caret": caret.span.start}


def _named(name: Token, last: Piece | None = None, first: Piece | None = None) -> _NamedWhere:
    return {**_at(name, last, first), "name_span": name.span}


def _label(token: Token | None) -> tuple[str | None, Span]:
    return (token.text, token.span) if token else (None, NO_SPAN)


def _binary(left: Expr, operator: Token, right: Expr) -> Expr:
    return Apply(operator.text, (left, right), **_at(operator, right, left))


def _pattern(text: Token, count: int) -> str:
    pattern = unquoted(text).strip().strip("$")
    if not pattern.strip():
        raise invalid("This notation is empty.", text.span)
    for slot in re.findall(r"(?<!\\)#\d*", pattern):
        if slot not in [f"#{number}" for number in range(1, min(count, 9) + 1)]:
            message = f"`{slot[:9]}` stands for no parameter: #1 is the first, of {count} here."
            raise invalid(message, text.span)
    return pattern


def _expect(token: Token, word: str) -> None:
    if token.text != word:
        raise invalid(f"Expected `{word}` here, not `{token.text}`.", token.span)


@v_args(inline=True)
class Proofs(Transformer[Token, Node]):
    def parsed(self, formula: Parsed) -> Expr:
        return formula.expr

    def number(self, token: Token) -> Expr:
        return number(token)

    def name(self, token: Token) -> Expr:
        return variable(token)

    def names(self, *names: Token) -> Names:
        return names

    def exprs(self, *items: Expr) -> Exprs:
        return items

    def bracketed(self, opener: Token, expr: Expr, closer: Token) -> Expr:
        return replace(expr, span=opener.span.to(closer.span))

    def braced(self, _: Token, expr: Expr, __: Token) -> Expr:
        return expr

    def every(self, sort: WrittenSort) -> Expr:
        return tree.Every(sort, span=sort.span, caret=sort.caret)

    def proof(self, keyword: Token, steps: Proof) -> Proof:
        return replace(steps, span=keyword.span.to(steps.span))

    def step_list(self, *groups: tree.Step | list[tree.Fix]) -> tuple[tree.Step, ...]:
        return tuple(chain(*(each if isinstance(each, list) else [each] for each in groups)))

    def steps(self, steps: tuple[tree.Step, ...], closing: Token, reasons: Reasons | None) -> Proof:
        where = _at(closing, reasons[-1] if reasons else None, steps[0] if steps else None)
        return Proof(steps, reasons or (), **where)

    def reasons(self, *reasons: Reason) -> Reasons:
        return reasons

    def bare_reason(self, name: Token) -> Reason:
        return Reason(name.text, **_named(name))

    def reason(self, name: Token, _: Token, args: Exprs | None, closer: Token) -> Reason:
        return Reason(name.text, tuple(map(require_tractable, args or ())), **_named(name, closer))

    def function(self, left: Expr, arrow: Token, body: Expr) -> Expr:
        written = left.args if isinstance(left, Apply) and left.name == "()" else (left,)
        names = tuple(each.name for each in written if isinstance(each, tree.Name))
        if len(set(names)) != len(written):
            message = "Before `->` come different names, as in x -> 2*x or (x, y) -> x + y."
            raise invalid(message, left.span)
        return tree.Lambda(names, body, **_at(arrow, body, left))

    def link(
        self, relation: Token, right: Expr, reasons: Reasons | None
    ) -> tuple[Token, Expr, Reasons]:
        return relation, right, reasons or ()

    def have(
        self,
        keyword: Token,
        label: Token | None,
        formula: Expr,
        reasons: Reasons = (),
        *rest: tuple[Token, Expr, Reasons],
    ) -> tree.Have:
        links = [Link(require_tractable(formula), reasons, **_at(keyword, (formula, *reasons)[-1]))]
        for relation, right, reasons in rest:
            last = links[-1].formula
            if not (isinstance(last, Apply) and last.name in tree.RELATIONS):
                raise invalid("Only a comparison can go on as a calculation.", relation.span)
            formula = require_tractable(_binary(last.args[1], relation, right))
            links.append(Link(formula, reasons, **_at(relation, (right, *reasons)[-1], formula)))
        name, span = _label(label)
        return tree.Have(name, tuple(links), label_span=span, **_at(keyword, links[-1]))

    def have_by_proof(
        self, keyword: Token, label: Token | None, formula: Expr, proof: Proof
    ) -> tree.HaveByProof:
        (name, span), formula = _label(label), require_tractable(formula)
        return tree.HaveByProof(name, formula, proof, label_span=span, **_at(keyword, proof))

    def fix(self, _: Token, names: Names, method: Token | None) -> list[tree.Fix]:
        if method:
            _expect(method, "induction")
        return [tree.Fix(name.text, bool(method), **_at(name)) for name in names]

    def such_that(self, that: Token, formula: Expr) -> Expr:
        _expect(that, "that")
        return require_tractable(formula)

    def obtain(
        self,
        keyword: Token,
        label: Token | None,
        name: Token,
        _: Token | None,
        domain: Expr,
        formula: Expr,
        reasons: Reasons | None,
    ) -> tree.Obtain:
        reasons = reasons or ()
        (text, span), where = _label(label), _at(keyword, (formula, *reasons)[-1])
        domain = require_tractable(domain)
        return tree.Obtain(
            text, name.text, domain, formula, reasons, label_span=span, name_span=name.span, **where
        )

    def obtain_any(
        self, keyword: Token, name: Token, domain: Expr, formula: Expr, reasons: Reasons | None
    ) -> tree.Obtain:
        """In `obtain x: Int` the variable looks like a label."""
        return self.labelled_obtain_any(keyword, None, name, domain, formula, reasons)

    def labelled_obtain_any(
        self,
        keyword: Token,
        label: Token | None,
        name: Token,
        domain: Expr,
        formula: Expr,
        reasons: Reasons | None,
    ) -> tree.Obtain:
        return self.obtain(keyword, label, name, None, domain, formula, reasons)

    def case(self, keyword: Token, formula: Expr, proof: Proof) -> tree.Case:
        return tree.Case(require_tractable(formula), proof, **_at(keyword, proof))

    def suppose(self, keyword: Token, formula: Expr, proof: Proof) -> tree.Suppose:
        return tree.Suppose(require_tractable(formula), proof, **_at(keyword, proof))

    def induction(self, keyword: Token, on: Token, measure: Expr) -> tree.Induction:
        _expect(on, "on")
        return tree.Induction(require_tractable(measure), **_at(keyword, measure))


@v_args(inline=True)
class Builder(Proofs):
    def module(self, _: None, *parts: tree.Import | Statement | Definition) -> tree.Module:
        return tree.Module(
            tuple(part for part in parts if not isinstance(part, tree.Import)),
            tuple(part for part in parts if isinstance(part, tree.Import)),
        )

    def version(self, _: Token, version: Token) -> None:
        if version.text != str(FORMAT):
            # No syntax error, after which the reading would go on: the rest is another language.
            message = f"This file has format {version.text}; this release reads format {FORMAT}."
            raise InputError(message, version.span.place)

    def imported(self, keyword: Token, path: Token) -> tree.Import:
        return tree.Import(unquoted(path), **_at(keyword, path))

    def statement(
        self, kind: Token, name: Token, title: Token | None, body: Statement
    ) -> Statement:
        heading = unquoted(title) if title else None
        where = _at(kind, title or name if body.span is NO_SPAN else body)
        return replace(
            body, kind=kind.text, name=name.text, title=heading, name_span=name.span, **where
        )

    def body(
        self, *written: tree.Clause | tree.Trigger | Source | _Part | Proof | None
    ) -> Statement:
        items = [item for item in written if item]
        parts = [item for item in items if isinstance(item, _Part)]
        nodes = chain(*(item.binders if isinstance(item, _Part) else [item] for item in items))
        corrected_by, span = _label(next(chain(*(part.corrections for part in parts)), None))
        measures = [measure for part in parts for measure in part.measures]
        if measures[1:]:
            raise invalid("A block has one `decreasing` at most.", measures[1].span)
        return Statement(
            "theorem",
            "claim",
            None,
            tuple(node for node in nodes if isinstance(node, tree.Clause)),
            sources=tuple(item for item in items if isinstance(item, Source)),
            notes=tuple(chain(*(part.notes for part in parts))),
            trials=tuple(chain(*(part.trials for part in parts))),
            cited=" ".join(chain(*(part.cited for part in parts))) or None,
            corrected_by=corrected_by,
            corrected_by_span=span,
            proof=next((item for item in items if isinstance(item, Proof)), None),
            automatic=tuple(item for item in items if isinstance(item, tree.Trigger)),
            decreasing=next(iter(measures), None),
            idea=" ".join(chain(*(part.ideas for part in parts))) or None,
            span=items[0].span.to(items[-1].span) if items else NO_SPAN,
        )

    def definition(
        self,
        keyword: Token,
        name: Token,
        parameters: tuple[Parameter, ...],
        title: Token | None,
        _: Token,
        body: Expr,
        *extras: Source | _Part,
    ) -> Definition:
        parts = [extra for extra in extras if isinstance(extra, _Part)]
        notations = [text for part in parts for text in part.notations]
        if notations[1:]:
            raise invalid("A `define` has one `notation` at most.", notations[1].span)
        return Definition(
            name.text,
            unquoted(title) if title else None,
            parameters,
            require_tractable(body),
            tuple(extra for extra in extras if isinstance(extra, Source)),
            tuple(chain(*(part.notes for part in parts))),
            _pattern(notations[0], len(parameters)) if notations else None,
            name_span=name.span,
            **_at(keyword, extras[-1] if extras else body),
        )

    def parameters(self, *parts: Token | list[Parameter]) -> tuple[Parameter, ...]:
        return tuple(chain(*(part for part in parts if isinstance(part, list))))

    def parameter(self, names: Names, sort: WrittenSort) -> list[Parameter]:
        return [Parameter(name.text, sort, **_named(name, sort)) for name in names]

    def sort(self, name: Token, *parts: Token | WrittenSort) -> WrittenSort:
        args = tuple(part for part in parts if isinstance(part, WrittenSort))
        return WrittenSort(name.text, args, **_named(name, parts[-1] if parts else None))

    def binders(self, keyword: Token, *groups: list[Binder]) -> _Part:
        return _Part(keyword.span.to(groups[-1][-1].span), binders=tuple(chain(*groups)))

    def plain_binder(
        self, names: Names, kind: Token, _: Token | None, slots: Exprs | None, closer: Token | None
    ) -> list[Binder]:
        return _bind(names, kind.text, slots or (), closer or kind)

    def whole_binder(self, names: Names, word: Token, sort: WrittenSort) -> list[Binder]:
        if word.text != "any":
            message = f"Expected `(`, `,` or the end of the clause, but found `{sort.name[:40]}`."
            raise invalid(message, sort.name_span)
        return _bind(names, "any", (sort.as_slot(),), sort)

    def member_binder(self, names: Names, _: Token, domain: Expr) -> list[Binder]:
        return _bind(names, "in", (domain,), domain)

    def code_binder(
        self, names: Names, opener: Token, slots: Exprs, closer: Token, q: Expr | None, word: Token
    ) -> list[Binder]:
        _expect(word, "code")
        if len(slots) not in (2, 3):
            message = "A code has two or three parameters, as in [n, k]_q or (n, M, d)_q."
            raise invalid(message, slots[0].span.to(slots[-1].span))
        distance = slots[2] if slots[2:] else None
        return _bind(names, opener.text + closer.text, (*slots[:2], distance, q), word)

    def let(self, keyword: Token, name: Token, _: Token, value: Expr) -> Let:
        return Let(name.text, require_tractable(value), **_named(name, value, keyword))

    def setting(self, name: Token, _: Token, value: Expr) -> Let:
        return Let(name.text, require_tractable(value), **_named(name, value))

    def settings(self, *settings: Let) -> tuple[Let, ...]:
        return settings

    def trial(self, keyword: Token, *settings: Let) -> _Part:
        return _Part(keyword.span.to(settings[-1].span), trials=(settings,))

    def assume(self, keyword: Token, label: Token | None, formula: Expr) -> Assume:
        (name, span), where = _label(label), _at(keyword, formula)
        is_tacit = keyword.kind == "TACITLY"
        return Assume(require_tractable(formula), name, is_tacit, label_span=span, **where)

    def claim(self, keyword: Token, formula: Expr) -> Claim:
        return Claim(require_tractable(formula), **_at(keyword, formula))

    def source(self, token: Token) -> Source:
        return source_of(token)

    def note(self, keyword: Token, *strings: Token) -> _Part:
        return _Part(keyword.span.to(strings[-1].span), notes=(unquoted(*strings),))

    def idea(self, keyword: Token, *strings: Token) -> _Part:
        return _Part(keyword.span.to(strings[-1].span), ideas=(unquoted(*strings),))

    def notation(self, keyword: Token, pattern: Token) -> _Part:
        return _Part(keyword.span.to(pattern.span), notations=(pattern,))

    def cited(self, keyword: Token, *strings: Token) -> _Part:
        return _Part(keyword.span.to(strings[-1].span), cited=(unquoted(*strings),))

    def corrected(self, keyword: Token, name: Token) -> _Part:
        return _Part(keyword.span.to(name.span), corrections=(name,))

    def automatic(self, keyword: Token, late: Token | None, term: Expr) -> tree.Trigger:
        return tree.Trigger(require_tractable(term), bool(late), **_at(keyword, term))

    def decreasing(self, keyword: Token, measure: Expr) -> _Part:
        return _Part(keyword.span.to(measure.span), measures=(require_tractable(measure),))


def _bind(names: Names, kind: str, slots: tuple[Expr | None, ...], last: Piece) -> list[Binder]:
    slots = tuple(slot and require_tractable(slot) for slot in slots)
    return [Binder(name.text, kind, slots, **_named(name, last)) for name in names]
