"""A default report is short, and reads as a textbook does."""

import re
import subprocess
from math import comb

import pytest

import codelemma
from codelemma._core.checkers.specialisation.worked_instances import worked_instance
from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.checkers.syntax.printer import block_text
from codelemma._core.reports.backends.terminal import as_text
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import library, user_scope

FIVE = ("singleton", "hamming_bound", "plotkin", "gilbert_varshamov", "macwilliams")
HULL = r"""
define hull(C: LinearCode) "The hull of $C$" = intersection(C, dual(C))
  notation "\operatorname{Hull}(#1)"

theorem small_hull "The hull lies in $C^\perp$, for $5"
  idea "Use $\input{x}$."
  for C: [n, k]_q code
  claim is_subset(hull(C), dual(C))
"""


@pytest.fixture(scope="module")
def five():
    return codelemma.check(*FIVE)


def written(tmp_path, suffix, *targets, **options):
    made = codelemma.report(*targets, output=tmp_path / f"a.{suffix}", **options)
    return made.path.read_text("utf-8")


def own(tmp_path, text):
    (tmp_path / "own.thm").write_text(text, encoding="utf-8")
    return tmp_path / "own.thm"


def stated(statement):
    return " ".join(as_text(statement_blocks(statement, Notation())[0]).split())


def test_five_theorems_make_a_handout(five, program, tmp_path):
    program("pdflatex")
    made = codelemma.report(five, output=tmp_path / "five.pdf")
    text = subprocess.check_output([program("pdftotext"), made.path, "-"], text=True)
    pages = [" ".join(page.split()) for page in text.split("\f")[:-1]]
    assert made.faults == () and len(pages) <= 14
    for words in ("What was checked", "What failed", "What is trusted", "MacWilliams identity"):
        assert words in pages[0]
    body = " ".join(pages).split("To repeat the run")[0]
    assert not re.search(r"[$_`]|[a-z]-[a-z]+\(|\b(?:length|alphabet)\(|indeterminate\(", body)
    for number in range(1, 6):
        assert body.count(f"Figure {number}") == 2
    assert body.count("Example.") == body.count("Idea.") == body.count("Proof.") == 5


@pytest.mark.parametrize("symbol", ["V_{q}(", "W_{C", r"\chi", "Greedy", r"\sigma", "wt}("])
def test_a_symbol_is_explained_where_it_first_stands(symbol, five, tmp_path):
    before = re.sub(r"!\[.*", "", written(tmp_path, "md", five)).split(symbol)[0]
    assert re.search(r"Write\s+\$[^$]*$|, and \$[^$]*$|Write\s+\$\$[^$]*$", before)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("plotkin", "(i) if d is even, then M ≤"),
        ("gilbert_varshamov", "let n, r and d be positive integers"),
        ("gilbert_varshamov", "Then there is an [n, ≥k, ≥d] code over 𝔽_q, namely C ="),
        ("hamming_bound", "if and only if"),
    ],
)
def test_a_statement_has_a_textbooks_words(name, words):
    assert words in stated(library().scope.statement(name))


def test_bookkeeping_and_cited_lemmas_unfold_in_html_alone(tmp_path):
    page, text = (written(tmp_path, suffix, "macwilliams") for suffix in ("html", "md"))
    asides = dict(re.findall(r'class="aside"><summary>(.*?)</summary>(.*?)</details>', page, re.S))
    assert "has length" in asides["Bookkeeping."]
    assert "Let " in next(body for title, body in asides.items() if "character sum" in title)
    assert set(re.findall(r'href="#([^"]*)"', page)) <= set(re.findall(r'id="([^"]*)"', page))
    assert "has length" not in text and "Bookkeeping" not in text
    assert "-o report.html" in page


def test_a_full_report_has_every_step_and_every_lemma(tmp_path):
    short, full = (written(tmp_path, "md", "singleton", full=full) for full in (False, True))
    assert "(n-1,M,{\\ge }d-1)$ code" in short
    assert re.findall('<a id="(.*)"', short) == ["singleton"]
    assert {"puncturing_keeps_size", "number_of_words"} <= {*re.findall('<a id="(.*)"', full)}
    assert "over the alphabet of" in full and "--full" in full


