"""What the usual commands of LaTeX and its packages print."""

from __future__ import annotations

from codelemma.grading.documents.doubts import PICTURE, Doubt
from codelemma.grading.documents.latex_macros import Macro, tokenised

_SYMBOLS = {
    **dict(
        pair.split(":", 1)
        for pair in """alpha:α beta:β gamma:γ delta:δ epsilon:ε varepsilon:ε zeta:ζ eta:η theta:θ
        lambda:λ mu:μ nu:ν xi:ξ pi:π rho:ρ sigma:σ tau:τ phi:φ varphi:φ chi:χ psi:ψ omega:ω Delta:Δ
        Gamma:Γ Lambda:Λ Sigma:Σ Phi:Φ Omega:Ω ell:ℓ cdot:· times:× ast:* div:÷ pm:± mp:∓ le:≤ leq:≤
        leqslant:≤ ge:≥ geq:≥ geqslant:≥ ne:≠ neq:≠ lt:< gt:> approx:≈ equiv:≡ cong:≅ sim:∼ in:∈
        notin:∉ subset:⊂ subseteq:⊆ cup:∪ cap:∩ setminus:∖ emptyset:{} varnothing:{} infty:∞ mid:|
        nmid:∤ vert:| lvert:| rvert:| perp:⊥ bot:⊥ top:T intercal:T oplus:⊕ otimes:⊗ circ:∘ to:→
        rightarrow:→ longrightarrow:→ mapsto:↦ Rightarrow:⇒ Longrightarrow:⇒ implies:⇒ iff:⇔
        Leftrightarrow:⇔ therefore:∴ because:∵ forall:∀ exists:∃ sum:∑ prod:∏ langle:⟨ rangle:⟩
        lbrace:{ rbrace:} lbrack:[ rbrack:] dots:... ldots:... cdots:... vdots:... ddots:...
        prime:' colon:: coloneqq::= checkmark:✓ textbackslash:\\ textasciicircum:^ textless:<
        textgreater:> textbar:| textminus:- texttimes:× ss:ß o:ø l:ł i:i LaTeX:LaTeX S:§
        {:{ }:} %:% &:& #:# _:_ ^:^ ~:~ |:‖""".split()  # noqa: SIM905
    ),
    **{name: f" {name} " for name in ("log", "ln", "dim", "deg", "det", "ker", "mod")},
    **{name: f" {name}" for name in ("min", "max", "gcd")},
    **{"lfloor": " floor(", "rfloor": ")", "lceil": " ceil(", "rceil": ")", "bmod": " mod "},
    **dict.fromkeys(("quad", "qquad", "hfill", "enspace", "space", "xspace", *",;: "), " "),
    **dict.fromkeys(("par", "newpage", "clearpage", "bigskip", "medskip", "smallskip"), "\n\n"),
    **dict.fromkeys(("newline", "linebreak", "pagebreak", "vfill"), "\n"),
}
_SILENT = """noindent indent centering raggedright raggedleft relax protect protected long global
    maketitle tableofcontents bfseries itshape ttfamily rmfamily sffamily scshape upshape slshape
    normalfont bf it tt rm sf sc em tiny scriptsize footnotesize small normalsize large Large LARGE
    huge Huge displaystyle textstyle scriptstyle limits nolimits nonumber notag hline toprule
    midrule bottomrule hrule hrulefill dotfill qed qedhere square blacksquare Box allowbreak nobreak
    strut ignorespaces unskip leavevmode printanswers boldmath makeatletter makeatother today
    endhead endfirsthead endfoot endlastfoot ! / - @ ' ` " """
_PRINT_THEIR_ARGUMENT = """mathbf mathrm mathit mathtt mathsf mathbb mathcal mathfrak mathscr
    boldsymbol bm vec boxed underline uline hl url ensuremath mathop mathbin CLquiet CLfit"""
_DROP_THEIR_ARGUMENT = """label tag title author date pagestyle thispagestyle pagenumbering
    cline phantom hphantom vphantom sout st xout cancel bcancel xcancel hypersetup geometry noalign
    lhead chead rhead lfoot cfoot rfoot theoremstyle rowcolor cellcolor CLneed CLbreak"""
# Each has its number of arguments, and its body. `CL...` are in the sheet that `assign` writes.
_MACROS = {
    **dict.fromkeys(_SILENT.split(), (0, "")),
    **dict.fromkeys(_PRINT_THEIR_ARGUMENT.split(), (1, "{#1}")),
    **dict.fromkeys(_DROP_THEIR_ARGUMENT.split(), (1, "")),
    **dict.fromkeys(("colorbox", "href", "hypertarget"), (2, "{#2}")),
    "texorpdfstring": (2, "{#1}"),
    **dict.fromkeys(("setlength", "addtolength", "rule", "extramarks"), (2, "")),
    **dict.fromkeys(("CLdisplay", "CLlong"), (2, r"\[#1\]")),
    **dict.fromkeys(("ref", "eqref", "cref", "cite"), (1, f"[#1]{Doubt.UNREAD}")),
    **{"CLinline": (1, "$#1$"), "CLline": (1, r"\par#1\par"), "operatorname": (1, " {#1}")},
    **{"textsuperscript": (1, "$^{#1}$"), "textsubscript": (1, "$_{#1}$")},
    **{"pmod": (1, " (mod #1)"), "caption": (1, r"\par#1\par"), "definecolor": (3, "")},
    **{"footnote": (1, f" [footnote: #1]{Doubt.NOTE}"), "multicolumn": (3, f"#3{Doubt.STACKED}")},
    **{"underbrace": (1, f"#1{Doubt.EQUATION}"), "begingroup": (0, "{"), "endgroup": (0, "}")},
    **{"thesection": (0, r"\arabic{section}"), "thequestion": (0, r"\arabic{question}")},
    **{"thesubsection": (0, r"\thesection.\arabic{subsection}")},
    **{"theenumi": (0, r"\arabic{enumi}"), "labelenumi": (0, r"\theenumi.")},
    **{"theenumii": (0, r"\alph{enumii}"), "labelenumii": (0, r"(\theenumii)")},
    **{"theenumiii": (0, r"\roman{enumiii}"), "labelenumiii": (0, r"\theenumiii.")},
    **{"theenumiv": (0, r"\Alph{enumiv}"), "labelenumiv": (0, r"\theenumiv.")},
}
# These take an optional argument first, which is counted.
_WITH_OPTIONS = {
    **{"color": (2, ""), "textcolor": (3, "{#3}")},
    **dict.fromkeys(("includegraphics", "includepdf"), (2, f"{{}}{PICTURE}")),
    **dict.fromkeys(("usepackage", "documentclass", "fancyhead", "fancyfoot", "fancyhf"), (2, "")),
    **{"question": (1, r"\par\stepcounter{question}\setcounter{partno}{0}\thequestion. ")},
    **{"part": (1, r"\par\stepcounter{partno}(\alph{partno}) "), "parbox": (3, "{#3}")},
}

SYMBOLS = {f"\\{name}": text for name, text in _SYMBOLS.items()}
MACROS = {
    **{f"\\{name}": Macro([*tokenised(body)], n) for name, (n, body) in _MACROS.items()},
    **{f"\\{name}": Macro([*tokenised(body)], n, ()) for name, (n, body) in _WITH_OPTIONS.items()},
}
