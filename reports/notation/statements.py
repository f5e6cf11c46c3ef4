"""A statement or a definition in words and formulas: "Let C be an [n, k, d] code over ..."."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration import terms
from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import call, conjunction
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let, Statement
from codelemma._core.checkers.elaboration.terms import Logic, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_connective, operands
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports import document as doc
from codelemma._core.reports.document import Block, Display, Math, Text, listed
from codelemma._core.reports.maths.tree import Unreadable
from codelemma._core.reports.notation.patterns import pattern
from codelemma._core.reports.notation.phrases import Level, Phrase
from codelemma._core.reports.notation.prose import Prose, is_short, runs_in, worded
from codelemma._core.reports.notation.shapes import Shape, article, gathered
from codelemma._core.reports.notation.typesetter import Notation, by_name, defined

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


def _noun(name: str, plural: bool) -> str:
    noun = _NOUNS.get(name) or re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower()
    noun = re.sub("^(slepian|tanner)", lambda found: found[0].title(), noun)
    if not plural:
        return noun
    return re.sub("ix$", "ice", re.sub("y$", "ie", re.sub("ss$", "sse", noun))) + "s"


def _article(following: Text, plural: bool) -> Text:
    first = doc.inlines(following)[0]
    sound = article(first.tex) == "an" if isinstance(first, Math) else str(first)[0] in "aeiou"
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


def _introduce(
    group: Sequence[Binder], least: Mapping[str, int], prose: Prose, notation: Notation
) -> Notation:
    def description(binder: Binder) -> object:
        return binder.kind, binder.slots, binder.sort, least.get(binder.name)

    alike = [[*run] for _, run in itertools.groupby(group, description)]
    for index, run in enumerate(alike):
        outer, plural = notation, len(run) > 1
        for binder in run:
            notation = _declare(binder, notation)
        names = [notation.variable(binder.name).tex for binder in run]
        prose.say("Let " if not index else ", and let " if index == len(alike) - 1 else ", let ")
        if domain := run[0].domain:
            prose.say(Math(f"{', '.join(names)} {outer.ranging(domain)}"))
        elif (bound := least.get(run[0].name, 0)) > 1:
            noun = "integers" if plural else "an integer"
            prose.say(Math(rf"{', '.join(names)} \ge {bound}"), " be ", noun)
        elif bound:
            noun = "positive integers" if plural else "a positive integer"
            prose.say(listed(map(Math, names)), " be ", noun)
        else:
            prose.say(listed(map(Math, names)), " be ", _described(run[0], plural, notation))
    prose.say(". ")
    return notation


def _without_least_values(clauses: Sequence[Clause]) -> tuple[list[Clause], dict[str, int]]:
    """The least value that is assumed of each integer, and the clauses that no longer say it."""
    integers = {c.name for c in clauses if isinstance(c, Binder) and c.kind in (Kind.INT, Kind.NAT)}
    kept: list[Clause] = []
    least: dict[str, int] = {}
    for clause in clauses:
        if not isinstance(clause, Assume) or clause.tacit or clause.label:
            kept.append(clause)
            continue
        rest = []
        for part in operands(clause.formula):
            match part:
                case terms.Call(">=", [Variable(name), terms.Number(int(bound))]) if (
                    bound > 0 and name in integers - least.keys()
                ):
                    least[name] = bound
                case _:
                    rest.append(part)
        kept += [replace(clause, formula=conjunction(rest))] if rest else []
    return kept, least


def _equation(let: Let, notation: Notation) -> tuple[Math, Notation]:
    value = notation.right_side(let.value)
    notation = notation.binding(let.name, let.value.sort)
    return Math(f"{notation.variable(let.name).tex} = {value}"), notation


def abbreviate(lets: Sequence[Let], prose: Prose, notation: Notation) -> Notation:
    equations = []
    for each in lets:
        equation, notation = _equation(each, notation)
        equations.append(equation)
    prose.say("Put ", _series(equations), ". ")
    return notation


def _series(formulas: Sequence[Math]) -> Text:
    """Formulas in a sentence; "and" does not get a line to itself between two displays."""
    if any(map(is_short, formulas[-2:])):
        return listed(formulas)
    return doc.separated(formulas, ", ")


def _suppose(group: Sequence[Assume], prose: Prose, notation: Notation) -> None:
    first = group[0]
    formula = conjunction(each.formula for each in group)
    parts = [*map(Math, notation.conjuncts(formula))]
    parts = parts if parts[1:] else [Math(notation.claim(formula))]
    tacitly: Text = [", ", doc.Styled("emph", "tacitly"), ","] if first.tacit else ""
    prose.say("Suppose", tacitly, " that ")
    if first.label:
        prose.show(Display(Math(notation.claim(first.formula) + "."), label_text(first.label)))
    elif sum(not runs_in(part) for part in parts) > 1:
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


def _conclude(formula: Term, prose: Prose, notation: Notation) -> None:
    """The only claim. It follows `Then`, after which no `if` can stand."""
    is_implication = is_connective(formula, Logic.IMPLIES)
    tex = notation.tex(formula) if is_implication else notation.claim(formula)
    if not is_implication and worded(Math(tex))[1:] and runs_in(Math(tex)):
        prose.say(" ", Math(tex), ".")
    else:
        prose.show(Display(Math(tex + ".")))


def _existence(clauses: Sequence[Clause]) -> tuple[Let, Shape] | None:
    """A code that is named only so that its parameters can be claimed is shown to exist."""
    match clauses:
        case [*earlier, Let(name) as witness, Claim(formula)] if earlier:
            (shape, *others) = gathered(operands(formula))
            if isinstance(shape, Shape) and shape.is_code and not others:
                built_on = {
                    each.name for each in earlier if isinstance(each, Binder) and each.is_code
                }
                is_named = isinstance(shape.subject, Variable) and shape.subject.name == name
                speaks_of_it = any(name in value.free_names for _, value in shape.values.values())
                is_first = not any(isinstance(each, Claim) for each in earlier)
                if is_named and is_first and not (built_on or speaks_of_it):
                    return witness, shape
    return None


def statement_blocks(statement: Statement, notation: Notation) -> tuple[list[Block], Notation]:
    """The statement, and the notation under all its variables."""
    prose, numbers, notation = Prose(), itertools.count(1), replace(notation, is_exact=True)
    clauses, least = _without_least_values(statement.clauses)
    existence = _existence(clauses)

    def kind(clause: Clause) -> object:
        return (clause.tacit, clause.label) if isinstance(clause, Assume) else type(clause)

    for index, (_, run) in enumerate(itertools.groupby(clauses[: -2 if existence else None], kind)):
        group = [*run]
        if variables := [each for each in group if isinstance(each, Binder)]:
            notation = _introduce(variables, least, prose, notation)
        elif lets := [each for each in group if isinstance(each, Let)]:
            notation = abbreviate(lets, prose, notation)
        elif assumptions := [each for each in group if isinstance(each, Assume)]:
            _suppose(assumptions, prose, notation)
        else:
            claims = [each.formula for each in group if isinstance(each, Claim)]
            prose.say("Then" if index else "We have")
            if len(statement.claims) == 1:
                _conclude(claims[0], prose, notation)
            else:
                labels = (f"({_roman(next(numbers))})" for _ in claims)
                prose.show(_clauses(labels, [*map(notation.claim, claims)]))
    if existence:
        witness, shape = existence
        prose.say("Then there is ", Math(shape.noun(notation.phrase)), ", namely ")
        equation, notation = _equation(witness, notation)
        prose.say(equation, ".")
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


def definition_head(definition: terms.Definition, notation: Notation) -> Phrase:
    """The term on its own parameters. A notation that cannot be printed is an error here."""
    try:
        pattern(definition.notation or "x")
    except Unreadable as error:
        message = f"The notation of `{definition.name}` cannot be printed. {error}"
        raise InputError(message, definition.place) from None
    return defined(definition, [notation.variable(name) for name, _ in definition.parameters])


def definition_blocks(definition: terms.Definition, notation: Notation) -> list[Block]:
    notation = with_parameters(definition.parameters, notation)
    groups = []
    for sort, run in itertools.groupby(definition.parameters, lambda pair: pair[1]):
        names = [notation.variable(name).tex for name, _ in run]
        plural = len(names) > 1
        groups.append([_article(_sort_words(sort, plural), plural), " ", Math(", ".join(names))])
    body = definition.body
    head = definition_head(definition, notation)
    prose = Prose()
    prose.say(["For ", listed(groups), ", "] if groups else "")
    if body.sort == sorts.BOOL:
        is_worded = head.level == Level.PREDICATE
        prose.say("we say that " * (is_worded and bool(groups)), Math(head.tex))
        prose.say(" when" if is_worded else " means that")
        prose.show(Display(Math(notation.claim(body) + ".")))
    else:
        prose.say("put" if groups else "Put")
        prose.show(Display(Math(f"{head.tex} = {notation.right_side(body)}.")))
    return prose.done()
