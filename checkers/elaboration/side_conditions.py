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


def _conditions(term: Term) -> Iterator[Term]:
    if not isinstance(term, Call) or not any(arg.sort in sorts.NUMBERS for arg in term.args):
        return
    meaning = term.choice.meaning
    values = dict(zip(dict(meaning.parameters), term.args, strict=True))
    text = meaning.domain or "true"
    if all(arg.sort in sorts.NUMBERS for arg in term.args):
        text = _USUAL.get(term.name, text)
    if term.name == ">=" and is_call(term.args[0], "best_distance"):  # as B_q(n, d) has it
        text, values = (
            _TABULATED,
            dict(zip("qnd", (*term.args[0].args[:2], term.args[1]), strict=True)),
        )
    if not any(sorts.base(wanted) == sorts.ALPHABET for _, wanted in meaning.parameters):
        yield from (fill(each, **values) for each in text.split(";"))


def _is_plain(link: Term, numbers: set[str]) -> bool:
    """Whether it goes without saying."""
    match link:
        case Call(">=", (Variable(name), Number(0))):
            return name in numbers
    return is_call(link, "<=") and link.args[0] == link.args[1]
