"""Reading one [[question]] of a sheet."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from codelemma._core.checkers.elaboration import elaborator
from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.clauses import elaborate_clauses
from codelemma._core.checkers.elaboration.construction import conjunction
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression, parse_settings, parse_statement
from codelemma._core.checkers.syntax.tree import Sort, Source
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import Sorts
from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.answer_kinds import (
    ALONE,
    OR_NONE,
    Blank,
    KindName,
    kind_of,
    parse_blanks,
)
from codelemma.grading.answers.answer_reader import read_answer
from codelemma.grading.answers.denials import read_denial
from codelemma.grading.answers.form import AnswerBox
from codelemma.grading.sheets import statement_questions
from codelemma.grading.sheets.givens import Givens
from codelemma.grading.sheets.posed_statements import needed_givens
from codelemma.grading.sheets.sheet import Criterion, Question, Wording
from codelemma.grading.sheets.toml_tables import TomlTable
from codelemma.inputs import symbols

Askers = Mapping[str, Sequence[Question]]  # for a name, the questions whose answer has it

_KEYS = (
    *("id", "points", "field", "modulus", "given", "ask", "show", "answer", "accept", "rubric"),
    *("model", "explain", "follow_if", "allow", "largest_step", "background", "source", "warn"),
)
_SORTS = {str(kind): kind.sort for kind in Kind if kind not in (Kind.MEMBER, Kind.SORTED)}
_ID = re.compile(r"[^\W_][\w .()-]{0,39}")
_PLACEHOLDER = re.compile(r"\{\{ +((?:[^{}]|\{[^{}]*\})+?) +\}\}|\{\{([^\W\d]\w*'*)\}\}")
_WORD = re.compile(r"[^\W\d]\w*'*")


def field_of(entries: TomlTable, default: Alphabet) -> Alphabet:
    order, modulus = entries.number("field", whole=True), entries.text("modulus") or None
    if order is None and modulus is None:
        return default
    with entries.blamed("modulus" if modulus else "field"):
        return symbols(default.order if order is None else int(order), modulus, need_field=False)


def clauses_of(entries: TomlTable, key: str) -> tuple[tree.Clause, ...]:
    return parse_statement(entries.text(key), entries.file, entries.first_line(key)).clauses


def wording_of(entries: TomlTable, key: str, scope: Scope, bound: Sorts) -> Wording:
    text = entries.text(key).strip()
    parts: list[str | Term] = []
    position = 0
    for found in _PLACEHOLDER.finditer(text):
        if found[2] and found[2] not in bound:
            continue  # braces of LaTeX
        line = entries.first_line(key) + text.count("\n", 0, found.start())
        expr = parse_expression(found[1] or found[2], entries.file, line)
        parts += [text[position : found.start()], elaborator.elaborate(expr, scope, bound)]
        position = found.end()
    return tuple(part for part in (*parts, text[position:]) if part != "")


def read_question(
    entries: TomlTable, number: str, scope: Scope, shared: Givens, earlier: Askers
) -> Question:
    entries.require_keys(_KEYS)
    label = entries.text("id").strip() or number
    if not _ID.fullmatch(label) or label.lower() in ("student", "total"):
        raise entries.refusal("id", f"An id is a short label such as 1 or 2b; {shown(label)} came.")
    try:
        return _Reader(entries, scope, shared, earlier).question(label)
    except InputError as error:
        error.message = f"Question {label}: {error.message}"
        error.place = error.place if error.place and error.place.line else entries.place()
        raise


class _Reader:
    def __init__(self, entries: TomlTable, scope: Scope, shared: Givens, earlier: Askers) -> None:
        self.entries, self.scope, self.shared, self.earlier = entries, scope, shared, earlier
        self.over = field_of(entries, shared.over)
        self.clauses = clauses_of(entries, "given")

    def question(self, label: str) -> Question:
        entries = self.entries
        entries.text("ask", required=True)
        blanks, declared = self.blanks()
        statement = None
        if blanks[0].kind.name in ALONE:
            statement, self.clauses = statement_questions.read(
                entries, self.clauses, blanks[0], self.scope
            )
        sources = {} if statement else self.borrowed(blanks)
        borrowed = {name: question.answer_sorts[name] for name, question in sources.items()}
        givens = Givens(self.clauses, self.scope, self.over, self.shared, borrowed)
        for blank in blanks:
            if blank.name in givens.sorts and blank.kind.name not in ALONE:
                raise entries.refusal("answer", f"`{blank.name}` is given. Choose another name.")
        ask = wording_of(entries, "ask", self.scope, givens.sorts)
        if givens.roots_of(*(part for part in ask if not isinstance(part, str))) & givens.borrowed:
            raise entries.refusal("ask", "This would print an earlier answer on the sheet.")
        points = entries.number("points")
        question = Question(
            AnswerBox(label, blanks, self.over, entries.text("ask")),
            Fraction(1) if points is None else points,
            entries.place(),
            givens,
            ask,
            statement=statement,
            model=entries.text("model").strip() or None,
            show=self.show(givens),
            follows={name: question.id for name, question in sources.items()},
            source=self.source(),
            warns=entries.flag("warn", default=True),
        )
        bound = givens.sorts
        if blanks[0].kind.name in ALONE:
            question = statement_questions.completed(question, entries, self.scope)
            question = self.with_milestones(question)
        else:
            bound = {**bound, **question.answer_sorts}
            question = self.judged(question, declared, bound)
        explain = wording_of(entries, "explain", self.scope, bound)
        return replace(question, explain=explain, is_varied=self.is_varied(question, sources))

    def blanks(self) -> tuple[tuple[Blank, ...], tuple[tree.Clause, ...]]:
        """The parts of the answer, which may also be declared as variables of a theorem are."""
        text = self.entries.text("answer", required=True).strip()
        with self.entries.blamed("answer"):
            try:
                return parse_blanks(text), ()
            except InputError:
                with suppress(InputError):
                    declared, count = re.subn(rf"{OR_NONE}$", "", text)
                    clauses = parse_statement(f"for {declared}").clauses
                    if len(binders := _binders_of_a_sort(clauses)) == len(clauses):
                        kinds = {each.name: kind_of(_SORTS[each.kind]) for each in binders}
                        blanks = (Blank(n, replace(k, or_none=count > 0)) for n, k in kinds.items())
                        return tuple(blanks), clauses
                raise

    def borrowed(self, blanks: Iterable[Blank]) -> dict[str, Question]:
        """The earlier answers whose names this question uses and does not define."""
        texts = [self.entries.text(key) for key in ("given", "accept", "model", "follow_if")]
        texts += [line.text("accept") for line in self.entries.tables("rubric")]
        code = re.sub(r'"[^"\n]*"|#.*', "", "\n".join(texts))
        own = {blank.name for blank in blanks} | self.shared.sorts.keys()
        own |= {clause.name for clause in self.clauses if hasattr(clause, "name")}
        for binder in _binders_of_a_sort(self.clauses):
            own |= {slot.name for slot in binder.slots if isinstance(slot, tree.Name)}
        own |= set(_WORD.findall(" ".join(re.findall(r"\bfor\b([\w', ]*?)\bin\b", code))))
        used, called = set(_WORD.findall(code)) - own, set(re.findall(r"(\w+)\(", code))
        callable_kinds = (KindName.POLYNOMIAL, KindName.PERMUTATION)
        sources = {
            name: question
            for name in sorted(used)
            for question in self.earlier.get(name, ())
            for blank in question.slot.blanks
            if blank.name == name and (name not in called or blank.kind.name in callable_kinds)
        }
        return dict(sorted(sources.items(), key=lambda pair: pair[1].place.line))

    def formula(self, entries: TomlTable, key: str, bound: Sorts) -> Term:
        text = re.sub(r"^\s*claim\b", "", entries.text(key, required=True))
        expr = parse_expression(text, entries.file, entries.first_line(key))
        return elaborator.elaborate_formula(expr, self.scope, bound)

    def judged(self, question: Question, declared: Sequence[tree.Clause], bound: Sorts) -> Question:
        entries = self.entries
        for key in {"allow", "largest_step", "background"} & entries.table.keys():
            raise entries.refusal(key, f"`{key}` is for an answer of kind Proof.")
        rubric = tuple(self.criterion(line, bound) for line in entries.tables("rubric"))
        conditions = self.conditions(declared, question.givens.sorts)
        earned = sum((criterion.points for criterion in rubric), Fraction(0))
        points = earned if rubric and "points" not in entries.table else question.points
        if "accept" in entries.table or not (rubric or conditions):
            conditions.append(self.formula(entries, "accept", bound))
        elif rubric and earned != points:
            raise entries.refusal("points", "With no `accept`, the rubric must add up to `points`.")
        else:
            conditions += [criterion.formula for criterion in rubric]
        if earned > points:
            raise entries.refusal("points", "The rubric adds up to more than `points`.")
        accept = conjunction(conditions)
        for name in question.answer_sorts.keys() - accept.free_names:
            raise entries.refusal("accept", f"`accept` says nothing of the answer `{name}`.")
        guard = self.formula(entries, "follow_if", bound) if "follow_if" in entries.table else None
        model = (question.model and self.model(question)) or {}
        return replace(
            question,
            points=points,
            accept=accept,
            rubric=rubric,
            model_terms=model,
            follow_if=guard,
        )

    def with_milestones(self, question: Question) -> Question:
        """The rubric of a proof is about the variables of its statement."""
        if not (question.statement and (lines := self.entries.tables("rubric"))):
            return question
        bound = needed_givens(question.statement, question.givens)
        home = self.scope.owner(question.statement.name) or self.scope
        elaborate_clauses(question.statement.clauses, home, bound)
        rubric = tuple(self.criterion(line, bound) for line in lines)
        if sum(each.points for each in rubric) > question.points:
            raise self.entries.refusal("points", "The rubric adds up to more than `points`.")
        return replace(question, rubric=rubric)

    def conditions(self, declared: Sequence[tree.Clause], given: Sorts) -> list[Term]:
        """What `C: [7, 4, 3]_2 code` asks of the answer."""
        with self.entries.blamed("answer"):
            clauses = elaborate_clauses(declared, self.scope, dict(given))
        binders = [clause for clause in clauses if isinstance(clause, Binder)]
        for name in (name for binder in binders for name in binder.new):
            raise self.entries.refusal("answer", f"`{name}` has no value. Put it in `given`.")
        return [condition for binder in binders for condition in binder.conditions]

    def criterion(self, line: TomlTable, bound: Sorts) -> Criterion:
        line.require_keys(("points", "accept", "name"))
        points, formula = line.number("points"), self.formula(line, "accept", bound)
        return Criterion(Fraction(1) if points is None else points, formula, line.text("name"))

    def model(self, question: Question) -> dict[str, Term] | None:
        """An expression for each part, or None if the model is typed as a student would."""
        text, wanted = self.entries.text("model"), question.answer_sorts
        where = self.entries.file, self.entries.first_line("model")
        try:
            if len(wanted) > 1 or re.match(r"\s*\w+'*\s*=", text):
                parts = {each.name: each.value for each in parse_settings(text, where[0])}
            else:
                parts = dict.fromkeys(wanted, parse_expression(text, *where))
        except InputError:
            return None
        try:
            with self.entries.blamed("model"):
                typed = {
                    n: elaborator.elaborate(e, self.scope, question.givens.sorts)
                    for n, e in parts.items()
                }
        except InputError:
            calls = any(isinstance(e, tree.Apply) and e.name.isidentifier() for e in parts.values())
            if calls and not _is_readable(text, question):
                raise
            return None
        if typed.keys() == wanted.keys() and all(_suits(typed[n].sort, wanted[n]) for n in wanted):
            return typed
        return None

    def show(self, givens: Givens) -> tuple[str, ...] | None:
        names = self.entries.names("show")
        for name in names or ():
            if name not in givens.sorts or givens.roots[name] & givens.borrowed:
                raise elaborator.unknown("given", name, givens.sorts, self.entries.place("show"))
        return names

    def source(self) -> Source | None:
        words = self.entries.text("source").split()
        if words and len(words) != 3:
            raise self.entries.refusal("source", "`source` has three words: KEY KIND REF.")
        return Source(*words) if words else None

    def is_varied(self, question: Question, sources: dict[str, Question]) -> bool:
        givens = question.givens
        words = set(_WORD.findall(str(list(self.entries.table.values())).replace("\\n", " ")))
        words |= {word.rstrip("'") for word in words}
        roots = {root for word in words for root in givens.roots.get(word, ())}
        followed = any(earlier.is_varied for earlier in sources.values())
        return bool(givens.drawn or roots - givens.borrowed or followed)


def _is_readable(text: str, question: Question) -> bool:
    """Whether a student could have typed it."""
    with suppress(InputError):
        is_denial = question.slot.may_be_none and read_denial(text)
        slot = question.slot
        return bool(is_denial or read_answer(text, slot.blanks, slot.alphabet, slot.ask))
    return False


def _binders_of_a_sort(clauses: Iterable[tree.Clause]) -> list[tree.Binder]:
    return [each for each in clauses if isinstance(each, tree.Binder) and each.kind in _SORTS]


def _suits(actual: Sort, wanted: Sort) -> bool:
    if wanted.name in ("List", "Set") and (members := sorts.member_sort(actual)):
        return _suits(members, wanted.args[0])
    return sorts.fits(actual, wanted) or {actual, wanted} <= {*sorts.NUMBERS}
