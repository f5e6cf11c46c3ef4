"""A statement or a definition in words and formulas: "Let C be an [n, k, d] code over ..."."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration import terms
from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import call
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let, Statement
from codelemma._core.checkers.elaboration.terms import Logic, Term, Variable
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.reports import document as doc
from codelemma._core.reports.document import Block, Display, Math, Text, listed
from codelemma._core.reports.maths import layout
from codelemma._core.reports.notation.operators import connected
from codelemma._core.reports.notation.phrases import Level
from codelemma._core.reports.notation.typesetter import Notation, by_name

_LONGEST_INLINE = 20
_NOUNS = {
    "Bool": "truth value",
    "Int": "integer",
    "Nat": "non-negative integer",
    "PrimePower": "prime power",
    "Rat": "rational number",
    "Real": "real number",
    "Complex": "complex number",
    "Field": "finite field",
    "Element": "symbol",
    Kind.NK_CODE: "code",
    Kind.NM_CODE: "code",
}
_UNRESTRICTED = {sorts.CODE: " of any length", sorts.MATRIX: " over any alphabet"}
_NAMED_ALPHABETS: dict[Term, str] = {terms.Number(2): "binary", terms.Number(3): "ternary"}
_OVER_FIELDS = (Kind.NK_CODE, Kind.MATRIX, Kind.POLYNOMIAL)
_VOWEL_SOUND = re.compile(r"[\[( ]*(?:[aefhilmnorsxAEFHILMNORSX](?![a-z])|8|1[18](?!\d))")


class Prose:
    """Sentences in which a long formula moves to a line of its own, with its punctuation."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._open: list[Text] = []

    def say(self, *text: Text) -> None:
        for part in doc.inlines(text):
            if isinstance(part, Math) and not is_short(part):
                self.show(Display(part))
            elif self._open or not isinstance(part, str):
                self._open.append(part)
            elif rest := self._after_display(part).lstrip():
                self._open.append(rest)

    def _after_display(self, words: str) -> str:
        last = self.blocks[-1] if self.blocks else None
        if not (isinstance(last, Display) and words[0] in ".,"):
            return words
        self.blocks[-1] = replace(last, formula=Math(last.formula.tex + words[0]))
        return words[1:]

    def show(self, block: Block) -> None:
        self.done().append(block)

    def done(self) -> list[Block]:
        if self._open:
            if isinstance(last := self._open[-1], str):
                self._open[-1] = last.rstrip()
            self.blocks.append(doc.Paragraph(self._open))
            self._open = []
        return self.blocks


def sentences(*text: Text) -> list[Block]:
    prose = Prose()
    prose.say(*text)
    return prose.done()


def is_short(math: Math) -> bool:
    tall = re.search(r"\\begin|\\substack", math.tex)
    stacked = len(re.findall(r"\\(?:frac|sum|prod|binom)", math.tex))
    return not tall and layout.width(math.tex) + 5 * stacked <= _LONGEST_INLINE


def _noun(name: str, plural: bool) -> str:
    noun = _NOUNS.get(name) or re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower()
    noun = re.sub("^(slepian|tanner)", lambda found: found[0].title(), noun)
    if not plural:
        return noun
    return re.sub("ix$", "ice", re.sub("y$", "ie", re.sub("ss$", "sse", noun))) + "s"


def _article(following: Text, plural: bool) -> Text:
    first = doc.inlines(following)[0]
    sound = _VOWEL_SOUND.match(first.tex) if isinstance(first, Math) else str(first)[0] in "aeiou"
    return following if plural else ["an " if sound else "a ", following]


def _alphabet(slot: Term, notation: Notation, is_new: bool) -> Text:
    symbols = Math(notation.alphabet(slot).tex)
    if is_new and isinstance(slot, Variable) and slot.name not in notation.fields:
        return ["an alphabet ", symbols, " of ", Math(notation.tex(slot)), " symbols"]
    return symbols


