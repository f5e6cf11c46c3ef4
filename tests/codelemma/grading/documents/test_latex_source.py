import pytest


def source(body, preamble=""):
    lines = [r"\documentclass{article}", preamble, r"\begin{document}", body, r"\end{document}"]
    return "\n".join([*lines, "4: 9"])


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("$d = 3$ % or 4", "d = 3"),
        ("10%\n  11", None),
        (r"37.5\%", "37.5%"),
        ("$x^3 +\n  1$", "x^(3) + 1"),
        ("$2^{10}$", "2^(10)"),
        ("$2^10$", None),
        (r"2\textsuperscript{4}", "2^(4)"),
        ("${2^3}^2$", "(2^(3))^(2)"),
        (r"$\frac38$", r"\frac{3}{8}"),
        (r"${n \choose 2}$", r"\binom{n}{2}"),
        (r"$\{00, 11\}$", "{00, 11}"),
        (
            r"$\left[\begin{array}{c|c} 1&0\\[2pt] 0&1 \end{array}\right]$",
            r"[\begin{matrix} 1 & 0 \\ 0 & 1 \end{matrix}]",
        ),
        (r"\begin{tabular}{|c|c|}\hline 1 & 0\\ \hline 0 & 1\\ \hline\end{tabular}", "1\t0\n0\t1"),
        (r"\begin{align*} d &= 2 + 1\\ &= 3 \end{align*}", "d = 2 + 1\n= 3"),
        ("\\begin{verbatim}\n1 0 % 1\n0 1\n\\end{verbatim}", "1 0 % 1\n0 1"),
        (r"\verb|x^2|", "x^2"),
        ("\\begin{comment}\n\\item 4\n\\end{comment}\n3", "3"),
        (r"\iffalse \item 4 \ifx ab \fi \else 3\fi", "3"),
        (r"\ifdraft 4\else 3\fi", "3"),
        (r"\ifnum -1 > 0 4\else 3\fi", "3"),
        (r"\ifx ab 4\fi", None),
        (r"2\^{}4", "2^4"),
        (r"\=10", None),
        ("--1", "–1"),
        (r"\textcolor[rgb]{1,0,0}{3}", "3"),
        (r"\sout{4} $\cancel{5}\phantom{1}3$", "3"),
        (r"$\pow{4}$ and $\pow[3]{2}$", "2^(4) and 3^(2)"),
        (r"{\renewcommand{\dist}{4}}\dist", "3"),
        (r"\pair(1,2)", None),
        (r"\unknown{3}", None),
        (r"3\footnote{Or 4.}", None),
        (r"\includegraphics[width=3cm]{a.png}", None),
        (r"\input{absent}", None),
        (r"$2\frac12$", None),
        (r"4 \item [1 0 1]", None),
        (r"4 \begin{enumerate}[resume*]\item 5\end{enumerate}", None),
        (r"\begin{enumerate}\item 4 \item 5\end{enumerate}", "(a) 4\n(b) 5"),
        (r"\begin{enumerate}[1.]\item 4 \item 5\end{enumerate}", "4\n5"),
    ],
)
def test_a_value_is_kept_or_that_answer_alone_is_in_doubt(typed, text, answers):
    preamble = (
        r"\newcommand{\pow}[2][2]{#1^{#2}} \def\dist{3} \def\pair(#1,#2){#2} \newif\ifdraft"
        r"\title{1: 0}"
    )
    body = f"\\begin{{enumerate}}\n\\item 5\n\\item {typed}\n\\item 7\n\\end{{enumerate}}"
    assert answers("a.tex", source(body, preamble)) == {"1": "5", "2": text, "3": "7"}


@pytest.mark.parametrize(
    "body",
    [
        r"\begin{enumerate}\setcounter{enumi}{1}\item 5\item 7\end{enumerate}",
        r"\begin{enumerate}[label=\textbf{Q\arabic*.}, start=2]\item 5\item 7\end{enumerate}",
        r"\begin{enumerate}[start=2]\item 5\end{enumerate}"
        r"\begin{enumerate}[resume]\item 7\end{enumerate}",
        r"\begin{enumerate}[{Question} 1:]\addtocounter{enumi}{1}\item 5\item 7\end{enumerate}",
        r"\begin{itemize}\item[2.] 5\item[(3)] 7\end{itemize}",
        r"\section*{Question 2} 5 \section*{3} 7",
        r"\def\thesection{Problem \arabic{section}}\stepcounter{section}\section{5}\section{7}",
        r"\setcounter{section}{1}\section{} 5 \section{} 7",
        r"\begin{questions}\setcounter{question}{1}\question[4] 5 \question"
        r"\begin{solution}7\end{solution}\end{questions}",
        r"\newtheorem{task}{Problem}\stepcounter{task}"
        r"\begin{task}5\end{task}\begin{task}7\end{task}",
        r"\newenvironment{ex}[2][Exercise]{\begin{trivlist}\item[\hskip\labelsep{\bfseries #1}"
        r"\hskip\labelsep{\bfseries #2.}]}{\end{trivlist}}"
        r"\begin{ex}{2}5\end{ex}\begin{ex}{3}7\end{ex}",
        "\\textbf{2:} 5\\\\\n3: 7",
    ],
)
def test_the_ways_to_number_answers(body, answers):
    assert answers("named-wrongly.txt", source(body)) == {"2": "5", "3": "7"}


def test_a_zip_may_hold_the_parts_and_what_tex_leaves(packed, answers):
    files = {
        "hw/main.tex": source(r"\begin{enumerate}\item 5 \input{parts/two}\end{enumerate}"),
        "hw/parts/two.tex": r"\item $2^4$",
        "hw/main.log": "1: 99",
    }
    assert answers("a.zip", packed(files)) == {"1": "5", "2": "2^(4)"}


def test_a_macro_without_end_is_refused(read):
    assert "limit" in read("a.tex", source(r"\def\a{{\a}}\a")).faults[0]
