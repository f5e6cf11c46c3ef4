"""What a file says of its matrix, in titles, comments and names: its role, size and field."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import IntEnum

from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown

_CHECK_NAME = re.compile(
    r"(?:[a-z]\w*_)?H(?:\d+|_\w+|[xzXZsc]|[mM]at\w*|sys|std)?|h"
    r"|(?i:pcm|par_?mat|(?:\w*parity_?)?check\w*|parity_?mat\w*)"
)
_GENERATOR_NAME = re.compile(
    r"(?:[a-z]\w*_)?G(?:\d+|_\w+|[mM]at\w*|s|sys|std)?|g|(?i:gen(?:_?mat\w*|erator\w*)?)"
)
_TRANSPOSED_NAME = re.compile(r"[GH](?:[_^]?[Tt]|\^\([Tt]\)|\^\(?\\top\)?|ᵀ|_?transposed?)")
_NAME_IN_TITLE = re.compile(r"\b[Mm]atrix ([GH]\w?)\b|^\W*([GH][^\W_]?)\W*(?:[Mm]atrix\b|$|over\b)")
_ROLE_WORDS = {
    "check": re.compile(
        r"(?:parity[ _-]*)?check[ _-]*(?:mat\w*|equations)|(?:parity|control)[ _-]*matrix|\bpcm\b"
        r"|^\W*(?:parity[ _-]*checks?|checks)(?=\W*(?:$|H\b|of\b|for\b|rows\b))"
        r"|kontrollmatrix|prüfmatrix|matrice de (?:contrôle|parité)|matriz de (?:control|paridad)",
        re.IGNORECASE,
    ),
    "generator": re.compile(
        r"generat(?:or|ing)[ _-]*mat\w*|basis[ _]matrix|matrice génératrice|matriz generadora"
        r"|^\W*generators?(?=\W*(?:$|G\b|of\b|for\b|rows\b))",
        re.IGNORECASE,
    ),
}
_BUILDS_CODE = re.compile(
    r"\b(?:(CheckMatCode|from_parity_check_matrix)|GeneratorMatCode|LinearCode)[(<]"
)
# After these words, a phrase or a size may be that of something else than the rows below.
_ELSEWHERE = re.compile(r"\b(?:from|by|with|not|to|via|using|(?<!rows )of)\b", re.IGNORECASE)
_DEFINING = re.compile(r"\bcode(?: [A-Z])? (?:with|(?:given|defined) by) (?:the |an? )?$")
_DERIVED = re.compile(
    r"(?<!elf[- ])dual|exten[ds]|punctur|shorten|sub(?:code|field|matri)|expan[ds]|expurgat"
    r"|augment|lift|\b(?:image|from|base|blocks?|circulants?|identity|where|each|product|trace"
    r"|roots?|except)\b|direct sum|concatenat|\bwith [A-Z]\b|\||null_?space|kernel",
    re.IGNORECASE,
)
# Julia names a transpose in its type, and prints the rows as they then stand.
_TRANSPOSED = re.compile(r"\btranspos(?!e\(::|e\{)|\bcolumns are\b", re.IGNORECASE)
_NUMBER = r"\d{1,9}(?!\d)"
_ORDER = rf"(?P<q>{_NUMBER})(?:\^\(?(?P<degree>\d\d?)\)?)?"
PARAMETERS = re.compile(
    rf"\[ ?(?P<n>{_NUMBER}) ?, ?(?P<k>{_NUMBER}) ?"
    rf"(?:, ?(?:(?P<d>{_NUMBER})|(?P<least>{_NUMBER})\.\.(?P<most>{_NUMBER})|[^\[\],]*) ?)?\]"
    rf"(?:_\{{?(?P<q>{_NUMBER})\}}?|[\d.]+)?"
)
# Lists that are no [n, k, d]: coefficients, citations, and any that starts with 0 or 1.
_OTHER_LIST = re.compile(
    r"\b(?i:modulus|poly\w*|coeff\w*|see|cf|refs?)[ .=:]*\[[\d, ]+\]|\[ ?[01] ?,[\d, ]+\]"
)
SIZE = re.compile(
    rf"(?<![\w.])(?P<rows>[1-9]\d{{0,8}})[ -]?(?:[x*]|by)[ -]?(?P<columns>{_NUMBER})\b"
)
_FACTS = (
    PARAMETERS,
    SIZE,
    *(
        re.compile(pattern.replace("N)", f"{_NUMBER})"))
        for pattern in (
            r"\((?P<n>N), ?(?P<k>N)\)(?= (?:Hamming|Golay|BCH|linear))",
            r"(?i)\bshape[ =:]*\((?P<rows>N), ?(?P<columns>N)\)",
            r"(?P<rows>(?<!\d)N) rows(?:,| x| and| by) (?P<columns>N) col\w*",
            r"^(?P<rows>N)-element Vector\{Vector\b",
            r"(?i)\brows ?[=:] ?(?P<rows>N)",
            r"(?i)\bcol(?:umn)?s ?[=:] ?(?P<columns>N)",
            r"\bnnz ?[=:] ?(?P<stored>N)(?: \[[\d.e+-]*%?\]?)?",
            r"(?P<stored>(?<!\d)N) (?:stored (?:entr|elem)\w+|nonzeros?\b)",
            r"(?:\bn ?:?=|\b[Cc]ode of length|^\W*[Ll]ength:|space of degree)"
            r" ?(?P<n>N)(?! ?[-+*/^])",
            r"(?:\bk ?:?=|\b[Dd]imension:?) ?(?P<k>N)(?! ?[-+*/^x])",
            r"(?<!esigned )(?:\bd ?:?=|\b[Mm]inimum distance:?) ?(?P<d>N)(?! ?[-+*/^])",
            r"(?:\bq ?:?= ?|\bover (?:GF ?\(|F_?\{?)|[Ff]ield(?: in \w+)? of size |Field: GF\()"
            + _ORDER,
            r"field of degree (?P<degree>\d\d?) (?:and characteristic |over GF\()(?P<q>N)",
            r"[Pp]rime field of characteristic (?P<q>N)",
        )
    ),
)
# Magma's and Sage's heading. The name in the middle may hold any words, and a designed distance.
_CODE_HEADING = re.compile(r"(\[[\d, ]+\]) .*\b[Cc]ode\b.*?( over GF\([\d^]+\))")
_LONGEST = 500  # characters of a heading that are looked at


class Weight(IntEnum):
    """How far a clue to the role is trusted. Only the weightiest clues are heard."""

    MENTION = 0
    FORMAT = 1
    COMMAND = 2
    TITLE = 3
    CALL = 4


@dataclass(frozen=True, slots=True)
class Clue:
    """`role` is None where the file raises the question and does not answer it."""

    weight: Weight
    role: str | None
    reason: str
    line: int = 0


@dataclass(frozen=True, slots=True)
class Stated:
    """A number that the file gives, and the words that give it."""

    name: str
    value: int
    source: str
    line: int = 0

    def contradicted(self, fact: str, fix: str = "Correct one or the other.") -> InputError:
        return InputError(
            f"The file says {shown(self.source)}, but {fact}. {fix}", Place(line=self.line)
        )


@dataclass(slots=True)
class FileHeading:
    """`notes` tell the user what was assumed. `doubts` stop the rows from spanning a code, but
    not from being a list of words, which may well be long, grouped or in counting order."""

    clues: list[Clue] = field(default_factory=list)
    stated: list[Stated] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[InputError] = field(default_factory=list)

    def value(self, name: str) -> int | None:
        return next((each.value for each in self.stated if each.name == name), None)

    def doubt(self, message: str, line: int) -> None:
        self.doubts.append(InputError(message, Place(line=line)))

    def read_name(self, name: str, line: int = 0, weight: Weight = Weight.TITLE) -> None:
        name = re.sub(r"[{}]|\([A-Z]\)$", "", name)  # as in H_{1} and H(C)
        if _TRANSPOSED_NAME.fullmatch(name):
            self._transposed(name, line)
        elif _CHECK_NAME.fullmatch(name):
            self.clues.append(Clue(weight, "check", f"the matrix is named {name}", line))
        elif _GENERATOR_NAME.fullmatch(name):
            self.clues.append(Clue(weight, "generator", f"the matrix is named {name}", line))

    def read_title(self, title: str, line: int = 0) -> str:
        """Take in a title or a comment. What is left when its numbers are taken is returned."""
        title = " ".join(title.split())
        title, tail = title[:_LONGEST], title[_LONGEST:]
        printed = _CODE_HEADING.fullmatch(title)
        rest = self._read_numbers(f"{printed[1]} code{printed[2]}" if printed else title, line)
        if _TRANSPOSED.search(title):
            self._transposed(title, line)
        if not self._read_role(title, line, Weight.TITLE):
            named = _NAME_IN_TITLE.search(rest)
            if named and not _ELSEWHERE.search(rest, 0, named.start()):
                self.read_name(named[1] or named[2], line)
            else:
                self.read_name(re.split(r":|=|<-", rest)[0].strip(' ,;"*'), line)
        return rest + tail

    def read_command(self, command: str, line: int) -> None:
        """Take in what was typed at a prompt. Only the last command made what is printed."""
        command = command.strip()[:_LONGEST]
        self.clues = [each for each in self.clues if each.weight != Weight.COMMAND]
        if _DERIVED.search(command):
            self.stated = [each for each in self.stated if each.name == "q"]
        printed = re.fullmatch(
            r"(?:(?:[Dd]isp(?:lay)?|[Pp]rint(?:Array|ln)?|show|latex|full|sparse|Normal|\w+Form"
            r"|list|Matrix|Rows)[(\[ ])*(\w+)"
            r"(?:\.(?:str|rows|rref|echelon_form|toarray|todense|tolist)\(\))?"
            r"(?:[)\]; ]*|\s*(?::=|=|<-).*)",
            command,
        )
        outermost = re.sub(r"^(?:[Dd]isplay|[Pp]rint|show|latex)\(", "", command)
        if _TRANSPOSED.search(command) or re.search(r"(?:\.T|')[); ]*$", command):
            self.clues.append(Clue(Weight.COMMAND, None, f"{shown(command)} transposes", line))
        elif not self._read_role(outermost, line, Weight.COMMAND) and printed:
            self.read_name(printed[1], line, Weight.COMMAND)

    def read_call(self, text: str, line: int) -> None:
        """Take in a call that builds a code from the matrix."""
        if call := _BUILDS_CODE.search(text):
            role = "check" if call[1] else "generator"
            self.clues.append(Clue(Weight.CALL, role, f"they are given to {call[0][:-1]}", line))

    def _transposed(self, text: str, line: int) -> None:
        reason = f"{shown(text)} speaks of a transpose, so its columns may be the rows"
        self.clues.append(Clue(Weight.CALL, None, reason, line))

    def _read_role(self, text: str, line: int, weight: Weight) -> bool:
        reason = f"the file says {shown(text.strip(' :=,;'), 60)}"
        is_settled = False
        for role, words in _ROLE_WORDS.items():
            if not (found := words.search(text)):
                continue
            is_operand = weight == Weight.COMMAND and _DERIVED.search(text, found.end())
            before = text[: found.start()]
            if re.fullmatch(r"(?: [GH])?\W*", text[found.end() :]):
                before = _DEFINING.sub("", before)
            if not (_ELSEWHERE.search(before) or is_operand):
                self.clues.append(Clue(weight, role, reason, line))
                is_settled = True
            elif role == "check":
                self.clues.append(Clue(Weight.MENTION, None, reason, line))
        return is_settled

    def _read_numbers(self, title: str, line: int) -> str:
        rest = _OTHER_LIST.sub(" ", title)
        for pattern in _FACTS:
            matches = list(pattern.finditer(rest))
            if len(matches) == 1 and not _DERIVED.search(title):
                numbers = {name: int(x) for name, x in matches[0].groupdict().items() if x}
                if "degree" in numbers:
                    numbers["q"] **= numbers.pop("degree")
                if "binary" in title.lower():  # any field named is that of its construction
                    numbers.pop("q", None)
                source = title if "q" in numbers else matches[0][0]
                self.stated += [Stated(*each, source, line) for each in numbers.items()]
            rest = pattern.sub(" ", rest)
        return rest.strip()

    def check_field(self, order: int) -> None:
        for each in self.stated:
            if each.name == "q" and each.value != order:
                raise each.contradicted(
                    f"it is being read over {order} symbols", f"Ask for q = {each.value}."
                )

    def check_size(self, height: int, width: int) -> None:
        for each in self.stated:
            if each.name == "rows" and each.value != height:
                raise each.contradicted(f"the number of rows is {height}")
            if each.name in ("columns", "n") and each.value != width:
                raise each.contradicted(f"the rows have length {width}")

    def check_stored(self, count: int) -> None:
        for each in self.stated:
            if each.name == "stored" and each.value != count:
                raise each.contradicted(f"the number of entries listed is {count}")


@dataclass(frozen=True, slots=True)
class Headed:
    """A matrix, and what its file says of it. The field and the size are held to that."""

    matrix: Matrix
    heading: FileHeading = field(default_factory=FileHeading)

    def __post_init__(self) -> None:
        self.heading.check_field(self.matrix.alphabet.order)
        self.heading.check_size(self.matrix.height, self.matrix.width)


def names_a_matrix(title: str) -> bool:
    """Whether a title or a comment announces a generator or a check matrix."""
    heading = FileHeading()
    heading.read_title(title)
    is_a_row = title.strip(" =:") in ("g", "h")
    return not is_a_row and any(each.weight >= Weight.TITLE for each in heading.clues)


def several_matrices(names: list[str], line: int = 0) -> InputError:
    listed = f" ({', '.join(shown(name) for name in names[:4])})" if all(names) and names else ""
    return InputError(
        f"There is more than one matrix here{listed}. Keep one in the file.", Place(line=line)
    )