def _described(binder: Binder, plural: bool, notation: Notation) -> Text:
    """What the binder's variable is, to follow "let x be"."""
    if binder.sort:
        return [
            _article(_sort_words(binder.sort, plural), plural),
            _UNRESTRICTED.get(binder.sort, ""),
        ]
    noun, slots = _noun(binder.kind, plural), [slot for slot in binder.slots if slot is not None]
    if not slots:
        return _article(noun, plural)
    if binder.kind is Kind.PERMUTATION:
        positions = call("..", terms.ONE, slots[0])
        return _article([noun, " of ", Math(notation.tex(positions))], plural)
    q = binder.slots[-1]
    sizes = slots[:-1] if q is not None else slots
    adjective = _NAMED_ALPHABETS.get(q) if q and binder.kind is not Kind.POLYNOMIAL else None
    symbols = _alphabet(q, notation, isinstance(q, Variable) and q.name in binder.new) if q else ""
    over = [" over ", symbols] if symbols and not adjective else ""
    described: Text = noun
    if binder.kind.is_code:
        parameters = ", ".join(notation.tex(slot, Level.IFF) for slot in sizes)
        described = [Math(binder.kind[0] + parameters + binder.kind[1]), " ", noun]
    elif binder.kind is Kind.MATRIX:
        shape = r" \times ".join(notation.tex(slot, Level.PRODUCT) for slot in sizes)
        described = [Math(shape), " ", noun]
    elif binder.kind is Kind.WORD:
        described = [noun, " of length ", Math(notation.tex(sizes[0]))]
    elif binder.kind is Kind.ELEMENT:
        return _article([_noun("element", plural), " of ", symbols], plural)
    return _article([f"{adjective} " if adjective else "", described, over], plural)


def _declare(binder: Binder, notation: Notation) -> Notation:
    for name, sort in binder.declared.items():
        notation = notation.binding(name, sort)
    field = binder.slots[-1] if binder.kind in _OVER_FIELDS and binder.slots else None
    order = binder.variable if binder.kind in (Kind.PRIME, Kind.PRIME_POWER) else field
    if isinstance(order, Variable):
        return replace(notation, fields=notation.fields | {order.name})
    return notation


def _introduce(group: Sequence[Binder], prose: Prose, notation: Notation) -> Notation:
    alike = [
        [*run]
        for _, run in itertools.groupby(group, lambda each: (each.kind, each.slots, each.sort))
    ]
    for index, run in enumerate(alike):
        outer = notation
        for binder in run:
            notation = _declare(binder, notation)
        names = [notation.variable(binder.name).tex for binder in run]
        prose.say("Let " if not index else ", and let " if index == len(alike) - 1 else ", let ")
        if domain := run[0].domain:
            prose.say(Math(f"{', '.join(names)} {outer.ranging(domain)}"))
        else:
            prose.say(listed(map(Math, names)), " be ", _described(run[0], len(run) > 1, notation))
    prose.say(". ")
    return notation


def abbreviate(lets: Sequence[Let], prose: Prose, notation: Notation) -> Notation:
    equations = []
    for each in lets:
        value = notation.right_side(each.value)
        notation = notation.binding(each.name, each.value.sort)
        equations.append(Math(f"{notation.variable(each.name).tex} = {value}"))
    prose.say("Put ", _series(equations), ". ")
    return notation


def _series(formulas: Sequence[Math]) -> Text:
    """Formulas in a sentence; "and" does not get a line to itself between two displays."""
    if any(map(is_short, formulas[-2:])):
        return listed(formulas)
    return doc.separated(formulas, ", ")


def _conjuncts(formula: Term, notation: Notation) -> list[Math]:
    """The parts of an assumption, so that they can run on as a sentence."""
    whole = notation.phrase(formula)
    if whole.level == Level.AND and isinstance(formula, terms.Connective):
        left, right = formula.args
        if whole.tex == connected(Logic.AND, [notation.phrase(left), notation.phrase(right)]).tex:
            return [*_conjuncts(left, notation), *_conjuncts(right, notation)]
    return [Math(whole.at(Level.AND))]


def _suppose(group: Sequence[Assume], prose: Prose, notation: Notation) -> None:
    first = group[0]
    parts = [part for each in group for part in _conjuncts(each.formula, notation)]
    parts = parts if parts[1:] else [Math(notation.claim(first.formula))]
    tacitly: Text = [", ", doc.Styled("emph", "tacitly"), ","] if first.tacit else ""
    prose.say("Suppose", tacitly, " that ")
    if first.label:
        prose.show(Display(Math(notation.claim(first.formula) + "."), label_text(first.label)))
    elif sum(not is_short(part) for part in parts) > 1:
        prose.show(_clauses(["•"] * len(parts), [part.tex for part in parts]))
    else:
        prose.say(listed(parts), ". ")


