"""What is taken for granted of a number that a conjecture does not declare."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from codelemma._core.checkers.elaboration.construction import conjunction
from codelemma._core.checkers.elaboration.schemas import fill
from codelemma._core.checkers.elaboration.terms import Aggregate, Call, Number, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, operands, walk
from codelemma._core.checkers.vocabulary import sorts

_TABULATED = "q >= 2; 1 <= d <= n"
# Where textbooks use a term, if that is not its whole domain, or the vocabulary does not say.
_USUAL = {
    **{"A": _TABULATED, "ball": "q >= 2", "hamming": "r >= 2", "simplex": "r >= 2"},
    **{"reed_muller": "r <= m", "repetition": "n >= 1; q >= 2", "/": "y != 0", "mod": "m != 0"},
}


def field_orders(parts: Iterable[Term]) -> set[str]:
    """The variables that stand where a prime power is needed."""
    return {
        arg.name
        for part in parts
        if isinstance(part, Call)
        for arg, (_, wanted) in zip(part.args, part.choice.meaning.parameters, strict=True)
        if isinstance(arg, Variable) and wanted.name in ("PrimePower", "Field")
    }


def side_conditions(terms: Iterable[Term], numbers: set[str], known: set[str]) -> Iterator[Term]:
    """The conditions on these numbers that mention only `known` names."""
    for term in terms:
        parts = [*walk(term)]
        bound = {each.name for p in parts if isinstance(p, Aggregate) for each in p.generators}
        for condition in (condition for part in parts for condition in _conditions(part)):
            kept = [
                link
                for link in operands(condition)
                if link.free_names & numbers and link.free_names <= known - bound
                if not _is_plain(link, numbers)
            ]
            if kept:
                yield conjunction(kept)


def _conditions(term: Term) -> list[Term]:
    match term:
        case Call(">=", (Call("best_distance", (q, n, _)), d)):  # as B_q(n, d) has it
            text, values = _TABULATED, {"q": q, "n": n, "d": d}
        case Call(name, args) if name == "at" or all(arg.sort in sorts.NUMBERS for arg in args):
            meaning = term.choice.meaning
            if any(sorts.base(wanted) == sorts.ALPHABET for _, wanted in meaning.parameters):
                return []
            text = _USUAL.get(name, meaning.domain or "true")
            values = dict(zip(dict(meaning.parameters), args, strict=True))
        case _:
            return []
    return [fill(each, **values) for each in text.split(";")]


def _is_plain(link: Term, numbers: set[str]) -> bool:
    """Whether it goes without saying."""
    match link:
        case Call(">=", (Variable(name), Number(0))):
            return name in numbers
        case Call("!=", (Call("+" | "^" | "factorial" | "ball"), Number(0))):
            return True
    return is_call(link, "<=") and link.args[0] == link.args[1]
