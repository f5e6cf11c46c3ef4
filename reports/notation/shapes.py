"""Facts about lengths and alphabets: which they are, and how a textbook says them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from codelemma._core.checkers.elaboration.terms import Aggregate, Call, Fold, Term
from codelemma._core.checkers.elaboration.traversal import is_call, walk
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.reports.maths.tree import text
from codelemma._core.reports.notation.phrases import Level, Phrase

_SIZES = ("length", "height", "width", "alphabet", "alphabet_size")
_SPACES = ("words", "matrices", "GF", "alphabet")
_VOWEL_SOUND = re.compile(r"[\[( ]*(?:[aefhilmnorsxAEFHILMNORSX](?![a-z])|8|1[18](?!\d))")


def is_bookkeeping(fact: Term) -> bool:
    """Whether it only says how long something is, or over which alphabet."""
    match fact:
        case Call("=", sides):
            return any(is_call(side, *_SIZES) for side in sides) and not any(
                is_call(part, "dim", "rank", "size", "weight") for part in walk(fact)
            )
        case Aggregate(Fold.ALL, body):
            return is_bookkeeping(body)
        case Call("in", [_, space]):
            return is_call(space, *_SPACES)
        case Call("is_field", [symbols]):
            return symbols.sort == sorts.ALPHABET
    return False


def article(tex: str) -> str:
    return "an" if _VOWEL_SOUND.match(tex) else "a"


@dataclass(frozen=True)
class Shape:
    """Several facts about one `subject`. `values` has each measure's sign and value."""

    subject: Term
    facts: tuple[Term, ...]
    values: dict[str, tuple[str, Term]]

    @property
    def is_code(self) -> bool:
        return "dim" in self.values or "size" in self.values

    def noun(self, phrase: Callable[[Term], Phrase]) -> str:
        """`a [7, 4] code over F`, `a 3 × 7 matrix`, or for the rest `length 7 over F`."""
        shown = {
            name: (r"{\ge} " if sign == ">=" else "") + phrase(value).at(Level.OPERATION)
            for name, (sign, value) in self.values.items()
        }
        over = ""
        if "alphabet" in shown:
            symbols = self.values["alphabet"][1]
            over = text(" over ") + shown["alphabet"]
            if is_call(symbols, "alphabet") and symbols.args[0].sort not in sorts.NUMBERS:
                over = text(" over the alphabet of ") + phrase(symbols.args[0]).at(Level.SCRIPTED)
        if "height" in shown:
            sides = (
                phrase(self.values[name][1]).at(Level.SCRIPTED) for name in ("height", "width")
            )
            numbers, noun = r" \times ".join(sides), " matrix"
        elif self.is_code:
            slots = ", ".join(shown[n] for n in ("length", "dim", "size", "distance") if n in shown)
            numbers, noun = f"[{slots}]" if "dim" in shown else f"({slots})", " code"
        else:
            return text("length ") + shown["length"] + over
        return text(f"{article(numbers)} ") + numbers + text(noun) + over

    def said(self, phrase: Callable[[Term], Phrase]) -> Phrase:
        verb = " is " if self.is_code or "height" in self.values else " has "
        subject = phrase(self.subject).at(Level.SCRIPTED)
        return Phrase(subject + text(verb) + self.noun(phrase), Level.PREDICATE)


def _measured(fact: Term) -> tuple[Term, str, str, Term] | None:
    """The subject, the measure, the sign and the value."""
    match fact:
        case Call("has_distance", [subject, value]):
            return subject, "distance", ">=", value
        case Call("=", [Call("min_distance", [subject]), value]):
            return subject, "distance", "=", value
        case Call("=" | ">=" as sign, [Call("dim" | "size" as name, [subject]), value]):
            return (subject, name, sign, value) if subject.sort == sorts.CODE else None
        case Call(
            "=", [Call("length" | "height" | "width" | "alphabet" as name, [subject]), value]
        ):
            return subject, name, "=", value
    return None


def _is_simple(term: Term) -> bool:
    return not term.args or is_call(term, "+", "-")


def _shape(subject: Term, facts: Sequence[Term]) -> Shape | None:
    found: dict[str, tuple[Term, str, Term]] = {}
    for fact in facts:
        if (measured := _measured(fact)) and measured[0] == subject:
            found.setdefault(measured[1], (fact, *measured[2:]))
    size = next((name for name in ("dim", "size") if name in found), None)
    optional: tuple[str, ...] = ()
    needed = ("length", "alphabet")
    if subject.sort == sorts.MATRIX:
        needed, optional = ("height", "width"), ("alphabet",)
    elif size:
        needed, optional = ("length", size), ("distance", "alphabet")
    if not found.keys() >= {*needed}:
        return None
    if "alphabet" in needed and not all(map(_is_simple, walk(found["length"][2]))):
        return None  # in `has length mn over F`, mn would pass for a word
    used = {name: found[name] for name in (*needed, *optional) if name in found}
    linear = [
        f for f in facts if "dim" in used and is_call(f, "is_linear") and f.args == (subject,)
    ]
    stated = (*(fact for fact, *_ in used.values()), *linear)
    return Shape(subject, stated, {name: each[1:] for name, each in used.items()})


def gathered(facts: Sequence[Term]) -> list[Term | Shape]:
    """The facts, with those of one shape together at the place of the first."""
    subjects = dict.fromkeys(measured[0] for measured in map(_measured, facts) if measured)
    shapes = [shape for subject in subjects if (shape := _shape(subject, facts))]
    parts: list[Term | Shape] = []
    for fact in facts:
        shape = next((each for each in shapes if fact in each.facts), None)
        if shape is None or shape not in parts:
            parts.append(shape or fact)
    return parts
