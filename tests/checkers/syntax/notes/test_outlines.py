"""Which passages the readers find, and where. `A` and `B` stand for passages in each case."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from codelemma._core.checkers.syntax.notes.latex_notes import latex_outline
from codelemma._core.checkers.syntax.notes.markdown_notes import markdown_outline
from codelemma._core.checkers.syntax.notes.outline import Input, Passage
from codelemma._core.checkers.syntax.parser import parse_sources


def blocks(outline):
    assert not outline.errors
    sources = (part.source for part in outline.parts if isinstance(part, Passage))
    return [block for module in parse_sources(sources) for block in module.blocks]


def latex(text):
    passage = r"\\begin{codelemma}\nlemma \g<0>\n  claim true\n\\end{codelemma}"
    return latex_outline(re.sub(r"\b[AB]\b", passage, text))


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("A\nB", "AB"),
        (r"50\% A", "A"),
        ("\\\\% \\begin{codelemma}\nB", "B"),
        (r"\iffalse A \fi B", "B"),
        (r"\iffalse A \else B \fi", "B"),
        (r"\iftrue A \else B \fi", "A"),
        (r"\iffalse \ifx\a\b \else \fi A \fi B", "B"),
        ("\\iffalse % \\fi\n A \\fi B", "B"),
        (r"\iffalse $a \iff b$ \ifthenelse{x}{}{} A \fi B", "B"),
        (r"\iftrue \ifx\a\b \else A \fi \fi B", "AB"),
        (r"\ifsolutions A \else B \fi", "AB"),
        (r"\let\ifdraft\iffalse A \ifdraft B \fi", "AB"),
        (r"\expandafter\let\csname ifa\endcsname\iffalse A \ifa B \fi", "AB"),
        (r"\newcommand{\hide}{\iffalse} A \hide \fi B", "AB"),
        (r"\unless\iffalse A \fi", "A"),
        (r"\iffalse A", "A"),
        (r"\begin{comment} A \end{comment} B", "B"),
        (r"\begin{verbatim*} A \iffalse \end{verbatim*} B \fi", "B"),
        (r"\begin{lstlisting}[language=TeX] A \end{lstlisting} B", "B"),
        (r"\begin{minted}{tex} A \end{minted} B", "B"),
        (r"\lstnewenvironment{code}{}{} \begin{code} A \end{code} B", "B"),
        (r"\includecomment{comment} \begin{comment} A \end{comment}", "A"),
        (r"\newenvironment{x}{\begin{comment}}{} A \begin{comment} B \end{comment}", "A"),
        (r"\verb|\begin{codelemma}| \verb*+%+ A \lstinline{\iffalse} B \fi", "AB"),
        (r"\mintinline{tex}|\begin{codelemma}| \url{http://a/%20} A", "A"),
        (r"A \end{document} B", "A"),
        (r"\def\stop{\end{document}} A \ifshort \end{document} \fi B", "AB"),
        ("A \\endinput\n B", "A"),
        ("\\ifdefined\\x \\endinput \\fi\n A", "A"),
    ],
)
def test_latex_is_skipped_only_where_tex_skips_it(text, found):
    assert "".join(block.name for block in blocks(latex(text))) == found


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("\n\\begin{codelemma}\nlemma a", 2, "never closed"),
        ("\\begin{codelemma}\nlemma a\nA", 1, "never closed"),
        ("% \\begin{codelemma}\nlemma a\n\\end{codelemma}", 3, "closes no"),
        ("\n\n\\newcommand{\\x}{A}", 3, "definition of a macro"),
    ],
)
def test_faults_of_latex_have_their_line(text, line, message):
    (error,) = latex(text).errors
    assert error.place.line == line and message in error.message


def test_each_way_to_name_an_input():
    text = (
        "\\input{a}\\input b.tex \\include {c d}\\input\n{e%\n}\\subfile{f}\\subimport*{g/}{h}"
        '\\input"i j" \\includegraphics{k} \\inputencoding{l} \\input{\\dir/m}'
    )
    inputs = [each.folder + each.name for each in latex_outline(text).parts]
    assert inputs == ["a", "b.tex", "c d", "e", "f", "g/h", "i j", "\\dir/m"]


def test_a_percent_sign_is_a_comment_only_at_the_start_of_a_line():
    inside = "[corollary] % why\nlemma a\n % claim 0\n claim 5 % 2 = 1\n"
    outline = latex_outline(f"\\begin{{codelemma}}{inside}\\end{{codelemma}}")
    (claim,) = blocks(outline)[0].claims
    assert claim.formula.span.text == "5 % 2 = 1" and outline.parts[0].environment == "corollary"


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("```thm\nA\n```\n~~~ thm\nB\n~~~", "AB"),
        ("`````{.thm}\nA\n`````\n```thmx\nB\n```", "A"),
        ("````markdown\n```thm\nA\n```\n````\n```THM title\nB\n```", "B"),
        ("~~~\n```thm\nA\n```\n~~~", ""),
        ("1. One\n   - Two\n\n     ```thm\n     A\n     ```\n- ```thm\n  B\n  ```", "AB"),
        ("> > ```thm\n> > A\n> > ```\n\n- > ```thm\n  > B\n  > ```", "AB"),
        ("<!--\n\n```thm\nA\n```\n\n-->\n```thm\nB\n```", "B"),
        ("<details>\n```thm\nA\n```\n</details>", "A"),
        ("`<!--`\n```thm\nA\n```\n`-->`", "A"),
        ("Typed so:\n\n    ```thm\n    A\n    ```\n```thm\n```", ""),
    ],
)
def test_fences(text, found):
    outline = markdown_outline(re.sub(r"\b[AB]\b", r"lemma \g<0>; claim 2 > 1", text))
    assert "".join(block.name for block in blocks(outline)) == found


@pytest.mark.parametrize(
    "text",
    [
        "\n```thm\nlemma a\n",
        "\n````thm\nlemma a\n```",
        "\n> ```thm\n> lemma a\n\n```",
        "\n<!--\n```thm\nlemma a\n```",
        "\n~~~\n```thm\nlemma a\n```",
    ],
)
def test_an_open_fence_or_comment_is_a_fault(text):
    (error,) = markdown_outline(text).errors
    assert error.place.line == 2 and "never closed" in error.message


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("reader", "text"),
    [
        (
            latex_outline,
            "\ufeffe\u0301 😀\n\\begin{codelemma}\n\tlemma a\n\t claim 1 ≤ 2\n\\end{codelemma}",
        ),
        (latex_outline, "\n\n\nab\\begin{codelemma}lemma a; claim 1 ≤ 2\\end{codelemma} x"),
        (markdown_outline, "\ufeffe\u0301 😀\n> ```thm\n> lemma a\n>\tclaim 1 ≤ 2\n> ```\nx"),
    ],
)
def test_spans_are_those_of_the_text_as_given(reader, text, ending):
    column = text.split("\n")[3].index("1") + 1
    text = text.replace("\n", ending)
    span = blocks(reader(text, "notes"))[0].claims[0].formula.span
    assert text[span.start : span.end] == "1 ≤ 2"
    assert (span.place.file, span.place.line, span.place.column) == ("notes", 4, column)


PIECES = [
    *(r"\begin{codelemma}", r"\end{codelemma}", r"\iffalse", r"\else", r"\fi", r"\input", r"\verb"),
    *(r"\def", r"\endinput", r"\end{document}", "```thm", "```", "<!--", "- ", "> ", "    "),
    *"{}[]%\\\n\r\t\0\x0c\u0301\u200b\ufeffaé ",
]


@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_no_text_makes_a_reader_raise(text):
    for outline in (latex_outline(text), markdown_outline(text)):
        for part in outline.parts:
            assert part.span.text == text[part.span.start : part.span.end]
            if not isinstance(part, Input):
                under = text[part.source.offset :]
                assert all(a in (b, " ") for a, b in zip(part.source.text, under, strict=False))
