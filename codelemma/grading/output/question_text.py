"""A question as a student sees it. It shows what the question mentions, and never works it out."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from codelemma._core.checkers.elaboration.terms import Call, Term, Variable
from codelemma._core.checkers.elaboration.traversal import names_applied, walk
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.algebra.fields import Field, polynomial_text
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.reports.document import Block, Math, Paragraph, Styled, Text, listed
from codelemma._core.reports.notation import values
from codelemma._core.reports.notation.prose import Prose
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.marking.rubric import judge
from codelemma.grading.output.wording import bare_tex, worded
from codelemma.grading.sheets.backgrounds import usual_background
from codelemma.grading.sheets.model_answers import recipes
from codelemma.grading.sheets.posed_statements import stated
from codelemma.grading.sheets.sheet import Question, Sheet, Wording
from codelemma.grading.sheets.variants import Posed

_MATHEMATICS = re.compile(r"(?<!\\)(\$\$[^$]+\$\$|\$[^$]+\$)")
_STYLE = re.compile(r"\\(?:emph|text(?:bf|it|sl|tt))\{|(?<!\w)_+(?=\w+_)|(?<=[^\W_])_+(?!\w)")
_LITERALS = ("word", "matrix", "code", "polynomial", "element", "span", "kernel", "GF")
_ENGLISH = {"a", "A", "I", "an", "as", "at", "be", "by", "if", "in", "is", "it", "no", "of", "on"}
_LONGEST_SPELLED_OUT = 32


def question_blocks(sheet: Sheet, posed: Posed) -> list[Block]:
    question, frame, prose = posed.question, posed.frame(), Prose()
    notation = Notation(question.givens.sorts)
    mentioned = _mentioned(sheet, question)
    shown = _with_their_parts(question, mentioned)
    for name in shown:
        prose.say("Let ", _introduction(question, frame, notation, name, mentioned), ". ")
    worded(question.ask, lambda expr: question.givens.value(expr, frame), prose)
    blocks = prose.done()
    if question.statement and question.kind in (KindName.PROOF, KindName.COUNTEREXAMPLE):
        statement = stated(question, frame, sheet.scope)
        blocks += statement_blocks(statement, Notation())[0]
    return blocks


def printed_values(sheet: Sheet, question: Question) -> list[Term]:
    """The terms whose values the student is given, here or in the instructions."""
    terms = [part for part in (*sheet.instructions, *question.ask) if not isinstance(part, str)]
    mentioned, has_field = _mentioned(sheet, question), question.slot.blanks[0].kind.has_field
    for name in _with_their_parts(question, mentioned):
        sort = question.givens.sorts[name]
        if (sort == sorts.CODE and has_field) or not _by_definition(question, name, mentioned):
            terms.append(Variable(name, sort))
    return list(dict.fromkeys(terms))


def _printed(wording: Wording) -> set[str]:
    return {part.name for part in wording if isinstance(part, Variable)}


def _mentioned(sheet: Sheet, question: Question) -> list[str]:
    givens = question.givens
    if question.show is not None:
        return list(question.show)
    text = " ".join(part for part in question.ask if isinstance(part, str))
    formulas = " ".join(_MATHEMATICS.findall(text) + re.findall(r"\\\((.*?)\\\)", text))
    formulas = re.sub(r"\\(?:mathbb|text|operatorname|mathrm)\{[^{}]*\}", " ", formulas)
    commands = re.findall(r"\\([A-Za-z]+)", formulas)
    formulas = re.sub(r"\\[A-Za-z]+", " ", formulas)
    spelled = {*commands, *re.findall(r"[^\W\d_]+\d*'*", re.sub(r"_\{?(\d+)\}?", r"\1", formulas))}
    spelled |= {letter for run in spelled - {*commands} if len(run) == 2 for letter in run}
    spelled |= set(re.findall(r"\w+_\w+|[^\W\d_]+", formulas))
    text = _STYLE.sub(" ", text)
    spelled |= set(re.findall(r"(?<![\w'\\{])[^\W\d]\d?'?(?![\w'])", text)) - _ENGLISH
    printed = _printed(question.ask) | _printed(sheet.instructions)
    answers = {
        expr.name
        for name in question.answer_sorts
        for expr, is_only in recipes(question, name, question.conditions)
        if is_only and isinstance(expr, Variable)
    }
    able = [n for n in givens.sorts if n not in printed and not givens.roots[n] & givens.borrowed]
    named = [n for n in able if n in spelled and not (n in answers and _is_datum(question, n))]
    if named or any(not isinstance(part, str) for part in question.ask) or not question.accept:
        return named
    # The question names nothing, so "this code" can only be what `accept` is about.
    used = givens.beneath(question.accept.free_names, givens.definitions)
    objects = (sorts.CODE, sorts.MATRIX, sorts.POLYNOMIAL)
    about = (name for name in able if name in used - answers and givens.sorts[name] in objects)
    return [name for name in about if _is_first(question, name)]


def _is_datum(question: Question, name: str) -> bool:
    """Whether the answer is simply stated or drawn, so that to show it is to tell it."""
    if question.kind in (KindName.CODE, KindName.FACTORISATION):
        return False  # the task is to write it in another form
    definition = question.givens.definitions.get(name)
    return not (definition and definition.free_names)


def _is_first(question: Question, name: str) -> bool:
    definition = question.givens.definitions.get(name)
    parts = definition.free_names if definition else ()
    return all(question.givens.sorts[part] in sorts.NUMBERS for part in parts)


def _by_definition(question: Question, name: str, mentioned: list[str]) -> Term | None:
    """The definition to print, or None where the value is printed, as for `w = c + e`."""
    definition = question.givens.definitions.get(name)
    if definition is None:
        return None
    sort = question.givens.sorts[name]
    printed = {*mentioned, *_printed(question.ask)}
    if definition.free_names and definition.free_names <= printed and question.show is None:
        return definition
    if sort in (*sorts.NUMBERS, sorts.BOOL) and question.show is None:
        return definition if not question.givens.roots[name] or _is_asked(question, name) else None
    calls = names_applied(walk(definition))
    is_named = sort == sorts.CODE and not calls & {*_LITERALS}
    if question.givens.roots[name] or not (is_named or _is_asked(question, name)):
        return None
    return definition if is_named or definition.free_names else None


def _is_asked(question: Question, name: str) -> bool:
    found = (recipes(question, blank, question.conditions) for blank in question.answer_sorts)
    exprs = (expr for each in found for expr, _ in each)
    return any(isinstance(expr, Variable) and expr.name == name for expr in exprs)


def _with_their_parts(question: Question, mentioned: list[str]) -> list[str]:
    shown = set(mentioned)
    for name in reversed(question.givens.sorts):
        if name in shown and (definition := _by_definition(question, name, mentioned)):
            shown |= definition.free_names
    return [name for name in question.givens.sorts if name in shown - _printed(question.ask)]


def _introduction(
    question: Question, frame: Frame, notation: Notation, name: str, mentioned: list[str]
) -> Text:
    symbol = notation.variable(name).tex
    definition = _by_definition(question, name, mentioned)
    if definition is not None:
        equation = Math(f"{symbol} = {notation.tex(definition)}")
        is_family = question.givens.sorts[name] == sorts.CODE and not (
            definition.free_names - {n for n, s in question.givens.sorts.items() if s == sorts.INT}
        )
        # Books order the positions of a named code differently, which matters to most answers.
        if is_family and any(blank.kind.has_field for blank in question.slot.blanks):
            code = question.givens.value_of(name, frame)
            assert isinstance(code, Code)
            if code.length <= _LONGEST_SPELLED_OUT and (how := _spelled_out(question, frame, code)):
                return [equation, ", the code ", how]
        return equation
    value = question.givens.value_of(name, frame)
    if isinstance(value, Code):
        how = _as_written(question, frame, name, value) or _spelled_out(question, frame, value)
        return [Math(symbol), " be the code ", how or ["of the words ", _words(value)]]
    where = getattr(value, "alphabet", None)
    over: Text = [" over ", values.value_math(where)] if where and where.order > 2 else ""
    return [Math(f"{symbol} = {bare_tex(value)}"), over]


def _words(code: Code) -> Math:
    return Math(rf"\{{{', '.join(map(bare_tex, code))}\}}")


def _as_written(question: Question, frame: Frame, name: str, code: Code) -> Text:
    match question.givens.definitions.get(name):
        case Call("span" | "kernel" as how, [rows]):
            if isinstance(matrix := question.givens.value(rows, frame), Matrix):
                return _by_matrix(matrix, generates=how == "span")
        case Call("code"):
            return ["over ", values.value_math(code.alphabet), " with the words ", _words(code)]
    return ""


def _by_matrix(matrix: Matrix, generates: bool) -> Text:
    how = " spanned by the rows of " if generates else " with the parity checks "
    return ["over ", values.value_math(matrix.alphabet), how, Math(bare_tex(matrix))]


def _spelled_out(question: Question, frame: Frame, code: Code) -> Text:
    """The code by a matrix that would not itself earn marks, if there is one."""
    if not isinstance(code, LinearCode):
        return ""
    for matrix in (code.generator_matrix, code.check_matrix):
        if matrix.height and not _earns(question, frame, matrix):
            return _by_matrix(matrix, generates=matrix is code.generator_matrix)
    return ""


def _earns(question: Question, frame: Frame, matrix: Matrix) -> bool:
    blank, *others = question.slot.blanks
    if blank.kind.name == KindName.MATRIX and not others and not question.follows:
        with suppress(InputError):
            return judge(question, frame, {blank.name: matrix}).mark.status == "right"
    return False


def field_note(question: Question) -> str:
    """The field that the answer is read in, where it is not GF(2)."""
    over, slot = question.slot.alphabet, question.slot
    if over.order == 2 or not any(b.kind.has_field for b in (*slot.blanks, *slot.variables)):
        return ""
    if not isinstance(over, Field):
        return f" The symbols are 0 to {over.order - 1}."
    if over.degree == 1:
        return f" The field is GF({over.order})."
    modulus = polynomial_text([str(c) for c in over.modulus], "a")
    return f" The field is GF({over.order}), with {modulus} = 0."


def lemma_blocks(sheet: Sheet, question: Question) -> Iterator[Block]:
    """What a proof may cite, each with the name and the arguments to type."""
    if question.allow:
        others = "besides those of the background" if question.background else "and no others"
        yield Paragraph(f"You may cite these results, {others}.")
    for name in sorted(question.allow or ()):
        lemma = sheet.scope.statement(name)
        call = f"{name}({', '.join(binder.name for binder in lemma.binders)})"
        yield Paragraph(Styled("code", call))
        yield from statement_blocks(lemma, Notation())[0]
    if question.format > 1:
        yield Paragraph(_background_note(sheet, question))
    if question.largest_step is not None:
        yield Paragraph(f"A step may lean on at most {question.largest_step} steps and results.")


def _background_note(sheet: Sheet, question: Question) -> Text:
    def names(results: frozenset[str]) -> Text:
        return listed(Styled("code", name) for name in sorted(results))

    usual, background = usual_background(sheet.scope), question.background
    if not background:
        return "Cite every result that you use."
    if not background & usual:
        return ["These need no citation: ", names(background), "."]
    without = [", but for ", names(usual - background)] if usual - background else ""
    added = [" Nor do ", names(background - usual), "."] if background - usual else ""
    return ["The usual background needs no citation", without, ".", added]
