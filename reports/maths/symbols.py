"""The symbols that a formula may use, each with its character and its role in spacing."""

from __future__ import annotations

import string

from codelemma._core.checkers.syntax import latex


def _commands(listing: str) -> dict[str, str]:
    """Each word of the listing is a character, then the name of its command."""
    return {"\\" + word[1:]: word[0] for word in listing.split()}


_FUNCTIONS = "arg cos deg det dim exp gcd ker lg ln log sin tan Pr"

ROLES: dict[str, dict[str, str]] = {
    "letter": {**{c: c for c in string.ascii_letters}, **latex.GREEK, r"\ell": "ℓ"},
    "plain": {
        **{c: c for c in "!/.?|"},
        **_commands(
            "∞infty ∅emptyset ∅varnothing ⊥perp ⊥bot ⊤top ∀forall ∃exists ¬neg ¬lnot ∂partial "
            "…dots …ldots ⋯cdots ⋮vdots ⋱ddots ′prime |vert ‖Vert ‖| †dagger □square %% ## __"
        ),
    },
    "binary": {
        **{"+": "+", "-": "−", "*": "∗", r"\bmod": "mod"},
        **_commands(
            "⋅cdot ×times ±pm ∓mp ÷div ∘circ ∗ast ⋆star ⊕oplus ⊗otimes ⊙odot ∪cup ∩cap "
            "∖setminus ∧wedge ∧land ∨vee ∨lor ∙bullet"
        ),
    },
    "relation": {
        **{c: c for c in "=<>:"},
        **_commands(
            "≤le ≤leq ≥ge ≥geq ≠ne ≠neq ⩽leqslant ⩾geqslant ∈in ∉notin ∋ni ⊂subset ⊆subseteq "
            "⊊subsetneq ⊃supset ⊇supseteq ⊈nsubseteq ∼sim ≁nsim ≃simeq ≅cong ≈approx ≡equiv "
            "∝propto ∣mid ∤nmid ∥parallel →to →rightarrow ←leftarrow ↦mapsto ↔leftrightarrow "
            "⇒Rightarrow ⇔Leftrightarrow ⟹implies ⟺iff ≪ll ≫gg ⊴trianglelefteq ⪯preceq ≺prec"
        ),
    },
    "punctuation": {",": ",", ";": ";", r"\colon": ":"},
    "open": {"(": "(", "[": "[", **_commands("{{ {lbrace ⌊lfloor ⌈lceil ⟨langle |lvert ‖lVert")},
    "close": {")": ")", "]": "]", **_commands("}} }rbrace ⌋rfloor ⌉rceil ⟩rangle |rvert ‖rVert")},
    "large": _commands("∑sum ∏prod ⋃bigcup ⋂bigcap ⨁bigoplus"),
    "limit": {f"\\{name}": name for name in ("min", "max", "lim", "sup", "inf", "limsup")},
    "function": {f"\\{name}": name for name in _FUNCTIONS.split()},
}
SYMBOLS = {tex: (char, role) for role, table in ROLES.items() for tex, char in table.items()}
SPELLINGS = {char: tex for tex, (char, _) in reversed(SYMBOLS.items()) if not char.isascii()}

# Widths in ems.
SPACES = {r"\,": 0.17, r"\:": 0.22, r"\;": 0.28, "\\ ": 0.33, r"\quad": 1.0, r"\qquad": 2.0}
ACCENTS = _commands("^hat ^widehat ~tilde ~widetilde ¯bar ‾overline ˇcheck →vec ˙dot")
FONTS = {
    r"\mathbb": "DOUBLE-STRUCK",
    r"\mathcal": "SCRIPT",
    r"\mathfrak": "FRAKTUR",
    r"\mathbf": "BOLD",
    r"\mathsf": "SANS-SERIF",
    r"\mathtt": "MONOSPACE",
    r"\mathit": "",
    r"\mathrm": "",
    r"\operatorname": "",
}
FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac", r"\binom")
GRIDS = {
    "matrix": ("", ""),
    "pmatrix": ("(", ")"),
    "bmatrix": ("[", "]"),
    "vmatrix": ("|", "|"),
    "cases": ("{", ""),
    "substack": ("", ""),
}


def in_font(font: str, char: str) -> str:
    """The Unicode mathematical form of a letter or digit, since browsers ignore `mathvariant`."""
    return latex.styled(FONTS[font], char)