def test_a_step_that_is_left_out_is_not_referred_to(tmp_path):
    proof = """lemma a
      for u, v: Word(n, q)
      claim weight(u + v) <= n
      proof
        let w = u + v
        have sized: length(w) = n
        qed by sized
    """
    text = written(tmp_path, "md", own(tmp_path, proof)).split("*Proof.*")[1].split("square")[0]
    assert "The claim follows." in text and "(1)" not in text and "Put" not in text


def test_a_define_has_its_own_notation_and_a_title_its_mathematics(tmp_path):
    text = written(tmp_path, "tex", own(tmp_path, HULL), effort=0.05, title="On $n$")
    assert text.count(r"\operatorname{Hull}(C)") == 2
    assert r"The hull lies in \CLinline{C^{\perp }}, for \$5" in text
    assert r"On \CLinline{n}" in text and r"\input{x}" not in text


@pytest.mark.parametrize(
    ("notation", "cause"),
    [(r"\input{#1}", r"`\\input` is not known"), ("h(#2)", "#2` stands for no"), (" ", "empty")],
)
def test_a_bad_notation_is_an_error_with_its_place(notation, cause, tmp_path):
    file = own(tmp_path, HULL.replace(r"\operatorname{Hull}(#1)", notation))
    with pytest.raises(codelemma.InputError, match=rf"(?s)own\.thm.*{cause}"):
        written(tmp_path, "md", file, effort=0.05)


def test_the_new_clauses_print_back_and_leave_their_words_free():
    scope = user_scope(HULL + "lemma b\n for idea, notation: Nat\n claim 0 <=\n idea + notation\n")
    blocks = [scope.definitions["hull"], scope.statements["small_hull"]]
    assert [*parse_module("\n".join(map(block_text, blocks))).blocks] == blocks
    assert len(scope.statement("b").binders) == 2


def test_a_worked_instance_has_the_right_numbers():
    found = worked_instance(library().scope.statement("gilbert_varshamov"))
    q, n, r, d = (found[name] for name in "qnrd")
    ruled_out = sum(comb(n - 1, i) * (q - 1) ** i for i in range(d - 1))
    assert [ruled_out, q**r] in [[side.value for side in each.sides] for each in found.readings]


def test_a_worked_instance_is_not_degenerate():
    found = worked_instance(library().scope.statement("triangle_inequality"))
    words = [found[name] for name in "uvw"]
    assert len({*words}) == 3 and all(word.weight >= 2 for word in words)


def test_a_name_that_fits_several_results_is_printed_as_the_one_used(tmp_path):
    proof = """lemma a
      for C: (n, M, d)_q code
      claim M <= q^(n - d + 1) + 1
    Proof. By the Singleton bound, M ≤ q^(n-d+1). QED
    """
    text = written(tmp_path, "md", own(tmp_path, proof), effort=0.05)
    assert "Verdict: **proved**" in text and "A.1" in text and "A.2" not in text


def test_a_shape_that_says_more_than_lengths_is_printed(tmp_path):
    proof = """lemma a
      for C: [n, k]_q code
      claim height(generator_matrix(C)) <= k
      proof
        let G = generator_matrix(C)
        have height(G) = dim(C) and width(G) = n by basis_exists(C)
        qed
    """
    text = written(tmp_path, "md", own(tmp_path, proof), effort=0.05)
    assert r"$\dim (C)\times n$ matrix" in text


def test_a_result_shown_alone_names_what_it_rests_on(tmp_path):
    text = "lemma a\n for n: Nat\n claim 2^n > n\n"
    text += "lemma b\n for n: Nat\n claim 2^n >= n\n proof\n qed by a(n)\n"
    shown = codelemma.check(own(tmp_path, text), effort=0.05)["b"]._repr_markdown_()
    assert "it rests on `a`, which is only tested" in shown
