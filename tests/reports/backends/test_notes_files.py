"""Notes are typeset, edited, and then compiled just once: no run may print a stale verdict."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from codelemma import InputError, typeset

EXAMPLE = Path(__file__).parents[3] / "examples" / "lcd"
each_engine = pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
# Verdicts are printed in the text, after the number of their block.
PREAMBLE = r"""\documentclass{article}\usepackage{amsthm,codelemma}
\newtheorem{theorem}{Theorem}\newtheorem{lemma}[theorem]{Lemma}
\renewcommand\codelemmamargin[1]{ #1 }
"""


def passage(text):
    return f"\\begin{{codelemma}}\n{text}\n\\end{{codelemma}}\n"


IMPORT = passage('import "shared.thm"')
DEFINE = passage("define twice(n: Int) = 2*n")
LEMMA = passage("lemma base\n for n in 1..9\n claim twice(n) > n")
CITING = passage("theorem top\n for n in 1..9\n claim 2*n > n\n proof\n qed by base(n)")
USING = passage("theorem using\n claim thrice(1) = 3")
APART = passage('theorem apart "Bézout’s 50% #1" \t\n\tclaim abs(7 % 4) ≤ 3  # 王 ^^M {  \n % no')
FILES = {
    "notes.tex": f"{PREAMBLE}\\begin{{document}}\n{IMPORT}\\include{{w/one}}\n"
    f"{CITING}{USING}{APART}Prose.\\end{{document}}",
    "w/one.tex": DEFINE + LEMMA,
    "shared.thm": "define thrice(n: Int) = 3*n\n",
}
ALL = {"base", "top", "using", "apart"}


def write(texts, ending="\n", encoding="utf-8"):
    for name, text in texts.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(text.replace("\n", ending).encode(encoding))


def edit(old, new):
    (name,) = (name for name, text in FILES.items() if old in text)
    write({name: Path(name).read_text(encoding="utf-8").replace(old, new)})


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def compiled(program):
    """The text of the PDF, and the log."""

    def run(engine="pdflatex", runs=1, job="notes", main="notes.tex", status=0):
        options = ["-interaction=nonstopmode", "-no-shell-escape", f"-jobname={job}"]
        for _ in range(runs):
            done = subprocess.run([program(engine), *options, main], capture_output=True)
            assert done.returncode == status, done.stdout.decode(errors="replace")[-3000:]
        text = subprocess.check_output([program("pdftotext"), "-layout", f"{job}.pdf", "-"])
        return " ".join(text.decode().split()), Path(f"{job}.log").read_text(errors="replace")

    return run


def current(text, log):
    """The statements that have a verdict. Any other is there as its source, with a warning."""
    stale = set(re.findall(r"unchecked (?:lemma|theorem) (\w+)", text))
    labels = "".join(path.read_text(errors="replace") for path in Path().rglob("*.aux"))
    shown = set(re.findall(r"newlabel\{(\w+)\}", labels)) & ALL - stale
    assert text.count("proved") == len(shown)
    assert ("Package codelemma Warning" in log) == ("unchecked" in text)
    return shown


@each_engine
@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Prose.", "Other prose.", ALL),
        ("≤ 3", "≤ 2", ALL - {"apart"}),
        ("= 2*n", "= n", {"using", "apart"}),
        (DEFINE, "", {"using", "apart"}),
        (DEFINE, f"\\iffalse{DEFINE}\\fi", {"using", "apart"}),
        ("twice(n) > n", "twice(n) < n", {"using", "apart"}),
        (LEMMA, "", {"using", "apart"}),
        (DEFINE + LEMMA, LEMMA + DEFINE, ALL - {"base"}),
        (CITING + USING, USING + CITING, ALL),
        (USING, USING + passage("define abs(n: Int) = 9"), ALL - {"apart"}),
        ("3*n", "4*n", set()),
        (IMPORT, "", ALL - {"using"}),
        (USING, passage('import "more.thm"') + USING, {"base", "top"}),
    ],
)
def test_an_edit_withholds_just_the_verdicts_that_it_may_change(
    compiled, engine, old, new, expected
):
    write(FILES)
    typeset("notes.tex")
    edit(old, new)
    assert current(*compiled(engine)) == expected


@each_engine
def test_line_ends_do_not_matter_but_a_missing_file_does(compiled, engine):
    write(FILES, "\r\n")
    typeset("notes.tex")
    assert current(*compiled(engine)) == ALL
    write(FILES)
    text, log = compiled(engine, job="output")
    assert current(text, log) == ALL and "50% #1" in text
    Path("shared.thm").unlink()
    assert current(*compiled(engine)) == set()


def test_notes_in_latin_1(compiled):
    body = passage('theorem apart "Bézout"\n claim 1 < 2')
    inputenc = "\\usepackage[latin1]{inputenc}\\usepackage[T1]{fontenc}\\usepackage{lmodern}"
    text = f"{PREAMBLE}{inputenc}\\begin{{document}}{body}\\end{{document}}"
    write({"notes.tex": text}, encoding="latin-1")
    typeset("notes.tex")
    assert "Theorem 1 (Bézout). proved" in compiled()[0]


@each_engine
def test_a_block_that_needs_a_later_one_is_current_only_until_any_edit(compiled, engine):
    write(FILES)
    edit(DEFINE + LEMMA, LEMMA + DEFINE)
    typeset("notes.tex")
    assert current(*compiled(engine)) == current(*compiled(engine, job="output")) == ALL
    edit("= 2*n", "= n")
    assert current(*compiled(engine)) == {"using", "apart"}


def test_a_copy_of_the_notes_cannot_borrow_a_later_block(compiled):
    text = f"{PREAMBLE}\\begin{{document}}{LEMMA}{DEFINE}\\end{{document}}"
    write({"notes.tex": text, "copy.tex": text.replace("2*n", "n")})
    typeset("notes.tex")
    assert current(*compiled(job="copy", main="copy.tex")) == set()
    assert "never came" in compiled(job="output", main="copy.tex", status=1)[1]


def test_a_chapter_that_is_left_out_counts_while_it_is_unchanged(compiled):
    write(FILES)
    typeset("notes.tex")
    edit("\\begin{document}", "\\includeonly{}\\begin{document}")
    assert current(*compiled()) == ALL - {"base"}
    edit("= 2*n", "= n")
    assert current(*compiled()) == set()


@each_engine
def test_stale_blocks_keep_their_numbers_and_their_text(compiled, engine):
    write(FILES)
    edit("Prose.", r"See \ref{base}, \ref{top} and \ref{apart}.")
    typeset("notes.tex")
    text = compiled(engine, runs=2)[0]
    assert "by Lemma 2" in text and text.count("Proof.") == 1 and "See 2, 3 and 5." in text
    Path("codelemma-blocks.tex").unlink()
    text = compiled(engine, runs=2)[0]
    assert "See 2, 3 and 5." in text and "claim abs(7 % 4) ≤ 3 # [?] ^^M {" in text


@each_engine
def test_a_users_text_is_never_run(compiled, engine):
    words = r"] } \input{x} \end{document} $\input{x}$ %"
    body = passage(f'lemma é_1\' "{words}"\n note "{words}"\n claim true')
    write({"notes.tex": f"{PREAMBLE}\\begin{{document}}{body}End \\ref{{é_1'}}\\end{{document}}"})
    typeset("notes.tex")
    text = compiled(engine, runs=2)[0]
    assert text.count("input{x}") == 4 and "proved" in text and "End 1" in text


@pytest.mark.parametrize(
    ("preamble", "expected"),
    [
        ("", ["Definition 1.", "Corollary 2.", "Theorem 3.", "Proof.", "by Corollary 2"]),
        (
            r"\newtheorem{thm}{Satz}[section]\newtheorem{folge}[thm]{Folgerung}"
            r"\codelemmaenvironment{corollary}{folge}[Folgerung]",
            ["Definition 0.1.", "Folgerung 0.2", "Satz 0.3", "by Folgerung 0.2"],
        ),
    ],
)
def test_environments_are_the_lecturers_or_else_ours(compiled, preamble, expected):
    body = DEFINE + LEMMA.replace("}\n", "}[corollary]\n", 1) + CITING
    opening = f"\\documentclass{{article}}\\usepackage{{codelemma}}{preamble}\\begin{{document}}"
    write({"notes.tex": f"{opening}{body}\\end{{document}}"})
    typeset("notes.tex")
    text = compiled(runs=2)[0]
    assert [each for each in expected if each not in text] == []


def test_an_invalid_proof_is_not_printed_as_a_proof(compiled):
    write(FILES)
    edit("qed by base(n)", "qed by sorry")
    assert not typeset("notes.tex").results.as_expected
    text = compiled()[0]
    assert "invalid proof" in text and "Attempted proof" in text and "Proof." not in text


@pytest.mark.parametrize("name", ["codelemma.sty", "codelemma-blocks.tex"])
def test_a_file_that_was_edited_is_not_overwritten(name):
    write(FILES)
    typeset("notes.tex")
    write({name: Path(name).read_text(encoding="utf-8")}, "\r\n")
    assert typeset("notes.tex").results.as_expected
    write({name: (mine := "% Mine\n" + Path(name).read_text(encoding="utf-8"))})
    with pytest.raises(InputError, match="has been edited"):
        typeset("notes.tex")
    assert Path(name).read_text(encoding="utf-8") == mine


def test_a_second_document_has_a_file_of_its_own(compiled):
    sheet = f"{PREAMBLE}\\begin{{document}}{APART}\\end{{document}}"
    write({**FILES, "sheet.tex": sheet})
    typeset("notes.tex")
    with pytest.raises(InputError, match=r"usepackage\[blocks=sheet-blocks\]"):
        typeset("sheet.tex")
    write(
        {"sheet.tex": sheet.replace(",codelemma}", "}\\usepackage[blocks=sheet-blocks]{codelemma}")}
    )
    assert typeset("sheet.tex").blocks == Path("sheet-blocks.tex")
    assert current(*compiled(job="output", main="sheet.tex")) == {"apart"}


def test_what_tex_cannot_read_is_refused():
    write({"notes.tex": APART}, encoding="utf-16")
    with pytest.raises(InputError, match="Save it as UTF-8"):
        typeset("notes.tex")
    with pytest.raises(InputError, match="use `report`"):
        typeset("notes.md")


def test_the_example_course_compiles_and_shows_its_one_error(compiled):
    shutil.copytree(EXAMPLE, ".", dirs_exist_ok=True)
    results = typeset("notes.tex", effort=0.1).results
    assert [each.name for each in results if not each.as_expected] == ["odd_weight_word"]
    assert [each.verdict for each in results if each.proof] == ["proved"] * 4
    for engine in ("pdflatex", "lualatex"):
        text, log = compiled(engine, runs=2)
        assert not re.search("Overfull|Missing character|(?:LaTeX|codelemma) Warning", log)
        assert text.count("refuted") == 1 and "Counterexample" in text and "$" not in text
