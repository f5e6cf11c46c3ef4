import shutil

import pytest

from codelemma import InputError, check, claim, find, replay, show
from codelemma._core.theorems.catalogue import library
from codelemma.api import workers

LEMMA = "lemma base; for n: Nat; claim twice(n) >= n"
WEEK1 = f"define twice(n: Int) = 2*n\n{LEMMA}; proof; qed by unfold(twice)\n"
CITING = "theorem top; for n: Nat; claim twice(n) + 1 > n; proof; qed by base(n)\n"


def verdicts(*targets, **options):
    return {each.name: each.verdict for each in check(*targets, effort=0.05, **options)}


def test_a_diamond_through_every_kind_of_file(files, monkeypatch):
    files(
        {
            "shared/week1.thm": WEEK1,
            "c/left.md": '```thm\nimport "../shared/week1.thm"\nlemma l; claim twice(1) = 2\n```',
            "c/right.tex": "\\input{in/one}",
            "c/in/one.tex": '\\begin{codelemma}import "../../shared/week1.thm"\\end{codelemma}',
            "c/top.thm": f'import "left.md"\nimport "right.tex"\n{CITING}example e; claim true',
        }
    )
    assert verdicts("c/top.thm") == {"top": "proved", "e": "proved"}
    monkeypatch.setattr(workers, "_WORTH_A_PROCESS", 1)
    assert verdicts("c/top.thm", workers=2) == {"top": "proved", "e": "proved"}
    assert check("c/top.thm", search=False)["top"].verdict == "proved"
    assert replay("c/top.thm").results[0].cites == ("base",)


@pytest.mark.parametrize(
    ("week1", "verdict", "is_valid"),
    [
        (f"define twice(n: Int) = 2*n\n{LEMMA}", "derived", True),
        (f"define twice(n: Int) = 2*n\n{LEMMA}; proof; qed by sorry", "derived", True),
        (WEEK1.replace("2*n", "if n = 3 then 5/2 else n"), "tested", False),
        (WEEK1.replace("2*n", "0"), "refuted", False),
        (WEEK1.replace("lemma", "misprint"), "tested", False),
    ],
)
def test_editing_an_imported_file_leaves_no_stale_verdict(files, week1, verdict, is_valid):
    files({"week1.thm": WEEK1, "a.md": f'```thm\nimport "week1.thm"\n{CITING}```'})
    assert [check("a.md")[0].verdict for _ in range(2)] == ["proved"] * 2
    files({"week1.thm": week1})
    (top,) = check("a.md")
    assert (top.verdict, top.proof.valid) == (verdict, is_valid)


def test_an_imported_block_keeps_its_meaning(files):
    lemma = "lemma base; for n: Nat; claim abs(n) = n; proof; qed"
    own = (
        "define abs(n: Int) = n + 1\nlemma top; for n: Nat; claim abs(n) = n; proof; qed by base(n)"
    )
    files({"one.thm": lemma, "two.thm": f'import "one.thm"\n{own}'})
    base, top = check("one.thm", "two.thm", search=False)
    assert base.verdict == "proved" and not top.proof.valid


@pytest.mark.parametrize(
    ("one", "message"),
    [
        ('\nimport "gone.thm"', r"one\.thm, line 2, column 1: There is no file gone\.thm"),
        ('import "two"', r'Did you mean "two\.thm"'),
        ('import "."', r"\. is not a file"),
        ('import "one.thm"', r"one another: one\.thm -> one\.thm"),
        ('import "./main.thm"', r"one\.thm, line 1.*: main\.thm -> one\.thm -> main\.thm"),
        ("lemma mine; claim true", r"main\.thm, line 3: .*`mine` is already used, at one\.thm"),
        ("define f() = 2", r"two\.thm, line 1: .*`f` is already used, at one\.thm"),
        ("lemma a; claim f() = 1", r"one\.thm, line 1: .*`f`"),
        ('lemma a; claim true\nimport "two.thm"', "line 2.*before the first block"),
    ],
)
def test_a_fault_names_its_place(files, one, message):
    main = 'import "one.thm"\nimport "two.thm"\nlemma mine; claim true'
    files({"main.thm": main, "one.thm": one, "two.thm": "define f() = 1"})
    with pytest.raises(InputError, match=message):
        check("main.thm")


def test_a_chapter_may_import_another_and_so_be_checked_alone(files):
    one = "\\begin{codelemma}define f() = 1\\end{codelemma}"
    two = '\\begin{codelemma}import "one.tex"; example e; claim f() = 1\\end{codelemma}'
    files({"main.tex": "\\input{one}\\input{two}", "one.tex": one, "two.tex": two})
    assert verdicts("main.tex") == verdicts("two.tex") == {"e": "proved"}


def test_a_file_of_imports_alone_stands_for_them(files):
    files({"all.thm": 'import "2.thm"', "2.thm": f'import "1.thm"\n{CITING}', "1.thm": WEEK1})
    assert [*verdicts("all.thm")] == [*verdicts("all.thm", "1.thm")] == ["base", "top"]


def test_a_later_block_of_notes_cannot_change_an_earlier_one(files):
    files({"a.md": "```thm\nexample e; claim abs(1) = 1\n```\n```thm\ndefine abs(n: Int) = 0\n```"})
    with pytest.raises(InputError, match=r"a\.md, line 2: .*only later, at a\.md, line 5"):
        check("a.md")


def test_copies_of_the_library_change_nothing_but_a_file_of_the_same_name_is_read(files):
    shutil.copytree(library().root / "linear", "copy")
    assert {each.file for each in find("copy/duals.thm")} == {"copy/duals.thm"}
    files({"duals.thm": WEEK1, "top.thm": f'import "duals.thm"\n{CITING}'})
    assert verdicts("top.thm") == {"top": "proved"}


def test_a_claim_reads_no_file(files):
    files({"week1.thm": WEEK1})
    with pytest.raises(InputError, match="Only a file"):
        claim(f'import "week1.thm"\n{CITING}')


def test_find_and_show_see_a_users_files(files):
    notes = f'- ```thm\n  import "week1.thm"\n  define one() = 1\n  {CITING}  ```'
    files({"week1.thm": WEEK1, "a.md": notes})
    entries = find("a.md")
    assert [(each.name, str(each.place)) for each in entries] == [
        ("one", "a.md, line 3"),
        ("top", "a.md, line 4"),
        ("twice", "week1.thm, line 1"),
        ("base", "week1.thm, line 2"),
    ]
    assert find("theorem", "a.md") == [entries[1]] and verdicts(entries[1]) == {"top": "proved"}
    define, top = show("a.md")
    assert define.text == "define one() = 1" and top.support.cites[0].result.name == "base"
    assert show("a.md", only="twice") == show(entries[2]) and "2*n" in show(entries[2])[0].text
    assert "twice" in entries[2]._repr_html_()
