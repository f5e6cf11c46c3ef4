"""What a question asks for, and the names by which a student may call it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from codelemma.grading.answers.answer_kinds import Blank, KindName
from codelemma.grading.answers.cleaning import cleaned, tight

_NOTHING = "(?!)"


@dataclass(frozen=True)
class Quantity:
    """Patterns for the ways to speak of one quantity. In `lead`, ¤ stands for any mathematics."""

    noun: str  # as in `the dimension is 4`
    symbol: str = _NOTHING  # as in `k = 4`
    formula: str = _NOTHING  # as in `2^k = 16`
    unit: str = _NOTHING  # as in `16 codewords`
    lead: str = _NOTHING  # as in `it decodes to 110`
    asked: str = _NOTHING  # how a question asks for it, if not by its noun


_WORDS = r"(?:code[- ]?)?words?"
_OF_A_CODE = r"(?:\([^,]*\)|[A-Z]\w?)?"
_LEAST = r"(?:min(?:imum|imal|\.)?|smallest|least|lowest)"
_NUMBERS = (
    Quantity(
        rf"(?:number|count|amount|no\.) of (?:\w+ )?{_WORDS}|size|cardinality",
        r"M|\|[^|+]+\||#\w+|size\(.*\)",
        r"[q\d]\^(?:k|dim.*)",
        rf"{_WORDS}|vectors|elements",
        r"(?:total|altogether|codewords)(?: is| of| :| =)?",
        rf"many (?:\w+ )?{_WORDS}",
    ),
    Quantity(
        r"distance|dist",
        rf"(?:d|δ|d_?\(?min\)?|d_H|min_distance){_OF_A_CODE}",
        r"wt?_?\(?min\)?",
        lead=rf"{_LEAST} (?:[\w-]+ )?weight(?: .*)?|lightest .*weight(?: is)?",
    ),
    Quantity(r"dimension|dim", rf"k|dim{_OF_A_CODE}"),
    Quantity(r"length", r"n"),
    Quantity(
        r"rate",
        rf"R{_OF_A_CODE}",
        r"k/n|\(\(k\)/\(n\)\)|\(k/n\)",
        r"bits?(?: per|/\w+)",
    ),
    Quantity(
        r"number of (?:[\w-]+ )?errors(?! .*detect)|(?:error[- ])?correct\w+ capa\w+",
        r"t|t_?max|e",
        r"(?:floor)?\(*d-1\)*/2\)*",
        r"(?:errors?|mistakes?|flips|flipped bits)(?!.*detect)",
        r"(?:correct|fix)(?:s|es|ed|ing)?(?: (?:up to|at most|any|all|exactly|always|only))*",
        r"errors(?!.*detect).*correct",
    ),
    Quantity(
        r"number of errors .*detect\w*",
        unit=r"errors?(?!.*correct)",
        lead=r"detect\w*(?: up to| at most)?",
        asked=r"errors(?!.*correct).*detect",
    ),
    Quantity(r"(?:covering )?radius", rf"(?:ρ|rho|R){_OF_A_CODE}"),
    Quantity(r"weight", r"wt?(?:\(.*\))?"),
    Quantity(r"redundancy"),
    Quantity(r"probability", r"P|Pr?\(.*\)|P_\w+"),
)
_QUANTITIES = {
    **dict.fromkeys((KindName.INT, KindName.NAT, KindName.RAT), _NUMBERS),
    KindName.WORD: (
        Quantity(r"syndrome", r"[sSσ](?:\(.*\))?|syn\(.*\)", r"H\*?\w\^[Tt]|\w\*?H\^[Tt]|H\*?\w"),
        Quantity(r"error(?: vector| pattern| word)?|(?:coset )?leader", r"e"),
        Quantity(r"message(?: word| vector)?", r"m|u"),
        Quantity(
            r"code[- ]?word|decoding"
            r"|(?:decoded|corrected|sent|transmitted|nearest|closest)(?: word| one)?",
            r"c|ĉ|c_?hat",
            r"[ryw][-+]e",
            lead=r"(?:decod|correct|flip)\w*(?: [\w¤]+){0,4} (?:to|as|into|gives|get)"
            r"|(?:nearest|closest) to",
            asked=r"^decode|^correct",
        ),
        Quantity(r"received(?: word| vector)?", r"r|y"),
    ),
    KindName.MATRIX: (
        Quantity(r"(?:parity[- ])?check[- ]matrix|parity matrix", r"H"),
        Quantity(r"generat\w+ matrix", r"G"),
        Quantity(r"inverse(?: matrix)?", r"[A-Z]\^-1|inv\(\w\)", asked="^invert"),
    ),
    KindName.POLYNOMIAL: (
        Quantity(r"(?:parity[- ])?check polynomial", r"h"),
        Quantity(r"generat\w+(?: polynomial)?", r"g"),
        Quantity(r"remainder"),
    ),
    KindName.FACTORISATION: (
        Quantity(r"factori[sz]ation|factors", lead=r"(?:factor|split)\w* (?:as|into)", asked=""),
    ),
    KindName.ELEMENT: (Quantity(r"inverse"),),
    KindName.CODE: (
        Quantity(r"dual(?: code)?", r"\w\^?\(?(?:⊥|perp)\)?|\w_(?:perp|dual)|dual\(?\w\)?"),
        Quantity(r"coset"),
    ),
    KindName.SET: (Quantity(r"coset", formula=r"C_?\d+|C\(\d+\)"),),
    KindName.LIST: (Quantity(r"(?:weight )?distribution", r"A|A_i|\(A_?0,.*\)"),),
}
# Nouns that fit any answer of a kind.
_GENERIC = {
    KindName.WORD: r"word|vector",
    KindName.MATRIX: r"matrix|rows",
    KindName.POLYNOMIAL: r"polynomial|quotient",
    KindName.CODE: rf"{_WORDS}|basis|base|elements|members|code|generat\w+ matrix",
    KindName.SET: rf"set|members|elements|{_WORDS}",
    KindName.LIST: r"list",
    KindName.FORMULA: r"formula|expression",
}
_SUM = r".*[\d)][-+*/^(].*"
_INVERSE_OR_PRODUCT = r".*(?:/|\)[*^(]|\*\(|\d\*?a\^).*"
# The forms in which a sum of the question's, if it is typed back, is no answer.
OWN_SUMS = {
    **dict.fromkeys((KindName.INT, KindName.NAT), _SUM),
    KindName.RAT: r".*[\d)][-+*^(].*",
    KindName.ELEMENT: _INVERSE_OR_PRODUCT,
    KindName.POLYNOMIAL: r".*\)(?:[*^]?[(\d]|/).*",
    KindName.FACTORISATION: r"x\^\d+[-+]1",
    **dict.fromkeys((KindName.CODE, KindName.SET), r"\w+\+[A-Z]|[A-Z]\+\w+"),
}
# Values that are still a sum to do, such as 1/(a + 1).
UNWORKED = {KindName.ELEMENT: _INVERSE_OR_PRODUCT, KindName.POLYNOMIAL: r".*\)/.*"}
_VERBS = "decode|correct |factor|invert"  # which ask for a result without naming it
_HEAD_END = r" (?:has|have|does|do|are|is|can|lie|if|when|given|as|using|by|such|where)\b"
_REQUEST = re.compile(
    r"\b(?:find|give|compute|calculate|determine|list|state|write(?: down| out)?|what(?: is| are)?"
    rf"|which|how|(?={_VERBS}))\b ?((?:[^.?:]|\.\d)*)",
    re.IGNORECASE,
)
PREPOSITION = (
    r"(?:of|for|to|from|in|between|with|within|on|over|that|which|under|modulo|mod|at|among)"
)
_HEAD = re.compile(
    r"(?:(?:all )?the (?:members|elements|words|value) of )?"
    rf"(?:number (?:¤ )?of|(?!\b{PREPOSITION}\b)[^,])*"
)
_MATHEMATICS = re.compile(r"\$+([^$]*)\$+|\{\{.*?\}\}")
_PROPERTY = re.compile(
    r"(?<![\w-])(?:perfect|linear|cyclic|mds|self[- ]dual|self[- ]orthogonal|irreducible|primitive"
    r"|equivalent|code ?word|optimal)\b"
    r"(?= ?(?:code|polynomial|element)? ?(?:(?:of|over|in|to) [^?]*)?\?)"
)


@dataclass(frozen=True)
class Asked:
    """All that the reader knows of a question. It holds nothing of the right answer."""

    names: frozenset[str]
    quantity: Quantity = Quantity(_NOTHING)
    others: tuple[Quantity, ...] = ()  # of the same kind, and so easily taken for it
    is_known: bool = False  # whether `quantity` is one of those listed here
    kind: KindName = KindName.LIST
    generic: str = _NOTHING
    words: frozenset[str] = frozenset()  # the question's own
    givens: frozenset[str] = frozenset()  # its mathematics, as `tight` spells it
    property: str = ""  # what a question of yes or no is about


@lru_cache(maxsize=4096)
def asked_by(ask: str, blank: Blank, is_alone: bool = True) -> Asked:
    """
    >>> from codelemma.grading.answers.answer_kinds import parse_blanks
    >>> asked = asked_by("Find the rate $R$ if $n = 8$.", parse_blanks("x: Rat")[0])
    >>> sorted(asked.names), asked.quantity.noun
    (['R', 'x'], 'rate')
    """
    formulas = [tight(cleaned(found[1] or "")) for found in _MATHEMATICS.finditer(ask)]
    prose = " ".join(re.sub(r"[*`]", "", _MATHEMATICS.sub("¤", ask)).lower().split())
    kind, names = blank.kind.name, {blank.name}
    request = _REQUEST.search(prose) if is_alone else None
    phrase = request[1] if request else ""
    head = re.split(_HEAD_END, (_HEAD.match(phrase) or [""])[0])[0].strip()
    if request and "¤" in head and not re.match(_VERBS, head):
        formula = formulas[prose.count("¤", 0, request.start(1))]
        names |= set(re.findall(r"^[^\W\d]\w*'*(?=$|=)", formula))
    known = _QUANTITIES.get(kind, ())
    quantity = _requested(head.replace(" ¤", ""), phrase, known)
    nouns = re.findall(r"[a-z][a-z-]{2,}", head)
    if quantity is None and not nouns:
        quantity = next((q for q in known if re.fullmatch(q.symbol, blank.name)), None)
    others = tuple(each for each in known if each is not quantity)
    if quantity and blank.name not in formulas and is_alone:  # students have not seen this name
        names -= {blank.name for other in others if re.fullmatch(other.symbol, blank.name)}
    members = {member for each in formulas for member in re.split(r"[=<>]+", each)}
    members |= {inner for each in members for inner in re.findall(r"\(([^()]+)\)", each)}
    return Asked(
        frozenset(names),
        quantity or _by_its_noun(nouns[-1] if nouns else "", head),
        others,
        is_known=quantity is not None,
        kind=kind,
        generic=_GENERIC.get(kind, _NOTHING) if is_alone else _NOTHING,
        words=frozenset(re.findall(r"[a-z][a-z'-]*", prose)) - {"answer"},
        givens=frozenset({*members, *re.findall(r"\d+", prose)} - {""}),
        property=_property(prose[prose.rfind(". ") + 1 :]),
    )


def _requested(head: str, phrase: str, known: tuple[Quantity, ...]) -> Quantity | None:
    for each in known:
        if (found := re.search(each.asked, phrase)) and found.start() <= len(head):
            return each
    return next((each for each in known if re.search(rf"\b(?:{each.noun})$", head)), None)


def _by_its_noun(noun: str, head: str) -> Quantity:
    either = re.escape(noun.removesuffix("s")) + "s?" if noun else _NOTHING
    if re.search(r"\b(?:many|number)\b", head):
        return Quantity(rf"number(?: of {either})?", unit=either)
    return Quantity(either)


def _property(question: str) -> str:
    if re.search(r"\b(?:not|no|every|all)\b", question):
        return ""
    if re.search(r"\b(?:is there|exists?)\b", question):
        return "exist"
    return "".join(_PROPERTY.findall(question)[-1:])
