from pathlib import Path

import pytest

from codelemma import InputError, check, replay, report
from codelemma._core.theorems.courses.documents import read_document


def block(name, claim="true"):
    return f"\\begin{{codelemma}}\nlemma {name}\n  claim {claim}\n\\end{{codelemma}}\n"


def places(name):
    blocks = read_document(name).module.blocks
    return [(each.name, Path(each.place.file).as_posix(), each.place.line) for each in blocks]


def test_inputs_are_found_from_the_main_file_and_read_in_place(files):
    files(
        {
            "c/main.tex": block("a")
            + "\\include{w/one}\\input w/two.tex \\input{w/two}"
            + block("e"),
            "c/w/one.tex": "\n\\input{w/v1.2}" + block("c"),
            "c/w/v1.2.tex": block("b"),
            "c/w/two.tex": block("d"),
        }
    )
    assert places("c/main.tex") == [
        ("a", "c/main.tex", 2),
        ("b", "c/w/v1.2.tex", 2),
        ("c", "c/w/one.tex", 3),
        ("d", "c/w/two.tex", 2),
        ("e", "c/main.tex", 6),
    ]


def test_import_subfile_and_texinputs_add_folders(files, monkeypatch):
    monkeypatch.setenv("TEXINPUTS", "far//:")
    files(
        {
            "main.tex": "\\import{x/}{one} \\subfile{z/four} \\input{six}",
            "x/one.tex": "\\input{two} \\subimport{y/}{three}",
            "z/four.tex": "\\begin{document}\\input{five}\\end{document}" + block("no"),
            **{f"{path}.tex": block(Path(path).name) for path in ("x/two", "x/y/three", "z/five")},
            "far/away/six.tex": block("six"),
        }
    )
    assert [name for name, *_ in places("main.tex")] == ["two", "three", "five", "six"]


def test_files_that_tex_may_not_need_may_be_absent(files):
    files(
        {
            "main.tex": "\\input{preamble}\\begin{document}\\IfFileExists{a.tex}{\\input{a}}{}"
            "\\InputIfFileExists{b}{}{}\\ifanswers\\input{c}\\fi\\input{figures/\\x}" + block("a"),
            "preamble.tex": "\\input glyphtounicode \\newcommand\\picture[1]{\\input{#1}}",
            "last-year.tex": block("old"),
            "figures/plot.tex": "A picture.",
        }
    )
    assert places("main.tex") == [("a", "main.tex", 2)]


@pytest.mark.parametrize(
    ("one", "message"),
    [
        ("\n \\input{two}", r"one\.tex, line 2, column 2: There is no file two\.tex"),
        ("\\input{main}", r"one\.tex, line 1.* one another: main\.tex -> one\.tex -> main\.tex"),
        ("\n\n\\begin{codelemma}", r"one\.tex, line 3, column 1: This block is never closed"),
        ("\\def\\week#1{\\input{week#1}}\\week3", r"one\.tex, line 1.*blocks of week3\.tex"),
        ("\\def\\get#1{\\input{#1}}\\get{week3}", r"blocks of week3\.tex"),
        (block("a", "1 +") + block("b", ")"), r"(?s)one\.tex, line 3.*one\.tex, line 7, column 9"),
        (block("a", "wieght(1) = 0"), r"one\.tex, line 3: .*`weight`"),
        (block("a") + block("a"), r"one\.tex, line 6: .*already used, at one\.tex, line 2"),
        ("% " + block("a").replace("\n", "\n% "), r"main\.tex has no theorem"),
    ],
)
def test_a_fault_names_its_place(files, one, message):
    files({"main.tex": "\\input{one}", "one.tex": one, "week3.tex": block("c")})
    with pytest.raises(InputError, match=message):
        check("main.tex")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "latin-1", "utf-16", "utf-16-be"])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.TEX", "Bézout\n" + block('a "Bézout"')),
        ("a.md", 'é\n```thm\nlemma a "Bézout"\nclaim true\n```'),
    ],
)
def test_files_as_they_are_saved(files, name, text, encoding):
    files({name: text.replace("\n", "\r\n").encode(encoding)})
    (result,) = check(name)
    assert (result.title, result.verdict) == ("Bézout", "proved")
    assert result.to_json()["place"] == {"file": name, "line": 3, "column": 1}


def test_an_indented_proof_in_sentences_is_checked_replayed_and_reported(files):
    lines = ["```thm", "lemma a", "  for n: Nat", "  claim n + 2 > n", "  proof"]
    lines += ["    We have n + 1 > n.", "    Hence n + 2 > n.", "```"]
    files({"a.md": "1. First\n\n" + "".join(f"   > {line}\n" for line in lines)})
    (result,) = check("a.md", effort=0.05)
    assert result.verdict == "proved" and result.proof.steps[0].line == 8
    assert check("a.md", search=False).as_expected and replay("a.md").valid
    assert "Lemma 1" in report("a.md", output="b.md", effort=0.05).path.read_text()


@pytest.mark.parametrize("output", ["main.tex", "one.tex", "./shared.md"])
def test_a_report_never_overwrites_the_notes(files, output):
    imports = '\\begin{codelemma}\nimport "shared.md"\n\\end{codelemma}'
    files({"main.tex": "\\input{one}", "one.tex": imports + block("a"), "shared.md": "Text."})
    before = Path(output).read_bytes()
    for target in ("main.tex", check("main.tex")):
        with pytest.raises(InputError, match="part of what is checked"):
            report(target, output=output)
    assert Path(output).read_bytes() == before


def test_a_report_replaces_its_own_fragment_though_the_notes_input_it(files):
    files({"main.tex": block("a") + "\\InputIfFileExists{checked}{}{}"})
    made = [report("main.tex", output="checked.tex", fragment=True) for _ in range(2)]
    assert made[1].results.as_expected
