"""A question's conditions in words for a student, with nothing that the question has not told."""

from __future__ import annotations

import re
from functools import lru_cache

from codelemma._core.checkers.elaboration import terms
from codelemma._core.checkers.elaboration.terms import Call, Logic, Number, Term, Text, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma.grading.answers.scalars import SPELLED
from codelemma.grading.sheets.sheet import Criterion, Question

MEASURES = {
    **{"weight": "weight", "length": "length", "dim": "dimension", "rank": "rank"},
    **{"size": "number of members", "degree": "degree", "distance": "distance", "order": "order"},
    **{"height": "number of rows", "width": "number of columns", "det": "determinant"},
    **{"min_distance": "minimum distance", "covering_radius": "covering radius"},
    **{"min_weight": "minimum weight", "alphabet_size": "size of the alphabet", "trace": "trace"},
    **{"leading_coefficient": "leading coefficient", "burst_length": "burst length"},
}
# What the first argument is, where the name of the term does not say it in English.
_PROPERTIES = {
    **{"is_mds": "MDS", "is_self_dual": "self-dual", "is_prime_power": "a prime power"},
    **{"is_standard_form": "in standard form", "is_standard_check_form": "in standard form"},
    **{"is_integer": "a whole number", "is_ideal": "an ideal", "is_coset_leader": "a coset leader"},
    **{"is_check_matrix": "a parity-check matrix of the code", "is_field": "a field"},
    **{"is_generator_matrix": "a generator matrix of the code", "divides": "a divisor"},
    **{"is_slepian_array": "a standard array", "is_syndrome_table": "a syndrome table"},
    **{f"is_{each}": each for each in ("linear", "cyclic", "perfect", "prime", "primitive")},
    **{"is_irreducible": "irreducible", "is_monic": "monic"},
    **dict.fromkeys(
        ("equivalent", "monomially_equivalent", "permutation_equivalent"),
        "equivalent to the other code",
    ),
}
_LITERALS = ("word", "matrix", "code", "polynomial", "element")
_OPERATORS = {"+", "-", "*", "/", "^", "neg", "at", "of", "mod", "in", *terms.RELATIONS}


def _tight(text: str) -> str:
    return re.sub(r"(?<!\d)\s|\s(?!\d)|[{}*]|\\[a-zA-Z]+", "", text)


def is_told(term: Term, question: Question, bound: frozenset[str] = frozenset()) -> bool:
    """Whether it has a printed form, in which each name and value is one that the student has."""
    ask = question.slot.ask
    match term:
        case Variable(name):
            is_known = name in bound or name in question.answer_sorts or name in question.follows
            return is_known or bool(re.search(rf"(?<![\w']){re.escape(name)}(?![\w'])", ask))
        case Number(value):
            spelled = SPELLED[value] if isinstance(value, int) and value <= 10 else value
            return bool(re.search(rf"(?i)(?<![\d.]){value}(?!\d)|\b{spelled}\b", ask))
        case Call(name, [Text(written), _]) if name in _LITERALS:
            is_plain = re.fullmatch(r"[\dax +*^-]{2,}", written) and not re.search(
                r"\^(?!\d)", written
            )
            whole = rf"(?<![\d+^-]){re.escape(_tight(written))}(?![\d+^-])"
            return bool(is_plain and re.search(whole, _tight(ask)))
        case Call(name, args) if name in _OPERATORS or term.choice.meaning.latex:
            parts = (arg for arg in args if not (bound and arg == terms.ZERO))
            return all(is_told(part, question, bound) for part in parts)
    return False


@lru_cache(maxsize=256)
def printed(term: Term) -> str:
    """The term as mathematics in plain text, with its elements written as in the question."""
    # The typesetter is slow to load, and most marking never needs it.
    from codelemma._core.reports.backends.terminal import one_line
    from codelemma._core.reports.document import Math
    from codelemma._core.reports.notation.literals import powers
    from codelemma._core.reports.notation.phrases import Level, Phrase
    from codelemma._core.reports.notation.typesetter import Notation

    class AsWritten(Notation):
        def phrase(self, expr: Term) -> Phrase:
            match expr:
                case Call("element" | "polynomial" | "word", [Text(written), _]):
                    level = Level.ATOM if written.isalnum() else Level.SUM
                    return Phrase(powers(written), level, expr.sort)
            return super().phrase(expr)

    return one_line(Math(AsWritten(dict(term.free)).tex(term)))


def subject(term: Term, question: Question) -> str | None:
    """What to call something that rests on the answer."""
    if question.is_answer(term):
        return str(term) if question.slot.blanks[1:] else "your answer"
    if is_call(term, "span", "kernel", "code", "cyclic_code") and question.is_answer(term.args[-1]):
        verb = "checks" if term.name == "kernel" else "gives"
        return f"the code that {subject(term.args[-1], question)} {verb}"
    is_theirs = term.free_names & question.answer_sorts.keys()
    return printed(term) if is_theirs and is_told(term, question) else None


def quantity(term: Term, question: Question) -> str | None:
    """What to call the value of a term, as in "the rank of your answer"."""
    if isinstance(term, Call) and term.name in MEASURES and len(term.args) == 1:
        whose = subject(term.args[0], question)
        return whose and f"the {MEASURES[term.name]} of {whose}"
    return subject(term, question)


def property_of(formula: Term, question: Question) -> tuple[str, str] | None:
    """What the formula is about, and what it says that this is."""
    what = _PROPERTIES.get(formula.name) if isinstance(formula, Call) else None
    if is_call(formula, "in") and formula.args[1].sort.name == "Code":
        what = "a codeword"
    whose = what and subject(formula.args[0], question)
    return (whose, what) if whose and what else None


@lru_cache(maxsize=256)
def criterion_name(criterion: Criterion, question: Question) -> str:
    """The author's name for a line of the rubric without its markup, or else what it is about."""
    if criterion.name:
        from codelemma._core.reports.backends.terminal import one_line
        from codelemma._core.reports.notation.markup import read_markup

        paragraphs = read_markup(criterion.name.replace("\0", "")).paragraphs
        return " ".join(map(one_line, paragraphs)).rstrip(".")
    topics = [_topic(part, question) for part in operands(criterion.formula)]
    if not all(topics):
        return f"condition {question.rubric.index(criterion) + 1}"
    return ", and ".join(dict.fromkeys(filter(None, topics)))


def _topic(formula: Term, question: Question) -> str | None:
    is_denied = is_connective(formula, Logic.NOT)
    if said := property_of(formula.args[0] if is_denied else formula, question):
        return f"{said[0]} is {'not ' * is_denied}{said[1]}"
    for side in formula.args if is_call(formula, *terms.RELATIONS, "in") else ():
        if question.is_answer(side):
            return f"the value of {subject(side, question)}"
        if is_call(side, *MEASURES) and (name := quantity(side, question)):
            return name
    return None
