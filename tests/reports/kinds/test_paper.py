"""Whole reports, made from sample.thm and from a little of the library."""

import json
import re
import subprocess
from html import unescape
from pathlib import Path

import pytest

import codelemma
from codelemma._core.checkers.tactics import reasons
from codelemma._core.reports.kinds.reasons import RULES
from codelemma._core.reports.kinds.source_texts import locate
from codelemma._core.theorems.catalogue import library

SAMPLE = Path(__file__).with_name("sample.thm")
TITLE = r"50% of #1_codes & \input{x} <b>"


@pytest.fixture(scope="module")
def results():
    return codelemma.check(SAMPLE, effort=0.05, seed=7)


@pytest.fixture
def markdown(tmp_path):
    def made(*targets, **options):
        return codelemma.report(*targets, output=tmp_path / "a.md", **options).path.read_text(
            "utf-8"
        )

    return made


@pytest.fixture
def short(tmp_path):
    (tmp_path / "short.thm").write_text(
        f'theorem right "{TITLE}"\n  for C: [n, k, d]_q code\n  claim d <= n - k + 1\n'
    )
    return tmp_path / "short.thm"


def entry(text, name):
    return text.split(f'<a id="{name}"></a>')[1].split("<a id=")[0]


def test_a_proved_result_says_what_it_trusts(markdown):
    text = markdown("singleton", "size_is_natural")
    assert "Trusts the solver z3" in entry(text, "singleton")
    assert "Trusts" not in entry(text, "size_is_natural")


def test_a_lemma_of_the_base_is_named_and_not_printed(markdown):
    text = markdown("singleton", full=True)
    assert '<a id="punctured_code">' in text and '<a id="code_of_set">' not in text


def test_the_summary_counts_the_verdicts_and_repeats_the_run(results, markdown):
    text = markdown(results)
    counts = dict(re.findall(r"^\*\*(\w+)\*\* \((\d+)\)", text, re.MULTILINE))
    assert counts == {"proved": "1", "derived": "2", "tested": "3", "refuted": "1"}
    assert "codelemma report sample.thm --seed 7 --effort 0.05 -o report.md" in text
    assert f"codelemma {codelemma.__version__}" in text
    assert "[Lemma 7](#bad_proof) has an invalid proof, and is **tested**" in text
    assert str(SAMPLE.parent) not in text


def test_no_command_is_given_that_would_not_repeat_the_run(markdown, short):
    for given in (codelemma.claim("1 < 2"), codelemma.check(short, on="11")):
        assert "codelemma report" not in markdown(given)


def test_a_proof_has_sentences_calculations_and_links(results, markdown):
    text = markdown(results)
    top = entry(text, "top")
    assert re.search(r"it rests on \[Lemma 1\]\(#base\) \(Ünï.*\), which is only tested", top)
    assert r"Take any $j\in \lbrace 0,\dots ,n\rbrace$ with $j\gt 0$." in top
    assert r"$\le n.$ &emsp; by [Lemma 2](#middle)" in top
    assert "The claim follows, by (1) and (2)." in entry(text, "powers")
    assert text.index(r"\text{gap}(C)=") < text.index('id="base"')
    assert RULES.keys() >= {*reasons.RULES}


def test_an_invalid_proof_does_not_pass_for_one(results, markdown):
    text = entry(markdown(results), "bad_proof")
    assert "*Attempted proof.*" in text
    assert re.search(r"Line 61 is false\.\*\* .*fails for \$x=-?\d+\$", text)
    assert r"\square" not in text


def test_a_counterexample_pastes_back(results, markdown):
    text = entry(markdown(results), "too_strong")
    assert r"reads $1\le 0$, which is false" in text
    values = re.search(r"--at '(.*)'", text)[1]
    claim = "for C: [n, k, d]_q code; claim d <= n - k"
    assert codelemma.claim(claim, at=values).verdict == "fails"


def test_a_companion_keeps_the_order_and_numbers_of_its_text(markdown, tmp_path):
    items = [
        "theorem 2.10x",
        "lemma 2.10",
        "theorem 2.9",
        "example s2.2-a",
        "theorem 2.9",
        "corollary 2.7",
    ]
    blocks = (
        f"lemma b{i}\n  source fayers {item}\n  claim {i} < 9\n" for i, item in enumerate(items)
    )
    (tmp_path / "own.thm").write_text("".join(blocks))
    text = markdown(tmp_path / "own.thm", source="Fayers")
    assert re.findall(r"^\*\*(.*?)\*\*\. Verdict", text, re.MULTILINE) == [
        *("Corollary 2.7", "Example §2.2a", "Theorem 2.9/1", "Theorem 2.9/2"),
        *("Lemma 2.10", "Theorem 2.10x"),
    ]


def test_every_source_of_the_library_has_its_place():
    sources = {source for each in library().entries for source in each.sources}
    assert [source for source in sources if locate(source)[0] is None] == []


