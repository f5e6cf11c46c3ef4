"""Finding where a formula ends within a sentence, and handing it to the grammar of formulas."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax, invalid
from codelemma._core.checkers.syntax.grammar import parse_tokens
from codelemma._core.checkers.syntax.latex import GREEK
from codelemma._core.checkers.syntax.predicates import VERBS
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.moves import with_names
from codelemma._core.checkers.syntax.sentences.word_cursor import WordCursor
from codelemma._core.checkers.syntax.size_limits import require_tractable
from codelemma._core.checkers.syntax.spans import SourceText, Span
from codelemma._core.checkers.syntax.tokens import Token, scan
from codelemma._core.checkers.syntax.tree import Expr

_MAY_END = rf"[,:]|and|or|then|for|if|to|implies|{wording.IFF_SIGN}"
_CONNECTIVE = rf"and|or|if|implies|[∧∨⇒⟹]|=>|\\implies|{wording.IFF_SIGN}"
_MAY_END_COMPARISON = f"is|has|{wording.MODAL}"  # as in `a = 2b is even`
_ENDS_VALUE = (
    r"[,:]|and|n?or|then|for|if|is|are|has|have|of|over|at|must|would|were|counts|cannot|lies?"
    r"|belongs?|contains|apart|equals|divides(?! \()"
    rf"|(?:position|place|coordinate)s?|distinct|arbitrary|non-?zero|{wording.RELATION}"
)
_NEXT_WITNESS = (
    rf"and (?:{wording.VARIABLE} , )*{wording.VARIABLE} {wording.MEMBER} "
    rf"(?:(?![,.] |and )\S+ )+?(?:with|such that)"
)
_ENGLISH = re.compile(r"(?!dim|deg|det|ker|rank|log|char|span|supp)[A-Za-z][a-z]{2,}|[Oo]n|[Nn]o")
_INFINITIVES = {"be": "is", "have": "has", "lie": "lies", "equal": "equals", "divide": "divides"}
_VERB = (
    rf"(?:is|are|has|have) {wording.ADVERB}(?! true )|{wording.MODAL} (?:{'|'.join(_INFINITIVES)})"
)
_MEASURES = {
    **{noun: noun for noun in ("weight", "distance", "length", "size", "rank", "degree", "dual")},
    **{"minimum distance": "min_distance", "dimension": "dim", "number of words": "size"},
}
_MOST_ENDS_TRIED = 12
_SUBJECT, _OBJECT = "the_subject", "the_object"


def parse_fragment(span: Span) -> Expr:
    tokens = _plain_nouns(_plain_verbs(scan(span, clauses=False)))
    expr: Expr = require_tractable(parse_tokens("expr", tokens, span))
    for word in _words_as_factors(expr):
        raise invalid(f"The word `{word.name[:40]}` fits no form here.", word.span)
    return expr


def _plain_verbs(tokens: Iterable[Token]) -> list[Token]:
    """`must be` and `is also` say what `is` says."""
    kept: list[Token] = []
    for token in tokens:
        before = " ".join(each.text for each in kept[-3:])
        if re.fullmatch(wording.ADVERB, token.text) and re.search(
            r"\b(?:is|are|has|have)$", before
        ):
            continue
        modal = token.text in _INFINITIVES and re.search(rf"\b{wording.MODAL}$", before)
        if token.text == "were":
            kept.append(token._replace(text="is"))
        elif modal:
            del kept[-len(modal[0].split()) :]
            kept.append(token._replace(text=_INFINITIVES[token.text]))
            kept += [Token("NOT", "not", token.span)] * modal[0].startswith("can")
        elif token.kind == "IN" and re.search(r"\b0 is$|zero \w+ is$", before):
            kept[-1] = token  # only beside `in` is 0 read as a word
        else:
            kept.append(token)
    return kept


def _plain_nouns(tokens: list[Token]) -> list[Token]:
    """`the weight of x` is `weight(x)`, and `the zero word` is 0."""
    for at, (its, noun) in reversed(list(enumerate(pairwise(tokens)))):
        if its.text == "its" and noun.text in _MEASURES and tokens[0].kind == "NAME":
            tokens[at : at + 2] = _call(noun.text, its.span, [tokens[0]._replace(span=noun.span)])
    for at in reversed([i for i, token in enumerate(tokens) if token.text.lower() == "the"]):
        words, span = " ".join(token.text for token in tokens[at + 1 : at + 6]), tokens[at].span
        if at and tokens[at - 1].text in VERBS:
            continue
        if found := re.match(r"(?:all - )?zero (?:word|vector|codeword)\b", words):
            tokens[at : at + 1 + len(found[0].split())] = [Token("NUMBER", "0", span)]
        elif re.match(rf"(?:{wording.APPOSED}) {wording.VARIABLE} ", f"{words} "):
            del tokens[at : at + 2]
        elif found := re.match(rf"({'|'.join(_MEASURES)}) (?:of|between|from)\b", words):
            start = at + 1 + len(found[0].split())
            ends = (i for i in range(start, len(tokens)) if _ends_noun(tokens[i]))
            end = next(ends, len(tokens))
            inside = (
                Token("COMMA", ",", each.span) if each.text in ("and", "to") else each
                for each in tokens[start:end]
            )
            tokens[at:end] = _call(found[1], span, [*inside])
    return tokens


def _call(noun: str, span: Span, inside: list[Token]) -> list[Token]:
    opening = Token("LPAR", "(", span._replace(start=span.end))
    closing = Token("RPAR", ")", inside[-1].span if inside else span)
    return [Token("NAME", _MEASURES[noun], span), opening, *inside, closing]


def _ends_noun(token: Token) -> bool:
    return token.text in VERBS or token.kind in ("EQUALS", "ORDER")


def _words_as_factors(expr: Expr) -> Iterator[tree.Name]:
    """Names side by side are a product, so a formula would swallow any word that is not known."""
    parts = expr.args if isinstance(expr, tree.Apply) else ()
    for part in (expr.body,) if isinstance(expr, tree.Over) else parts:
        is_factor = isinstance(expr, tree.Apply) and expr.name == tree.SIDE_BY_SIDE
        is_english = _ENGLISH.fullmatch(part.span.text) and f"\\{part.span.text}" not in GREEK
        if is_factor and is_english and isinstance(part, tree.Name) and " " in expr.span.text:
            yield part
        yield from _words_as_factors(part)


def fragment(
    cursor: WordCursor, subject: Expr | None = None, verb: str = "", is_brief: bool = False
) -> Expr:
    """The longest formula that starts here, or that goes on from a subject and its verb."""
    start, failures = cursor.at, list[InvalidSyntax]()
    *earlier, last = _ends(cursor, wording.ENDS_FORMULA + f"|{_CONNECTIVE}" * is_brief)
    if last == start:
        raise cursor.expected("a formula")
    for end in [last, *reversed(earlier[:_MOST_ENDS_TRIED])]:
        span = cursor.span(start, end)
        try:
            words = f"{verb} {cursor.text(start, end)}".strip()
            formula = said_of(subject, words, span) if subject else parse_fragment(span)
        except InvalidSyntax as error:
            # One at the very end only says that the formula goes on.
            if not failures or error.diagnostics[0].span.start < span.end:
                failures.append(error)
            continue
        # In `F and x, y ∈ C` the name starts another formula.
        *others, final = tree.conjuncts(formula)
        if not (others and isinstance(final, tree.Name) and cursor.sees(",|with|such|be", end)):
            cursor.at = end
            return formula
    if not failures:
        raise cursor.expected("a formula")
    raise min(failures, key=lambda error: error.diagnostics[0].span.start)


def value(cursor: WordCursor) -> Expr:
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


def _ends(cursor: WordCursor, stop: str) -> list[int]:
    """Each position at which the formula may end. It cannot pass the last."""
    at, ends, is_compared = cursor.at, [], False
    while _is_term(cursor, at) or not cursor.sees(f"{stop}|{_NEXT_WITNESS}", at):
        if at > cursor.at:
            if cursor.breaks_at(at) or _is_step_number(cursor, at) or cursor.words[at].text in ")]":
                break
            is_compared = is_compared or bool(cursor.sees(wording.RELATION, at))
            if cursor.sees(_MAY_END, at) or (is_compared and cursor.sees(_MAY_END_COMPARISON, at)):
                ends.append(at)
        at = max(cursor.after(at), at + cursor.sees(_VERB, at))
    return [*ends, at]


def _is_term(cursor: WordCursor, at: int) -> bool:
    return cursor.is_called(at) and bool(cursor.sees("of|coordinates|contains", at))


def _is_step_number(cursor: WordCursor, at: int) -> bool:
    is_apart = cursor.words[at - 1].end < cursor.words[at].start
    follows_operator = cursor.sees(wording.JOINING, at - 1)
    return is_apart and not follows_operator and bool(cursor.sees(wording.STEP_NUMBER, at))
