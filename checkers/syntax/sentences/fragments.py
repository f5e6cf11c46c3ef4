"""Finding where a formula ends within a sentence, and handing it to the grammar of formulas."""

from __future__ import annotations

from dataclasses import replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax, invalid
from codelemma._core.checkers.syntax.grammar import parse_tokens
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.cursor import Cursor
from codelemma._core.checkers.syntax.sentences.moves import conjuncts, with_names
from codelemma._core.checkers.syntax.size_limits import require_tractable
from codelemma._core.checkers.syntax.spans import SourceText, Span
from codelemma._core.checkers.syntax.tokens import scan
from codelemma._core.checkers.syntax.tree import Expr

_MAY_END = r"[,:]|and|or|then|for|if|to|implies"
_ENDS_VALUE = rf"[,:]|and|or|then|for|if|is|are|has|have|of|at|satisfies|apart|distinct|arbitrary|non-?zero|{wording.RELATION}"
_NEXT_WITNESS = (
    rf"and (?:{wording.VARIABLE} , )*{wording.VARIABLE} {wording.MEMBER} "
    rf"(?:(?![,.] |and )\S+ )+?(?:with|such that)"
)
_MOST_ENDS_TRIED = 12
_SUBJECT, _OBJECT = "the_subject", "the_object"


def parse_fragment(span: Span) -> Expr:
    return require_tractable(parse_tokens("expr", scan(span, clauses=False), span))


def fragment(cursor: Cursor, subject: Expr | None = None, verb: str = "") -> Expr:
    """The longest formula that starts here, or that goes on from a subject and its verb."""
    start, failures = cursor.at, []
    *earlier, last = _ends(cursor, wording.ENDS_FORMULA)
    if last == start:
        raise cursor.expected("a formula")
    for end in [last, *reversed(earlier[:_MOST_ENDS_TRIED])]:
        span = cursor.span(start, end)
        try:
            words = f"{verb} {cursor.text(start, end)}".strip()
            formula = said_of(subject, words, span) if subject else parse_fragment(span)
        except InvalidSyntax as error:
            failures.append(error)
            continue
        # In `F and x, y ∈ C` the name starts another formula.
        *others, final = conjuncts(formula)
        if not (others and isinstance(final, tree.Name) and cursor.sees(",|with|such|be", end)):
            cursor.at = end
            return formula
    raise failures[0] if failures else cursor.expected("a formula")


def value(cursor: Cursor) -> Expr:
    """An expression that holds no connective and no comparison, outside its brackets."""
    start = cursor.at
    if cursor.sees("if"):
        return fragment(cursor)
    end = _ends(cursor, f"{wording.ENDS_FORMULA}|{_ENDS_VALUE}")[-1]
    if end == start:
        raise cursor.expected("a value")
    expr, cursor.at = parse_fragment(cursor.span(start, end)), end
    return expr


def said_of(subject: Expr, predicate: str, span: Span) -> Expr:
    """What words such as `is even` say of a subject that does not stand just before them."""
    try:
        formula = parse_fragment(SourceText(f"{_SUBJECT} {predicate}").whole)
    except InvalidSyntax:
        raise invalid(f"`{predicate[:60]}` is no property that can be read.", span) from None
    formula = with_names(formula, lambda name: subject if name.name == _SUBJECT else name)
    return replace(formula, span=span, caret=span.start)


def compared(left: Expr, sign: str, right: Expr) -> Expr:
    """The comparison, with the sign in any of its spellings."""
    formula = said_of(left, f"{sign} {_OBJECT}", left.span.to(right.span))
    return with_names(formula, lambda name: right if name.name == _OBJECT else name)


def _ends(cursor: Cursor, stop: str) -> list[int]:
    """Each position at which the formula may end. It cannot pass the last."""
    at, ends = cursor.at, []
    while not (cursor.sees(stop, at) or cursor.sees(_NEXT_WITNESS, at)):
        if at > cursor.at:
            if cursor.breaks_at(at) or _is_step_number(cursor, at) or cursor.words[at].text in ")]":
                break
            if cursor.sees(_MAY_END, at):
                ends.append(at)
        at = cursor.after(at)
    return [*ends, at]


def _is_step_number(cursor: Cursor, at: int) -> bool:
    is_apart = cursor.words[at - 1].end < cursor.words[at].start
    follows_operator = cursor.sees(wording.JOINING, at - 1)
    return is_apart and not follows_operator and bool(cursor.sees(wording.STEP_NUMBER, at))
