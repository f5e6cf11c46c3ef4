"""What follows `by`: reasons as the keyword steps have them, and citations in words."""

from __future__ import annotations

from dataclasses import replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.fragments import parse_fragment, value
from codelemma._core.checkers.syntax.sentences.moves import STEP, Phrase
from codelemma._core.checkers.syntax.sentences.word_cursor import WordCursor
from codelemma._core.checkers.syntax.tree import Expr, Reason

_STEP = r"(?:(?:steps?|lines?|equations?|inequality|eq\.|claim) )"
_LABEL = rf"{_STEP}?(?:{wording.STEP_NUMBER}|\( [^\W\d_]\w* \))|{_STEP}\d+(?! \d)"
_NUMBERED = (
    rf"(?:(?:[a-z'-]{{3,}}|lecture \d) (?:and [a-z]{{3,}} )?(?:notes )?(?:, )?)??"
    rf"{wording.KIND_OF_RESULT} \d[\d.]*(?: \( \w+ \))?"
    r"(?: (?:of|in|from) (?:the )?(?:lecture \d|[a-z'-]{3,})(?: notes)?)?"
)
_ENDS_TITLE = (
    r"and|or|so|hence|thus|then|since|because|as|we|it|this|there|which|applied|with|again|one|if"
    rf"|every|each|either|{wording.GIVES}|{wording.FOR_ALL}|{wording.QED}|{wording.DONE}"
)
_APPLIED = r"(?:, )?applied (?:to|with|at)|(?:to|for|with|at)(?! all | every | each | some | any )"
_ITEM_ENDS = rf"[,.;]|and|{wording.RELATION}|{wording.ENDS_FORMULA}"


def label_of(written: str) -> str:
    """The label of the step that is numbered `(1)` or marked `(*)`."""
    mark = written.strip("(). ").replace(" ", "")
    if mark.isidentifier():
        return mark
    return STEP + (mark if mark.isdigit() else "_".join(["star"] * len(mark)))


def citations(cursor: WordCursor, is_leading: bool = False) -> tuple[Reason, ...]:
    """One or more. After those that lead a sentence, a formula such as `f(x)` may follow."""
    found = [citation(cursor)]
    while count := cursor.sees(r"(?:, and|,|and|together with)(?: by)?"):
        if not _is_citation(cursor, cursor.at + count, is_leading or cursor.sees(",? ?and") > 0):
            break
        cursor.at += count
        found.append(citation(cursor))
    return tuple(found)


def _is_citation(cursor: WordCursor, at: int, is_doubtful: bool) -> bool:
    if cursor.sees(rf"{_NUMBERED}|{_LABEL}", at):
        return not cursor.sees(rf"\( \S+ \) {wording.OPERATOR}", at)
    is_alone = cursor.sees(r"[(,.]", at + 1) or cursor.words[min(at + 1, cursor.last)].starts_line
    if is_alone and cursor.words[at].key in cursor.labels:
        return True
    others = f"{wording.ONWARD}|{wording.FILLER}|{wording.ABSURDITY}|{wording.CONTRADICTS}"
    if cursor.sees(f"{others}|{wording.ENDS_FORMULA}|{_ENDS_TITLE}|{wording.KEYWORD}|all|no", at):
        return False
    word, end = cursor.words[at], at + 1
    if cursor.sees(r"[a-z'-]{2,} [a-z'-]{2,}", at) and not cursor.sees(wording.JOINING, end):
        return True
    if cursor.sees(r"[a-z.]{3,} of", at) or word.text[:1] in ('"', "“"):
        return True
    has_arguments = cursor.is_called(at)
    end = cursor.after(end) if has_arguments else end
    is_whole = cursor.sees(r"[,.;]|and", end) or cursor.words[end].starts_line
    is_whole = is_whole or (not is_doubtful and cursor.sees(wording.RELATION, end))
    is_variable = cursor.sees(rf"(?:\S+ (?:,|and) )+\S+ (?:{wording.MEMBER}|are)", at)
    is_formula = (
        is_doubtful and has_arguments and word.key.startswith(("is_", "has_", "all", "any"))
    )
    return word.text[:1].isalpha() and bool(is_whole) and not (is_variable or is_formula)


def citation(cursor: WordCursor) -> Reason:
    start, word = cursor.at, cursor.word
    reason: Reason
    if cursor.take(_NUMBERED):
        reason = Phrase(cursor.text(start, cursor.at))
    elif cursor.sees(_LABEL) and not cursor.is_called(start):
        end = start + cursor.sees(_LABEL)
        cursor.take(_STEP.replace(") )", "))"))
        reason, cursor.at = Phrase(label_of(cursor.text(cursor.at, end))), end
    elif word.text[:1] in ('"', "“") and word.text[1:]:
        reason, cursor.at = Phrase(word.text[1:-1]), start + 1
    elif not word.text[:1].isalpha():
        raise cursor.expected("a result, a step or a rule to cite")
    elif cursor.is_called(start):
        cursor.at += 1
        return Reason(word.text, _arguments(cursor), **cursor.where(start))
    else:
        cursor.at = _title_end(cursor)
        is_one_word = cursor.at == start + 1 and word.text.rstrip("'").isidentifier()
        reason = (Reason if is_one_word else Phrase)(cursor.text(start, cursor.at))
    args = None
    if (
        cursor.sees(rf"(?:{_APPLIED})(?! get | obtain | see | otherwise )")
        and not cursor.word.starts_line
    ):
        args = _instances(cursor)
    cursor.take("again|above|twice")
    if args:
        reason = Phrase(reason.name, args)
    return replace(reason, **cursor.where(start))


