"""The dossier on a code. Its numbers are held to brute force, or to the notes."""

import re
import subprocess
from itertools import combinations, permutations, product

import pytest

import codelemma
from codelemma._core.objects.codes.code import Code
from codelemma._core.reports.kinds.main_theorems import MAIN_THEOREMS
from codelemma.api.reporting.facts import code_facts

HAMMING = "hamming(3, 2)"
OWN = """
misprint too_strong "A slip"
  source fayers theorem 2.8
  for C: [n, k, d]_q code
  claim d <= n - k

lemma short "Codes are short"
  for C: [n, k]_q code, x: Indeterminate
  claim n <= 5

lemma same "Both lengths agree"
  for C: [n, k]_q code, x: Indeterminate
  claim length(dual(C)) = n
  claim weight_enumerator(C, x, x) = q^k*x^n
"""


@pytest.fixture
def dossier(tmp_path):
    def made(code, *names, **options):
        report = codelemma.report(*names, on=code, output=tmp_path / "a.md", **options)
        return re.sub(r"\(data:[^)]*\)", "", report.path.read_text("utf-8")), report.results

    return made


@pytest.fixture
def own(tmp_path):
    (tmp_path / "own.thm").write_text(OWN)
    return tmp_path / "own.thm"


def anchors(text):
    return re.findall('<a id="(.*)"', text)


def entry(text, name):
    return text.split(f'<a id="{name}"></a>')[1].split("<a id=")[0]


def test_the_hamming_code_is_described_as_in_the_notes(dossier):
    text, results = dossier(HAMMING)
    assert anchors(text) == [each.name for each in results]
    assert results.counts == {"holds": 11, "inapplicable": 1}
    assert "11 hold and 1 does not apply" in text and "fast evaluator" in text
    assert "corrects 1 error, or detects 2. It is perfect." in text
    said = {
        "singleton": r"$16\lt 32$, so the code is not MDS",
        "hamming_bound": r"$16\cdot 8=128$. This is equality: the code is perfect.",
        "plotkin": "a length of at most 6, not 7",
        "griesmer_bound": "3+2+1+1=7",
        "gilbert_varshamov": r"$S=7\lt 8$",
        "dual_dimension": "$[7,3,4]$",
        "macwilliams": "=y^{7}+7x^{4}y^{3}.",
        "coset_count": "1 of weight 0 and 7 of weight 1",
        "linear_parity_bit": "$[8,4,4]$",
    }
    assert [name for name, words in said.items() if words not in entry(text, name)] == []
    assert not re.search("indeterminate|reads|fails|[Mm]isprint", text)


@pytest.mark.parametrize(
    ("code", "name", "words"),
    [
        ("golay(23)", "gilbert_varshamov", "promises only dimension 7"),
        ("golay(23)", "cyclic_dimension", "g(x)=x^{11}+"),
        ("golay(24)", "dual_dimension", "its own dual"),
        ("golay(11)", "hamming_bound", r"$729\cdot 243=177147$"),
        ("cyclic_grs(8, 7, 3, 1)", "singleton", "both sides are $512$, so the code is MDS"),
        ("simplex(3, 2)", "plotkin", "both sides are 8"),
        ("simplex(2, 3)", "plotkin_q_ary", "both sides are 9"),
        ("00000 01101 10110 11011", "hamming_bound", "about 75% of the space"),
    ],
)
def test_a_theorem_speaks_of_the_code(code, name, words, dossier):
    assert words in entry(dossier(code)[0], name)


