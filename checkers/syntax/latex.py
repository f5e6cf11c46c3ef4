"""LaTeX commands as the plain text that they stand for. No command is ever run."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress

_GROUP = r"\{(?:[^{}\\\n]|\\[A-Za-z]+(?:\{\})?|\\.|\{.?\})*+\}"
_PROSE = rf"\\(?:text(?:rm|tt|normal)?|mbox|emph)\s*{_GROUP}"
_FONT = r"\\(?:operatorname|math(?:rm|it|sf|bf|bb|cal|tt)|text(?:it|up|bf)|boldsymbol|bm|vec|Bbb)"
_SIZE = r"\\(?:left|right|middle|[bB]igg?[lrm]?)(?![A-Za-z])"
# A report cuts a long text into parts, and may break a line with `%`.
COMMAND = (
    rf"{_PROSE}(?:(?:\\\ )?{_PROSE})*+ | {_FONT}(?:\s*{_GROUP}|\ +[A-Za-z0-9])"
    rf"| \\begin\{{CLitems\}}{_GROUP} | \\(?:begin|end|CLbreak|mathopen|label|hspace){_GROUP}"
    rf"| \\(?:CL(?:fit|inline|display|long)|CLstep\{{\}}%?\s*|mathclose|substack)\{{"
    r"| \\item\[\{[^\n\]]*\}\] | \{\}(?=\}) | \}\{(?:\\textup\{[^\n]*\})?\}(?=\s|\Z)"
    rf"| {_SIZE}(?:\s*(?:[|.]|\\vert\b))?"
    r"| \\[A-Za-z]+ | \\[^\n] | \$ | %\n(?=\S*\ ?\\CLbreak)"
)


def _commands(listing: str) -> dict[str, str]:
    """Each entry of the listing is a plain spelling, then the commands for it."""
    entries = (entry.split() for entry in listing.split("  "))
    return {f"\\{name}": plain for plain, *names in filter(None, entries) for name in names}


GREEK = _commands(
    "α alpha  β beta  γ gamma  δ delta  ϵ epsilon  ε varepsilon  ζ zeta  η eta  θ theta  "
    "ϑ vartheta  ι iota  κ kappa  λ lambda  μ mu  ν nu  ξ xi  π pi  ρ rho  σ sigma  ς varsigma  "
    "τ tau  υ upsilon  ϕ phi  φ varphi  χ chi  ψ psi  ω omega  Γ Gamma  Δ Delta  Θ Theta  "
    "Λ Lambda  Ξ Xi  Π Pi  Σ Sigma  Υ Upsilon  Φ Phi  Ψ Psi  Ω Omega"
)
_NAMED = "min max dim deg det ker gcd log ln exp choose widetilde widehat check overline wt rank"
_SILENT = ", ; : ! ( ) [ ] quad qquad thinspace par displaystyle textstyle limits nolimits"
_PLAIN = {
    **GREEK,
    **{f"\\{name}": name for name in _NAMED.split()},
    **{f"\\{name}": "" for name in (*_SILENT.split(), " ")},
    **_commands(
        "<= le leq leqslant  >= ge geq geqslant  != ne neq  < lt  > gt  in in  ∉ notin  ∋ ni  "
        "⊆ subseteq  ⊂ subset  ⊊ subsetneq  ⊇ supseteq  ⊃ supset  ⊈ nsubseteq  ≡ equiv  ∤ nmid  "
        "∼ sim  ≁ nsim  ≃ simeq  ≅ cong  ⊴ trianglelefteq  ∪ cup  ∩ cap  ∖ setminus backslash  "
        "⊕ oplus  ⊙ odot  ∘ circ  · cdot bullet  × times  * ast  / div  mod bmod mod %  "
        "and land wedge  or lor vee  not neg lnot not  iff iff Leftrightarrow leftrightarrow "
        "Longleftrightarrow  implies implies Rightarrow Longrightarrow rightarrow to  -> mapsto  "
        "∀ forall  ∃ exists  ∄ nexists  ∑ sum  ∏ prod  √ sqrt  ⊥ perp bot  T top intercal  "
        "∅ emptyset varnothing  .. dots ldots cdots  ⌊ lfloor  ⌋ rfloor  ⌈ lceil  ⌉ rceil  "
        "⟨ langle  ⟩ rangle  | vert  { { lbrace  } } rbrace  : colon  ℓ ell  ′ prime  _ _  "
        "𝔽 F  ℤ Z  ℕ N  widehat hat  widetilde tilde  overline bar"
    ),
    **dict.fromkeys((r"\dfrac", r"\tfrac"), r"\frac"),
    **dict.fromkeys((r"\dbinom", r"\tbinom"), r"\binom"),
}
_STYLES = {"mathbb": "DOUBLE-STRUCK", "Bbb": "DOUBLE-STRUCK", "mathcal": "SCRIPT"}
_CHARACTERS = {"textquotedblleft": "“", "textquotedblright": "”", "textasciicircum": "^"}
_NARROW = str.maketrans("＿＾＊［］", "_^*[]")  # which a report in Markdown writes wide
# What stands for the start, for `&`, for `\\` and for the end.
_UNSEEN = ("", "", "", "")
_LAYOUTS = {
    **dict.fromkeys(("matrix", "pmatrix", "bmatrix"), ("[[", ",", "],[", "]]")),
    **dict.fromkeys(("aligned", "align", "align*", "equation", "equation*"), _UNSEEN),
    "cases": ("{", "", ";", "}"),
}


class Commands:
    """Reads the commands of one text, since what `&` and `}` mean depends on what is open."""

    def __init__(self) -> None:
        self._layouts: list[tuple[str, str, str, str]] = []
        self._braces: list[int | None] = []  # for an unseen brace, the layouts outside it

    def plain(self, written: str) -> str | None:
        """What a command, a brace or an `&` stands for, if that is not itself."""
        if written == "{":
            self._braces.append(None)
        elif written == "{}":
            return "" if self._braces and self._braces[-1] is not None else "{ }"
        elif written.startswith(r"\item["):
            return "·" if "bullet" in written else written[7:-2]
        elif written[0] == "}" and self._braces and (outside := self._braces.pop()) is not None:
            del self._layouts[outside:]
            return ""
        elif written in ("&", "\\\\") and self._layouts:
            return self._layouts[-1][1 if written == "&" else 2]
        elif written[0] in "$%" and written != "%":
            return ""
        elif written[0] == "\\":
            return _PLAIN[written] if written in _PLAIN else self._with_argument(written)
        return None

    def _with_argument(self, written: str) -> str | None:
        name, rest = re.findall(r"\\([A-Za-z]*)\s*(.*)", written, re.DOTALL)[0]
        if rest.endswith("{"):
            self._braces.append(len(self._layouts))
            self._layouts += [("", "", ",", "")] * (name == "substack")
            return ""
        if re.match(_SIZE, written):
            side = {"t": "r" if name == "right" else "l"}.get(name[-1], name[-1])
            return "" if rest in ("", ".") else rf"\{side}vert" if side in "lr" else "|"
        if re.match(_PROSE, written):
            return _prose(written)
        argument = rest.strip("{} ")
        if argument.startswith("CLitems"):
            return ""
        if name == "begin" and argument in _LAYOUTS:
            self._layouts.append(_LAYOUTS[argument])
            return self._layouts[-1][0]
        if name == "end" and self._layouts:
            return self._layouts.pop()[3]
        if re.fullmatch(_FONT, f"\\{name}") and argument:
            return _in_font(name, argument)
        return "" if name in ("CLbreak", "mathopen", "label", "hspace") else None


def _prose(written: str) -> str:
    words = re.sub(r"\}(?:\\( ))?\\\w+\s*\{", r"\1", written).partition("{")[2][:-1]
    words = re.sub(r"\\(text[a-z]+|allowbreak)(?:\{\})? ?", _character, words.translate(_NARROW))
    words = re.sub(r"\\(?=\W|_)|[{}]", "", words)
    return words if "“" in words else re.sub(r"(?<=\w)-(?=\w)", "_", words)


def _character(command: re.Match[str]) -> str:
    return _CHARACTERS.get(command[1], "")


def _in_font(font: str, letters: str) -> str:
    if font in _STYLES and len(letters) == 1 and letters.isascii() and letters.isupper():
        return styled(_STYLES[font], letters)
    if font == "mathtt" and letters.isdigit():
        return f'word("{letters}", 2)'
    return _PLAIN.get(letters) or re.sub(r"-|\\_|＿", "_", letters)


def styled(style: str, char: str) -> str:
    """Unicode had some of these letters before it had their whole alphabets."""
    name = unicodedata.name(char, "").replace("LATIN ", "").replace("LETTER ", "")
    for candidate in (f"MATHEMATICAL {style} {name}", f"{style} {name}"):
        with suppress(KeyError):
            return unicodedata.lookup(candidate)
    return char
