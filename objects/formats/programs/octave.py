"""The text that Octave's `save` writes: for each variable, lines of `# key: value` and numbers."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import plain, shown
from codelemma._core.objects.formats.notation.headings import FileHeading, Headed, Stated
from codelemma._core.objects.formats.notation.matrix_text import read_matrix
from codelemma._core.objects.formats.notation.sparse import Triple, from_triples, require_size
from codelemma._core.objects.formats.programs.variables import (
    PARAMETER_NAMES,
    Shape,
    heading_of,
    not_numbers,
    only_matrix,
    require_array,
)

SAVED = re.compile(r"^[ \t]*[#%]\s*name:.*\n\s*[#%]\s*type:", re.MULTILINE)
_KEY = re.compile(r"[#%]\s*(\w+):\s*(.*)")
_MATRIX = re.compile(r"(?:sparse )?(?:(?:bool|float|u?int\d+) )?(?:diagonal )?matrix")
_SCALAR = re.compile(r"(?:(?:float|u?int\d+) )?scalar|bool")


@dataclass(slots=True)
class _Variable:
    line: int
    keys: dict[str, str] = field(default_factory=dict)
    lines: list[tuple[int, str]] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.keys.get("type", "").removeprefix("global ")

    @property
    def shape(self) -> Shape:
        if _SCALAR.fullmatch(self.kind):
            return 1, 1
        if "ndims" in self.keys and self.lines:
            sizes = self.lines[0][1].split()
        else:
            sizes = [self.keys.get("rows", ""), self.keys.get("columns", "")]
        return tuple(map(self.count, sizes))

    def count(self, digits: str) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", digits):
            raise InputError("This variable's size is missing or damaged.", Place(line=self.line))
        return int(digits)


def read_octave(text: str, alphabet: Alphabet) -> Headed:
    variables = _variables(plain(text))
    for name, each in variables.items():
        if not (_MATRIX.fullmatch(each.kind) or _SCALAR.fullmatch(each.kind)):
            raise not_numbers(name, each.kind)
    name = only_matrix({name: each.shape for name, each in variables.items()})
    numbers = {
        key: int(each.lines[-1][1])
        for key in PARAMETER_NAMES
        if key != name and (each := variables.get(key, _Variable(0))).lines
        if re.fullmatch(r"[0-9]{1,9}", each.lines[-1][1])
    }
    heading = heading_of(name, numbers)
    heading.check_field(alphabet.order)
    return Headed(_matrix(variables[name], alphabet, heading), heading)


def _variables(text: str) -> dict[str, _Variable]:
    """The variables that are not text."""
    found: list[_Variable] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = " ".join(line.split())
        key = _KEY.fullmatch(line)
        if key and key[1] == "name":
            found.append(_Variable(number))
        if key and found:
            found[-1].keys[key[1]] = key[2]
        elif line and not line.startswith(("#", "%", "```")):
            if found:
                found[-1].lines.append((number, line))
            elif not re.search(r"[^\W\d]", line):
                raise InputError("These numbers belong to no variable.", Place(line=number))
    variables: dict[str, _Variable] = {}
    for each in found:
        name = each.keys["name"]
        if not each.kind.endswith("string"):
            # `save -append` may write one name twice.
            variables[f"{name}, line {each.line}" if name in variables else name] = each
    return variables


def _matrix(variable: _Variable, alphabet: Alphabet, heading: FileHeading) -> Matrix:
    require_array(variable.shape)
    height, width = (1, *variable.shape)[-2:]
    require_size(height, width)
    lines = variable.lines
    if variable.kind.startswith("sparse"):
        stored = variable.count(variable.keys.get("nnz", str(len(lines))))
        heading.stated.append(Stated("stored", stored, f"nnz: {stored}", variable.line))
        heading.check_stored(len(lines))
        return from_triples(map(_triple, lines), height, width, alphabet)
    if "ndims" in variable.keys or "diagonal" in variable.kind:
        lines = lines["ndims" in variable.keys :]
        values = [(value, number) for number, line in lines for value in line.split()]
        is_diagonal = "diagonal" in variable.kind
        if len(values) != (min(height, width) if is_diagonal else height * width):
            raise InputError(
                f"{len(values)} entries do not fit the size {height} x {width} that is stated.",
                Place(line=variable.line),
            )
        triples = (
            Triple(index % height, index if is_diagonal else index // height, *each)
            for index, each in enumerate(values)  # column by column
        )
        return from_triples(triples, height, width, alphabet, first=0)
    for key, size in (("rows", height), ("columns", width)):
        heading.stated.append(Stated(key, size, f"{key}: {size}", variable.line))
    rows = dict(lines)
    last = max(rows, default=0)
    text = "\n".join(f"[{rows[n]}]" if n in rows else "" for n in range(1, last + 1))
    return read_matrix(text, alphabet)


def _triple(line: tuple[int, str]) -> Triple:
    number, text = line
    if not (found := re.fullmatch(r"([0-9]{1,9}) ([0-9]{1,9}) (\S+)", text)):
        raise InputError(f"{shown(text)} is not a row, a column and a value.", Place(line=number))
    return Triple(int(found[1]), int(found[2]), found[3], number)
