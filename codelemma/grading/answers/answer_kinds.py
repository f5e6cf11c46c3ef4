"""The kinds of answer, as a sheet declares them: `H: Matrix`, `n, k: Int`, `T: Table(Word)`."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches
from enum import StrEnum

from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown


class KindName(StrEnum):
    INT = "Int"
    NAT = "Nat"
    RAT = "Rat"
    BOOL = "Bool"
    ELEMENT = "Element"
    LOGARITHM = "Logarithm"
    WORD = "Word"
    POLYNOMIAL = "Polynomial"
    MATRIX = "Matrix"
    PERMUTATION = "Permutation"
    CODE = "Code"
    ARGUMENT = "Argument"
    FACTORISATION = "Factorisation"
    FORMULA = "Formula"
    COUNTEREXAMPLE = "Counterexample"
    PROOF = "Proof"
    PROSE = "Prose"
    LIST = "List"
    SET = "Set"
    TABLE = "Table"


# How to type each kind. The examples are printed on every sheet, so they fit no question.
SCALARS = {
    KindName.INT: "a whole number",
    KindName.NAT: "a whole number",
    KindName.RAT: "a fraction, typed as p/q",
    KindName.BOOL: "yes or no",
    KindName.ELEMENT: "a field element, as a number or in terms of a",
    KindName.LOGARITHM: "an exponent, or inf for the logarithm of 0",
    KindName.WORD: "a word, as its symbols in order",
    KindName.POLYNOMIAL: "a polynomial in x, with ^ for powers",
}
WHOLES = {
    KindName.MATRIX: "a matrix, one row to a line",
    KindName.PERMUTATION: "a permutation, as the images of 1, 2, 3, ... in order",
    KindName.CODE: "a code: its words between { and }, or G = and the rows of a generator matrix",
    KindName.ARGUMENT: "one step to a line, such as: no [5, 3, 4] by singleton",
    KindName.FACTORISATION: "a product of irreducible polynomials in x, each in brackets",
}
ALONE = {
    KindName.FORMULA: "a formula",
    KindName.COUNTEREXAMPLE: "true, or a counterexample",
    KindName.PROOF: "a proof, one step to a line, ending with qed",
    KindName.PROSE: "your reasoning in words",
}
COLLECTIONS = {
    KindName.LIST: "a list",
    KindName.SET: "a set",
    KindName.TABLE: "a table, one row to a line",
}


class Layout(StrEnum):
    """A table whose purpose is known, so that its headings and margins can be told from it."""

    STANDARD_ARRAY = "StandardArray"
    WITH_SYNDROMES = "StandardArrayWithSyndromes"
    SYNDROME_TABLE = "SyndromeTable"
    ZECH_TABLE = "ZechTable"


_ARRAY = "a standard array, one coset to a line: the code first, and each leader on the left"
# The columns of each, and how to type it.
_LAYOUTS: dict[str, tuple[tuple[str, ...], str]] = {
    Layout.STANDARD_ARRAY: (("Word",), _ARRAY),
    Layout.WITH_SYNDROMES: (("Word",), f"{_ARRAY}, and the syndrome at the end of each line"),
    Layout.SYNDROME_TABLE: (("Word", "Word"), "one coset leader to a line, and then its syndrome"),
    Layout.ZECH_TABLE: (
        ("Logarithm", "Logarithm"),
        "one exponent to a line, and then its Zech logarithm, with inf for the logarithm of 0",
    ),
}
_MEMBERS = (*SCALARS, KindName.MATRIX, KindName.CODE)  # of a list or a set
_HOW_TO_PART = {
    KindName.MATRIX: "matrices, each between [ and ], with ; after each row but the last",
    KindName.CODE: "codes, each as its words between { and }, or as span(...) of a basis",
}
OR_NONE = r"\s+or\s+[Nn]one\b"
_SYNONYMS = {
    **{"SlepianArray": "StandardArray", "SlepianArrayWithSyndromes": "StandardArrayWithSyndromes"},
    **{"Factorization": "Factorisation", "Text": "Prose", "Real": "Rat", "Fraction": "Rat"},
    **{"Integer": "Int", "Boolean": "Bool", "Vector": "Word"},
}
_SORTS = {"Nat": "Int", "Logarithm": "Int", "Factorisation": "Polynomial", "Formula": "Real"}
_OVER_A_FIELD = {Sort(name) for name in ("Element", "Word", "Polynomial", "Matrix", "Code")}
INFINITY = -1  # the Logarithm of 0; every other is reduced to 0..q-2
_NAME = r"[^\W\d][\w']*"
_DECLARATION = re.compile(
    rf"\s*+(?:({_NAME}(?:\s*+,\s*+{_NAME})*)\s*+:)?\s*+(\w+)"
    rf"(?:\s*+\(((?:[^()]|\(\w+\))*)\))?({OR_NONE})?\s*+(?:,|$)"
)


@dataclass(frozen=True, slots=True)
class AnswerKind:
    """`args` are the kinds of a collection's items or columns, or a formula's parameters."""

    name: KindName
    args: tuple[str, ...] = ()
    layout: Layout | None = None
    or_none: bool = False  # the answer may be that there is no such value

    def __str__(self) -> str:
        plain = f"{self.name}({', '.join(self.args)})" if self.args else self.name
        return f"{self.layout or plain}{' or none' * self.or_none}"

    @property
    def items(self) -> tuple[AnswerKind, ...]:
        """The kinds within a collection. A list or set may hold lists or sets."""
        nested = (re.findall(r"\w+", arg) for arg in self.args if self.name in COLLECTIONS)
        return tuple(AnswerKind(KindName(name), tuple(inner)) for name, *inner in nested)

    @property
    def sort(self) -> Sort:
        """What `accept` sees. A table is a list of rows: lists, or tuples if columns are named."""
        if self.name not in COLLECTIONS:
            return Sort(_SORTS.get(self.name.value, self.name.value))
        items = tuple(item.sort for item in self.items)
        if self.name == KindName.TABLE:
            return Sort("List", (Sort("Tuple" if items[1:] else "List", items),))
        return Sort(self.name.value, items)

    @property
    def has_field(self) -> bool:
        return self.sort in _OVER_A_FIELD or any(item.has_field for item in self.items)

    @property
    def hint(self) -> str:
        if self.layout:
            return _LAYOUTS[self.layout][1]
        if self.name in COLLECTIONS and self.items[0].name in _HOW_TO_PART:
            return f"{COLLECTIONS[self.name]} of {_HOW_TO_PART[self.items[0].name]}"
        if self.name == KindName.FORMULA:
            return f"a formula in {', '.join(self.args)}"
        if self.name in COLLECTIONS and self.items[0].name in COLLECTIONS:
            return f"{COLLECTIONS[self.name]} of {self.items[0].name.lower()}s, each in brackets"
        if self.name in COLLECTIONS:
            items = "; then ".join(dict.fromkeys(item.hint for item in self.items))
            columns = f" of {len(self.args)} entries" if self.args[1:] else ""
            shape = COLLECTIONS[self.name].replace("one row", f"one row{columns}")
            return f"{shape}, with commas between entries (each entry: {items})"
        return (SCALARS | WHOLES | ALONE)[self.name]


@dataclass(frozen=True, slots=True)
class Blank:
    """A name that the student gives a value to."""

    name: str
    kind: AnswerKind

    def __str__(self) -> str:
        return f"{self.name}: {self.kind}"


def parse_blanks(text: str) -> tuple[Blank, ...]:
    """
    >>> [str(blank) for blank in parse_blanks("n, k: Int, S: Set(Word)")]
    ['n: Int', 'k: Int', 'S: Set(Word)']
    """
    blanks: list[Blank] = []
    position = 0
    while position < len(text) or not blanks:
        found = _DECLARATION.match(text, position)
        if found is None:
            raise InputError(f'An answer is declared as in "H: Matrix"; {shown(text)} came.')
        kind = _kind(found[2], tuple(re.findall(r"[^\s,]+", found[3] or "")))
        if found[4] and kind.name in (*ALONE, KindName.ARGUMENT, KindName.BOOL):
            raise InputError(f"An answer of kind {kind.name} is no example, so takes no `or none`.")
        kind = replace(kind, or_none=bool(found[4]))
        blanks += [Blank(name.strip(), kind) for name in (found[1] or "answer").split(",")]
        position = found.end()
    if len({blank.name for blank in blanks}) < len(blanks):
        raise InputError(f"The parts of the answer {shown(text)} need different names.")
    for blank in blanks:
        if blank.kind.name in (*ALONE, KindName.ARGUMENT) and len(blanks) > 1:
            raise InputError(f"An answer of kind {blank.kind.name} needs a question of its own.")
    return tuple(blanks)


def _kind(name: str, args: tuple[str, ...]) -> AnswerKind:
    name = _SYNONYMS.get(name, name)
    args = args if name == KindName.FORMULA else tuple(_SYNONYMS.get(arg, arg) for arg in args)
    known = [kind.value for kind in (*SCALARS, *WHOLES, *COLLECTIONS, *Layout, *ALONE)]
    if name not in known:
        near = get_close_matches(name.capitalize(), known, 1)
        advice = f"Did you mean {near[0]}?" if near else f"The kinds are {', '.join(known)}."
        raise InputError(f"There is no kind of answer named {name}. {advice}")
    if name in COLLECTIONS:
        nested = r"^(?:List|Set)\((\w+)\)$"
        inner = {arg if name == KindName.TABLE else re.sub(nested, r"\1", arg) for arg in args}
        members = _MEMBERS if inner == {*args} and name != KindName.TABLE else tuple(SCALARS)
        if not args or not inner <= {*members} or (len(args) > 1 and name != KindName.TABLE):
            raise InputError(f"Write {name}(KIND), with one of {', '.join(members)}.")
    elif name == KindName.FORMULA:
        if not args or not all(re.fullmatch(_NAME, arg) for arg in args):
            raise InputError("Name the parameters of a formula, as in Formula(n, q).")
    elif args:
        raise InputError(f"{name} takes nothing in brackets. Set the field with `field`.")
    elif name in _LAYOUTS:
        return AnswerKind(KindName.TABLE, _LAYOUTS[name][0], Layout(name))
    return AnswerKind(KindName(name), args)


def kind_of(sort: Sort) -> AnswerKind:
    """The kind in which a variable of this sort is typed."""
    return _kind(sort.name, tuple(map(str, sort.args)))


def hint(blanks: tuple[Blank, ...], named: bool = False) -> str:
    """How to type the answer, for the sheet and the template."""
    otherwise = "; or none exists, and then your reason" * any(b.kind.or_none for b in blanks)
    if len(blanks) == 1 and not named:
        return blanks[0].kind.hint + otherwise
    parts = ", ".join(f"{blank.name} = ..." for blank in blanks)
    return f"{parts} ({'; '.join(dict.fromkeys(blank.kind.hint for blank in blanks))}){otherwise}"