@pytest.mark.parametrize("code", [HAMMING, "parity(4, 3)", "repetition(5, 2)", "1100 0011"])
def test_the_numbers_in_the_bounds(code):
    made = codelemma.code(code)
    bounds = code_facts(made, 1, full=False).bounds
    q, n, d = made.alphabet.order, made.length, made.min_distance

    def light(length, most):
        return sum(length - word.count(0) <= most for word in product(range(q), repeat=length))

    assert bounds.sphere == light(n, (d - 1) // 2)
    assert bounds.varshamov == light(n - 1, d - 2)
    assert bounds.promised_dimension == max(
        k for k in range(n) if light(n - 1, d - 2) < q ** (n - k)
    )


def test_the_printed_order_of_the_positions_makes_the_code_cyclic(dossier):
    text, _ = dossier(HAMMING, "singleton")
    order = re.search(r"in the order ([\d, ]+) gives .* \$x\^\{3\}\+x(\^\{2\})?\+1\$", text)
    words = {
        tuple(w[int(i) - 1] for i in order[1].split(",")) for w in codelemma.code(HAMMING).rows
    }
    assert {word[1:] + word[:1] for word in words} == words
    assert ((1, 0, 1, 1, 0, 0, 0) if order[2] else (1, 1, 0, 1, 0, 0, 0)) in words


def test_an_equivalent_cyclic_code_is_found_just_when_there_is_one():
    def is_shift_closed(words):
        return {word[1:] + word[:1] for word in words} == words

    outcomes = set()
    for u, v in combinations([*product((0, 1), repeat=4)][1:], 2):
        words = {(0,) * 4, u, v, tuple(a ^ b for a, b in zip(u, v, strict=True))}
        reordered = ({tuple(w[i] for i in p) for w in words} for p in permutations(range(4)))
        exists = any(map(is_shift_closed, reordered))
        code = Code.of_rows(codelemma.code("11").alphabet, words)
        assert (code_facts(code, 1, full=False).cyclic_form.generator is not None) == exists
        outcomes.add(exists)
    assert outcomes == {True, False}


def test_no_equivalence_is_claimed_that_was_not_found(dossier):
    assert "no reordering of its positions" in dossier("reed_muller(1, 3)", "singleton")[0]
    assert "An equivalent code may be" in dossier("hamming(7, 2)", "singleton")[0]


def test_the_syndromes_are_in_order_beside_their_leaders(dossier):
    words = re.findall(
        r"mathtt\{(\d+)", dossier(HAMMING, "singleton")[0].split("syndrome table")[1]
    )
    pairs = [*zip(words[::2], words[1::2], strict=True)]
    pairs = pairs[::2] + pairs[1::2]  # down the left half, then the right
    assert [syndrome for syndrome, _ in pairs] == [f"{i:03b}" for i in range(8)]
    for syndrome, leader in pairs:
        rows = codelemma.code(HAMMING).check_matrix.rows
        sums = (sum(h * int(y) for h, y in zip(row, leader, strict=True)) % 2 for row in rows)
        assert "".join(map(str, sums)) == syndrome


@pytest.mark.parametrize("other", ["hamming_bound", "double_dual"])
@pytest.mark.parametrize("full", [False, True])
def test_named_theorems_keep_their_order(other, full, dossier):
    names = ["macwilliams", other, "plotkin", "gilbert_varshamov", "singleton"]
    text, results = dossier(HAMMING, *names, full=full)
    assert anchors(text) == [each.name for each in results] == names
    assert "$C" not in entry(text, "gilbert_varshamov")


def test_a_named_theorem_says_why_it_does_not_apply(dossier):
    text, _ = dossier('code("011 101 110", 2)', "macwilliams", "singleton")
    assert "about linear codes, and this is not one" in entry(text, "macwilliams")
    assert "no minimum distance" in entry(dossier("zero_code(3, 2)", "singleton")[0], "singleton")


def test_a_misprint_is_set_apart_and_a_false_lemma_fails(dossier, own):
    text, results = dossier("repetition(7, 2)", own)
    assert [each.verdict for each in results] == ["fails", "fails", "holds"]
    assert anchors(text) == ["short", "same"]
    assert "codes are short" in text.split("What failed")[1].split("\n")[0].lower()
    assert "| Fayers, Theorem 2.8 | A slip | yes |" in text.split("Misprints of the texts")[1]
    assert "indeterminate}(" not in text and "7=7" not in entry(text, "same")


def test_a_source_picks_its_statements_by_topic(dossier):
    text, results = dossier("repetition(3, 2)", source="lecture2")
    assert {each.name for each in results} - MAIN_THEOREMS.keys()
    assert "Weight enumerators" in text and "**fails**" not in text


def test_what_is_too_large_to_check_is_only_quoted(dossier):
    text, results = dossier("bch(255, 17, 2)")
    assert results.as_expected and "macwilliams" in results.left_out
    for name in results.left_out:
        assert "Quoted only" in entry(text, name) and "Verdict" not in entry(text, name)
    assert results["hamming_bound"].verdict == "holds"
    assert "the BCH bound" in text and "too large to print" in text


@pytest.mark.parametrize(
    "code",
    [
        *(HAMMING, "golay(23)", "golay(11)", "cyclic_grs(8, 7, 3, 1)", "nordstrom_robinson()"),
        *("bch(1023, 21, 2)", "hamming(6, 2)", "hamming(2, 8)", "parity(24, 64)"),
        *(
            "zero_code(5, 2)",
            'code("101", 2)',
            "whole_space(1, 4)",
            "whole_space(0, 2)",
            'code("012 345", 6)',
        ),
    ],
)
def test_any_dossier_fits_in_eight_clean_pages(code, program, tmp_path):
    program("pdflatex")
    made = codelemma.report(on=code, output=tmp_path / "a.pdf")
    text = subprocess.check_output([program("pdftotext"), made.path, "-"], text=True)
    assert made.faults == () and made.results.as_expected
    assert text.count("\f") <= 8
    assert "What failed. Nothing." in text.split("\f")[0]
    assert not re.search(r"[$\\_]", text.replace(code.split("(")[0], ""))