def _title_end(cursor: WordCursor) -> int:
    """A title is made of words. A variable or a sign starts the formula that follows it."""
    at = cursor.at + 1
    while not cursor.sees(_ENDS_TITLE, at):
        word = cursor.words[at]
        is_whole_name = cursor.at == at - 1 and not cursor.sees("the|our|definition", at - 1)
        if word.starts_line and (
            is_whole_name or cursor.sees(r"(?!induction hyp)" + wording.KEYWORD, at)
        ):
            break
        if cursor.sees(r"(?:of|on) (?!a [a-z]{3})\w'*", at - 1):
            return _symbol_end(cursor, at)
        is_word = cursor.sees(r"[^\W\d_][^\W\d]*[\w'–-][^\W\d]*(?:-\w+)*|a(?= [a-z]{3})", at)
        is_operand = cursor.is_called(at) or (
            cursor.sees(wording.OPERATOR, at + 1) and not _continues(cursor, at + 1)
        )
        is_instance = cursor.sees(rf"(?:{_APPLIED})(?! [a-z'-]{{3,}} (?!\())", at)
        is_new_sentence = word.starts_line and cursor.sees(wording.FILLER + "|by|now", at)
        if not is_word or is_operand or is_instance or is_new_sentence:
            break
        at += 1
    return at


def _symbol_end(cursor: WordCursor, at: int) -> int:
    """That of the `C^⊥` in `by definition of C^⊥`."""
    at += 1
    while cursor.words[at].start == cursor.words[at - 1].end and not cursor.sees("[,.;]", at):
        at = cursor.after(at)
    return at


def _continues(cursor: WordCursor, at: int) -> bool:
    """Whether this sign starts the next link of a calculation."""
    is_noun = cursor.sees(r"inequality|bound|lemma|theorem|identity|hypothesis|definition", at - 1)
    return bool(cursor.sees(wording.RELATION, at)) and (cursor.words[at].starts_line or is_noun > 0)


def _instances(cursor: WordCursor) -> tuple[Expr, ...]:
    """`applied to x, y and z`. Values given by name, as in `with t = 1`, are found by matching."""
    cursor.take(_APPLIED)
    is_named = cursor.sees(rf"{wording.VARIABLE} =")
    found = [_instance(cursor)]
    while is_named and cursor.take(rf"and(?= {wording.VARIABLE} = )"):
        _instance(cursor)
    item = rf"(?:(?![,.] |and |{wording.RELATION} |is |in |∈ |has )\S+ )+?"
    while cursor.take(
        rf"(?:,|and)(?! (?:{wording.ENDS_FORMULA}|the|lemma) )(?= {item}(?:{_ITEM_ENDS}) )"
    ):
        before = cursor.at - 1
        expr = value(cursor)
        if cursor.sees(wording.RELATION):
            cursor.at = before
            break
        found.append(expr)
    return () if is_named else tuple(found)


def _instance(cursor: WordCursor) -> Expr:
    cursor.take(rf"{wording.VARIABLE} =")
    return value(cursor)


def _arguments(cursor: WordCursor) -> tuple[Expr, ...]:
    closer = cursor.word.partner
    if closer is None:
        raise cursor.expected("a bracket that is closed")
    found, start = [], cursor.at + 1
    at, arrow, is_comprehension = start, None, False
    while start < closer:
        key = cursor.words[at].key
        is_comprehension |= key == "for"
        if at == closer or (key == "," and not is_comprehension):
            found.append(_argument(cursor, start, arrow, at))
            start, arrow = at + 1, None
        elif key == "->":
            arrow = at
        at = cursor.after(at)
    cursor.at = closer + 1
    return tuple(found)


def _argument(cursor: WordCursor, start: int, arrow: int | None, end: int) -> Expr:
    if arrow is None:
        return parse_fragment(cursor.span(start, end))
    names = tuple(word.text for word in cursor.words[start:arrow] if word.text not in "(,)")
    span = cursor.span(start, end)
    if not names or len({name for name in names if name[0].isalpha()}) < len(names):
        raise invalid("Before `->` come different names, as in (x, y) -> x + y.", span)
    body = parse_fragment(cursor.span(arrow + 1, end))
    return tree.Lambda(names, body, span=span, caret=span.start)