def _clauses(labels: Iterable[str], formulas: Sequence[str]) -> doc.Items:
    """The rest of a sentence, with one formula to an item."""
    ended = [*(tex + ";" for tex in formulas[:-1]), formulas[-1] + "."]
    lines = (doc.Calculation(None, [doc.CalculationLine(Math(tex))]) for tex in ended)
    return doc.Items([doc.Item(label, [line]) for label, line in zip(labels, lines, strict=True)])


def label_text(label: str) -> str:
    return f"({label.replace('_', ' ')})"


def _roman(number: int) -> str:
    units = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
    return "x" * (number // 10) + units[number % 10] if number < 40 else str(number)


def statement_blocks(statement: Statement, notation: Notation) -> tuple[list[Block], Notation]:
    """The statement, and the notation under all its variables."""
    prose, numbers, notation = Prose(), itertools.count(1), replace(notation, is_exact=True)

    def kind(clause: Clause) -> object:
        return (clause.tacit, clause.label) if isinstance(clause, Assume) else type(clause)

    for index, (_, run) in enumerate(itertools.groupby(statement.clauses, kind)):
        group = [*run]
        if variables := [each for each in group if isinstance(each, Binder)]:
            notation = _introduce(variables, prose, notation)
        elif lets := [each for each in group if isinstance(each, Let)]:
            notation = abbreviate(lets, prose, notation)
        elif assumptions := [each for each in group if isinstance(each, Assume)]:
            _suppose(assumptions, prose, notation)
        else:
            claims = [notation.claim(each.formula) for each in group if isinstance(each, Claim)]
            prose.say("Then" if index else "We have")
            if len(statement.claims) == 1:
                prose.show(Display(Math(claims[0] + ".")))
            else:
                prose.show(_clauses((f"({_roman(next(numbers))})" for _ in claims), claims))
    if statement.kind == "sort":
        parts = [Math(notation.tex(binder.variable)) for binder in statement.binders]
        made = by_name(statement.name, [notation.variable(b.name) for b in statement.binders], None)
        prose.say("Then ", Math(made.tex), " is ", _article(_noun(statement.name, False), False))
        prose.say(". Each is of this form, and determines ", listed(parts), ".")
    if statement.decreasing:
        prose.say("The recursion is on ", Math(notation.tex(statement.decreasing)), ".")
    return prose.done(), notation


def _sort_words(sort: Sort, plural: bool) -> str:
    if sort.name in sorts.VARIABLES:
        return f"{_noun('value', plural)} of sort {sort.name}"
    if sort.name == "Function":
        *given, result = (_sort_words(arg, True) for arg in sort.args)
        return f"{_noun(sort.name, plural)} from {' and '.join(given)} to {result}"
    if sort.name in ("List", "Set"):
        return f"{_noun(sort.name, plural)} of {_sort_words(sort.args[0], True)}"
    inside = f" ({', '.join(_sort_words(arg, False) for arg in sort.args)})" if sort.args else ""
    return _noun(sort.name, plural) + inside


def with_parameters(parameters: Sequence[tuple[str, Sort]], notation: Notation) -> Notation:
    fields = frozenset(name for name, sort in parameters if sort.name in ("Prime", "PrimePower"))
    bound = {name: sorts.base(sort) for name, sort in parameters}
    return replace(notation, bound=bound, fields=fields)


def definition_blocks(definition: terms.Definition, notation: Notation) -> list[Block]:
    notation = with_parameters(definition.parameters, notation)
    groups = []
    for sort, run in itertools.groupby(definition.parameters, lambda pair: pair[1]):
        names = [notation.variable(name).tex for name, _ in run]
        plural = len(names) > 1
        groups.append([_article(_sort_words(sort, plural), plural), " ", Math(", ".join(names))])
    body = definition.body
    variables = [notation.variable(name) for name, _ in definition.parameters]
    head = by_name(definition.name, variables, body.sort)
    prose = Prose()
    prose.say(["For ", listed(groups), ", "] if groups else "")
    if body.sort == sorts.BOOL:
        prose.say(Math(head.tex), " just when" if head.level == Level.PREDICATE else " means that")
        prose.show(Display(Math(notation.claim(body) + ".")))
    else:
        prose.say("put" if groups else "Put")
        prose.show(Display(Math(f"{head.tex} = {notation.right_side(body)}.")))
    return prose.done()
