"""The spellings of Julia, Mathematica, R, Sage, Oscar and Magma, as the common reader has them.

Lines keep their numbers.
"""

from __future__ import annotations

import re

from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import plain, shown
from codelemma._core.objects.formats.notation.headings import FileHeading, Stated, several_matrices
from codelemma._core.objects.formats.notation.symbols import GENERATORS
from codelemma._core.objects.formats.notation.wrappers import COMMENT

_REWRITES = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        (r"^[ \t]*Out\[[\d ]*\](?:[ \t]*//[ \t]*\w+)?[ \t]*[=:]", "Out ="),
        (r"^[ \t]*(?:\(\*|/\*)(.*)(?:\*\)|\*/)[ \t]*$", r"#\1"),
        (r"\b(?:Matrix|Table)Form\[(\{[^\[\]]*\})\]", r"\1"),
        # Magma's first and last words.
        (r"^(?:Magma V\d|Type \? for help|Total time: [\d.]+ seconds).*", ""),
        (r"^[ \t]*\\(?:documentclass|usepackage|(?:begin|end)\{document\}$).*", ""),
        (r"^\*\*([^*\n]+)\*\*", r"\1"),  # a bold title
        # The tall brackets of Sage and SymPy, and SymPy's empty lines between rows.
        (r"^[ \t]*[⎜⎢] *[⎟⎥][ \t]*$", "--"),
        (r"^[ \t]*[⎛⎜⎝⎡⎢⎣](.*)[⎞⎟⎠⎤⎥⎦][ \t]*$", r"[\1]"),
        # A title may give the form of the matrix, as in G = [I | A].
        (r"(=)[ \t]*[\[(](?=[^\n]*\bI(?:\b|_))[^\n|,;]+\|[^\n|,;]+[\])][ \t:]*$", r"\1"),
        (r"^\.\.\.\.:", ""),  # Sage's second prompt
        (r"\\newcommand\{\\Bold\}\[1\]\{\\mathbf\{#1\}\}", ""),
        (r"\bnp\.(?:u?int|float)\d+\((-?[\d.]+)\)", r"\1"),  # NumPy's numbers in a list
        (r"\b(?:Bool|U?Int\d*|Float\d+)\[", "["),
        # Magma's sequences name their ring, or begin with a backslash if they hold integers.
        (r"(Matrix\(.{1,80}?,\s*)(?:\\\[|\[\s*[A-Z]\w*(?:\([\d^, ]*\))?\s*\|)", r"\1["),
        # Oscar's literal has its ring in front.
        (r"(=[ \t]*|^)(GF\([\d, ]+\)|[FK])(\[[^\[\]]*;[^\[\]]*\])", r"\1matrix(\2, \3)"),
        (r"\b0x([0-9a-f]{2,16})\b", lambda found: str(int(found[1], 16))),
        (
            r"^[ \t]*\[,(\d+)\](?:[ \t]+\[,(\d+)\])*[ \t]*$",
            lambda r: f"Columns {r[1]} through {r[2] or r[1]}",
        ),
        (r"^[ \t]*\[\d+,\](?=[ \t]+[-\w])", ""),
    )
]
_JULIA_ROW = re.compile(r"^[-\d \t.]*+[⋅·][-\d \t.⋅·]*+$", re.MULTILINE)
_LEFT_OUT = re.compile("[\u2800-\u28ff⋮⋱⋯]|(?<=\\s)…(?=\\s+\\S)|<<\\d+>>")
_POSTFIX = re.compile(
    r"\}\}[ \t]*//[ \t]*(?!\w*Form\b|Normal\b|Grid\b)([A-Z]\w+)[ \t;]*$", re.MULTILINE
)
# A list of matrices, and the matrices of a tuple that Sage prints side by side.
_LISTED = re.compile(
    r"[\]}]\s*[\]}][\s,]*[\[{]\s*[\[{]|^[(\[]\n\[[^\[\]\n,]*\],? +\[", re.MULTILINE
)
_RING = re.compile(
    r"\b(?:Integers|IntegerRing|IntegerModRing|Zmod|ZmodnZ)\((\d{1,9})\)"
    r"|\b[Ii]ntegers modulo (\d{1,9})"
)
_NAMED_ROOT = re.compile(
    r"<(\w+)>\s*:?=\s*(?:GF|FiniteField|GaloisField)\b|Finite Field in (\w+) of size"
    r"|\b(?:GF|finite_field)\([\d, ^]+[\"':](\w+)"
)


def _line_of(found: re.Match[str]) -> int:
    return found.string.count("\n", 0, found.end()) + 1


def in_common_spelling(text: str) -> str:
    text = _JULIA_ROW.sub(lambda row: re.sub("[⋅·]", ".", row[0]), text)
    for found in _LEFT_OUT.finditer(text):
        start = text.rfind("\n", 0, found.start()) + 1
        if not re.search(r"[#%]|//|[^\W\d]{3}", text[start : found.start()][:200]):
            raise InputError(
                "This display leaves entries out, or only draws where they are. Print or save the "
                'whole matrix; in Julia, use show(stdout, "text/plain", Matrix(H)).',
                Place(line=_line_of(found)),
            )
    text = plain(text)
    if postfix := _POSTFIX.search(text):
        raise InputError(
            f"{shown(postfix[1])} is applied to the matrix. Save the result of that.",
            Place(line=_line_of(postfix)),
        )
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text


def refuse_listed_matrices(rows: str) -> None:
    if "\\begin" not in rows and (listed := _LISTED.search(rows)):
        raise several_matrices([], _line_of(listed))


def doubt_ring(text: str, alphabet: Alphabet, heading: FileHeading) -> None:
    """The integers modulo 4 are not GF(4), and their rows span another code."""
    if not (ring := _RING.search(COMMENT.sub("", text))):
        return
    order = int(ring[1] or ring[2])
    heading.stated.append(Stated("q", order, ring[0], _line_of(ring)))
    if isinstance(alphabet, Field) and alphabet.degree > 1:
        heading.doubt(
            f"The file says {shown(ring[0])}, which is not {alphabet}, so its rows span no "
            "linear code. List all the words, and say --as words.",
            _line_of(ring),
        )


def with_common_root(rows: str, whole: str, alphabet: Alphabet) -> str:
    """Write `a` for the root of the modulus, under whatever name the `whole` text has it."""
    if not isinstance(alphabet, Field) or alphabet.degree == 1:
        return rows
    rows = re.sub(r"\bz_\{?(\d+)\}?", r"z\1", rows)
    rows = re.sub(r"\b[A-Za-z]\w*\.1\b", "a", rows)
    names = {name for found in _NAMED_ROOT.findall(whole) for name in found if name}
    # A bare o may be a mistyped zero, but not in Oscar's brackets or beside a power or a sum.
    if re.search(r"^\s*\[.* {3}|\bo ?[+^]|\*o\b", rows, re.MULTILINE) or "finite_field" in whole:
        names.add("o")
    # Any other letter is the root if it is the only one, and has a power or a sum.
    letters = {*re.findall(r"[^\W\d]+", rows)}
    if len(letters) == 1 and re.search(r"\b[bcgtuxyβγθ] ?[+^]", rows):
        names |= letters
    for name in sorted(names - {*GENERATORS})[:3]:
        rows = re.sub(rf"\b{name}\b", "a", rows) if name.isidentifier() else rows
    if "\\begin" in rows:
        rows = re.sub(r"(?<=\d) +(?=[awz](?![a-z])|\\alpha|\\omega)", "*", rows)
    return rows
