"""Says what each symbol means, once, just before a report first uses it."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.construction import map_parts
from codelemma._core.checkers.elaboration.terms import Call, Definition, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, walk
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.source_texts import citations
from codelemma._core.reports.kinds.term_maths import definition_of, term_math
from codelemma._core.reports.notation.prose import Prose, lead, runs_in, sentences, worded
from codelemma._core.reports.notation.statements import (
    definition_blocks,
    definition_head,
    with_parameters,
)
from codelemma._core.reports.notation.titles import running_on, title_text, typeset
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import library

# A reader of a first course knows these, or has them from the conventions on the first page.
_FAMILIAR = frozenset(
    {"floor", "ceil", "abs", "min", "max", "sqrt", "log", "binom", "factorial", "gcd", "lcm"}
    | {"divides", "is_prime", "is_prime_power", "is_integer", "size", "length", "dim", "in", "of"}
    | {"union", "intersection", "difference", "is_subset", "GF", "alphabet", "words", "zero"}
    | {"one", "transpose", "rank", "det", "degree", "inverse", "is_monic", "is_field", "is_linear"}
    | {"row", "column", "rows", "columns", "height", "width", "set", "list", "word", "matrix"}
)
_NOUN_PHRASE = re.compile(r"(?:The|An?|All|How many) ")
_ORDER = re.compile(r"(?:Add|Apply|Decode|Delete|Keep|Multiply|Put|Replace|Swap) ")
# A sum of ones is a count, which its description says better.
_SHOWN_AS_A_FORMULA = re.compile(r"(?:sum|prod)\((?!1 for)")


@dataclass
class Explained:
    """`entries` are definitions with a heading of their own; `sentences` has all the rest."""

    entries: list[doc.Block] = field(default_factory=list)
    sentences: list[doc.Text] = field(default_factory=list)

    def paragraphs(self) -> list[doc.Block]:
        return sentences(lead("Notation"), self.text()) if self.sentences else []

    def text(self) -> list[doc.Text]:
        """Short sentences that start alike run on, as in `Write a for A, and b for B`."""
        found: list[doc.Text] = []
        for runs_on, run in itertools.groupby(map(doc.inlines, self.sentences), _can_run_on):
            if runs_on:
                *others, last = [parts[1:-1] for parts in run]
                found.append(["Write ", doc.separated(others, ", "), ", and " * bool(others)])
                found.append([last, ". "])
            else:
                found += run
        return found


def _can_run_on(parts: list[doc.Inline]) -> bool:
    is_short = all(runs_in(part) for part in parts if isinstance(part, doc.Math))
    return (
        parts[0] == "Write "
        and is_short
        and not re.search("[,:;]", "".join(p for p in parts if isinstance(p, str)))
    )


@dataclass
class Glossary:
    """`known` is what has been explained so far. `in_full`, all that is defined has its formula."""

    in_full: bool = False
    known: set[Meaning | Definition | doc.Math] = field(default_factory=set)

    def copy(self) -> Glossary:
        """For a part that a reader may skip, and on which the rest must not depend."""
        return Glossary(self.in_full, {*self.known})

    def explain(self, used: Iterable[Meaning | Definition]) -> Explained:
        found = Explained()
        self._add(used, found)
        return found

    def _add(self, used: Iterable[Meaning | Definition], found: Explained) -> None:
        for each in [*used]:
            if each in self.known:
                continue
            self.known.add(each)
            notation, own = Notation(), Explained()
            if isinstance(each, Meaning):
                own.sentences += self._term(each, notation)
            elif _in_library(each) and not each.sources:
                own.sentences.append(_defined(each, notation, self.in_full))
            else:
                own.entries.append(definition_entry(each, notation))
            self._add(notation.used, found)
            if own.entries:
                found.entries += [*found.paragraphs(), *own.entries]
                found.sentences = []
            found.sentences += own.sentences

    def _term(self, term: Meaning, notation: Notation) -> list[doc.Text]:
        head = term_math(term)
        if term.name in _FAMILIAR or head in self.known:
            return []
        self.known.add(head)
        where: doc.Text = ""
        if _SHOWN_AS_A_FORMULA.match(term.definition or ""):
            body, notation = definition_of(term, notation)
            head, where = _equation(head.tex, body, notation)
        description = term.description.partition(". ")[0]  # the rest is about odd cases
        return [[_meaning(head, description, term.result == sorts.BOOL), where, ". "]]


def _in_library(definition: Definition) -> bool:
    return library().scope.definition(definition.name) == definition


def _meaning(head: doc.Math, description: str, is_predicate: bool) -> doc.Text:
    words = typeset(running_on(description))
    if is_predicate:
        return ["We say that " if worded(head)[1:] else "Write ", head, " when ", words]
    if _NOUN_PHRASE.match(description):
        return ["Write ", head, " for ", words]
    return (
        ["To get ", head, ", ", words]
        if _ORDER.match(description)
        else ["Here ", head, " is ", words]
    )


def _equation(head: str, body: Term, notation: Notation) -> tuple[doc.Math, doc.Text]:
    """With n for the length of the one code or word in it, and the words that say so."""
    lengths = {part for part in walk(body) if is_call(part, "length")}
    names = {*notation.bound, *(part.name for part in walk(body) if isinstance(part, Variable))}
    where: doc.Text = ""
    match [*lengths]:
        case [Call(_, [Variable(name)]) as length] if name in notation.bound and "n" not in names:

            def named(term: Term) -> Term:
                return Variable("n", sorts.INT) if term == length else map_parts(term, named)

            body = named(body)
            where = doc.marked_up(f", where $n$ is the length of ${notation.variable(name).tex}$")
    return doc.Math(f"{head} = {notation.right_side(body)}"), where


def _defined(definition: Definition, notation: Notation, in_full: bool) -> doc.Text:
    notation = with_parameters(definition.parameters, notation)
    head, body = definition_head(definition, notation).tex, definition.body
    title = definition.title or ""
    if body.sort == sorts.BOOL:
        formula: doc.Text = [": that is, ", doc.Math(notation.claim(body))] if in_full else ""
        return [_meaning(doc.Math(head), title, True), formula, ". "]
    if body.sort not in sorts.NUMBERS and not in_full and _NOUN_PHRASE.match(title):
        return [_meaning(doc.Math(head), title, False), ". "]
    equation, where = _equation(head, body, notation)
    if _NOUN_PHRASE.match(title):
        return [_meaning(equation, title, False), where, ". "]
    return ["Put ", equation, " (", typeset(running_on(title)), ")", where, ". "]


def definition_entry(definition: Definition, notation: Notation) -> doc.Entry:
    in_library, prose = _in_library(definition), Prose()
    if definition.sources:
        prose.show(doc.Paragraph(doc.Styled("quiet", citations(definition.sources))))
    prose.say(title_text(" ".join(definition.notes), in_library))
    title = title_text(definition.title, in_library)
    return doc.Entry("Definition", title, definition_blocks(definition, notation), prose.done())