def test_a_reused_name_links_to_the_right_statement(markdown, tmp_path):
    (tmp_path / "own.thm").write_text(
        "lemma distance_to_itself\n  for n: Nat\n  claim 2^n >= 1\n"
        "lemma user\n  for n: Nat\n  claim 2^n > 0\n  proof\n    qed by distance_to_itself(n)\n"
    )
    theirs = codelemma.check("distance_to_itself", effort=0.05)
    text = markdown(theirs, codelemma.check(tmp_path / "own.thm", effort=0.05))
    assert "by [Lemma 2](#distance_to_itself:)" in entry(text, "user")
    assert "2^{n}" in entry(text, "distance_to_itself:")


def test_a_dossier_has_the_numbers_of_its_code(markdown, short):
    text = markdown(short, on="1011 0101")
    assert "$[4,2,2]_{2}$" in text
    assert "W_{C}(x,y)=y^{4}+x^{2}y^{2}+2x^{3}y." in text
    assert r"W_{C^{\perp }}(x,y)=y^{4}+x^{2}y^{2}+2x^{3}y." in text
    array = text.split("A Slepian array")[1].split("![")[0]
    assert sorted(re.findall(r"mathtt\{(\d+)", array)) == [f"{i:04b}" for i in range(16)]
    assert r"reads $2\le 3$" in entry(text, "right")
    assert text.count("data:image/svg+xml") == 5


def test_a_dossier_on_a_long_code_has_its_argument_and_no_matrices(markdown, short):
    text = markdown(short, on="bch(255, 17, 2)")
    assert "the BCH bound" in text and "too large to print" in text


def test_a_dossier_names_the_assumption_that_is_not_met(markdown, tmp_path):
    (tmp_path / "own.thm").write_text("lemma long\n for C: [n,k] code\n assume n > 9\n claim k > 0")
    assert r"| `long` | $n\gt 9$ |" in markdown(tmp_path / "own.thm", on="111")


@pytest.mark.parametrize("code", ["zero_code(3, 2)", "whole_space(1, 4)", 'code("012 345", 6)'])
def test_a_dossier_takes_any_code(code, markdown, short):
    assert "| Length $n$ |" in markdown(short, on=code)


@pytest.mark.parametrize(("engine", "code"), [("lualatex", None), ("pdflatex", "hexacode()")])
def test_reports_compile_without_a_fault(engine, code, results, short, program, tmp_path):
    program(engine)
    options = {"on": code, "steps": True} if code else {}
    made = codelemma.report(
        short if code else results,
        output=tmp_path / "a.pdf",
        engine=engine,
        title=TITLE,
        **options,
    )
    assert made.faults == ()
    text = subprocess.check_output([program("pdftotext"), made.path, "-"], text=True)
    assert text.count(TITLE) >= 2


DRIVER = """<iframe src="report.html" width="320" height="600"></iframe><pre></pre><script>
document.querySelector("iframe").onload = ({ target }) => {
  const page = target.contentDocument, seen = {};
  const articles = [...page.querySelectorAll("article")];
  const shown = () => articles.filter((a) => a.offsetParent).map((a) => a.id);
  const enter = (id, value) => {
    page.getElementById(id).value = value;
    page.getElementById(id).dispatchEvent(new Event("input", { bubbles: true }));
    return shown();
  };
  const open = () => page.querySelectorAll("details[open]").length;
  seen.open = [open(), (page.getElementById("fold-proofs").click(), open())];
  seen.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
  const parts = [...page.querySelector("msup").children];
  const [base, power] = parts.map((part) => part.getBoundingClientRect());
  seen.raised = power.bottom < base.bottom && power.height < base.height;
  seen.search = enter("search-words", "UNICODE");
  seen.filter = (enter("search-words", ""), enter("search-verdict", "derived"));
  page.querySelector("#top a[href='#base']").click();
  seen.followed = shown().includes("base");
  document.querySelector("pre").textContent = JSON.stringify(seen);
};</script>"""


def test_the_page_works_in_a_browser_on_a_phone(results, program, tmp_path):
    browser = program("chromium", "chromium-browser", "google-chrome")
    page = codelemma.report(results, output=tmp_path / "report.html").path.read_text("utf-8")
    assert not re.search(r'\bsrc=|href="[^#]|url\(|@import', page)
    (tmp_path / "driver.html").write_text(DRIVER)
    flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    flags += ["--allow-file-access-from-files", f"--user-data-dir={tmp_path / 'profile'}"]
    command = [browser, *flags, "--dump-dom", (tmp_path / "driver.html").as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    assert json.loads(unescape(re.search("<pre>(.*)</pre>", dom)[1])) == {
        "open": [1, 4],
        "overflow": 0,
        "raised": True,
        "search": ["base"],
        "filter": ["middle", "top"],
        "followed": True,
    }
