import hashlib
import zlib
from pathlib import Path

import pytest

import codelemma
from codelemma._core.objects.base.limits import limited
from codelemma.grading.lms.submissions import read_submissions
from codelemma.grading.output.uploads import link_uploads
from codelemma.grading.sheets.sheet_reader import load_sheet

EXAMPLE = Path(__file__).parents[4] / "examples" / "class"
GOOD = (EXAMPLE / "submissions" / "s001.txt").read_text()
RIGHT = "1: 0010110\n2: 7\n"
PHOTO = b"\xff\xd8\xff\xe0 a photo"


def statuses(script):
    return [mark.status for mark in script.marks.values()]


def test_a_bad_file_is_named_and_costs_only_its_own_marks(
    two_questions, hand_in, out, packed, pdf, capfd
):
    def word(xml):
        return packed({"[Content_Types].xml": "", "word/document.xml": xml})

    locked = b"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(%s)/U(%s)>>/ID[(a)(a)]" % (
        2 * (b"x" * 32,)
    )
    flate = b"/Filter/FlateDecode"
    zipped = packed({"a.txt": RIGHT})
    flag = zipped.rindex(b"PK\x01\x02") + 8
    causes = {
        "photo.jpg": (PHOTO, "a scan or a photo"),
        "cut.docx": (word("<document/>")[:-30], "damaged document"),
        "torn.docx": (word("<document><body>"), "XML is damaged"),
        "entities.docx": (word('<!DOCTYPE d [<!ENTITY a "b">]><d>&a;</d>'), "entities"),
        "deep.docx": (word("<p>" * 500 + "</p>" * 500), "DOCUMENT_NESTING"),
        "bomb.docx": (word(" " * 9_000_000), "MARKUP_SIZE"),
        "secret.docx": (b"\xd0\xcf\x11\xe0", "encrypted"),
        "nothing.docx": (b"", "empty"),
        "void.tex": (b"", "empty"),
        "hollow.rtf": (b"", "empty"),
        "unsaved.ipynb": (b"", "empty"),
        "cut-short.zip": (zipped[:-30], "damaged zip"),
        "short.pdf": (pdf("")[:200], "end is missing"),
        "locked.pdf": (pdf("", trailer=locked), "encrypted"),
        "long.pdf": (pdf(*[""] * 51), "PAGES"),
        "packed.pdf": (pdf(zlib.compress(b" " * 9_000_000), stream_extra=flate), "MARKUP_SIZE"),
        "busy.pdf": (pdf("q Q " * 600_000), "DRAWING_SIZE"),
        "garbled.pdf": (pdf("not compressed", stream_extra=flate), "damaged"),
        "open.rtf": (rb"{\rtf1 1: 5", "ends before"),
        "braces.rtf": (rb"{\rtf1" + b"{" * 500, "DOCUMENT_NESTING"),
        "nested.html": (b"<div>" * 500, "DOCUMENT_NESTING"),
        "half.ipynb": (b'{"cells": [', "notebook, or one in a format older than 4."),
        "dolls.zip": (packed({"b.zip": packed({"c.zip": zipped})}), "ZIP_NESTING"),
        "many.zip": (packed({f"{n}.txt": "" for n in range(1001)}), "MEMBERS"),
        "password.zip": (zipped[:flag] + b"\x01" + zipped[flag + 1 :], "encrypted"),
    }
    folder = hand_in(good=RIGHT)
    for name, (content, _) in causes.items():
        (folder / name).write_bytes(content)
    grades = codelemma.grade(two_questions, folder, out)
    assert grades["good"].total == 3
    for name, (_, cause) in causes.items():
        assert statuses(grades[Path(name).stem]) == ["review", "review"]
        assert any(each.startswith(name) and cause in each for each in grades.notices), name
    assert capfd.readouterr() == ("", "")


def test_sizes_are_limited_for_each_student_and_not_for_the_class(two_questions, hand_in, packed):
    folder = hand_in(**{f"s{n}": RIGHT + "#" * 900 for n in range(9)}, large="#" * 2000)
    (folder / "bomb.zip").write_bytes(packed({"a.txt": "#" * 900, "b.txt": "#" * 900}))
    form = load_sheet(two_questions).form
    with limited(file_size=3000, submission_size=1000, unpacked_size=1000):
        read, notices = read_submissions(folder, form)
    assert [len(each.answers) for each in read] == [0, 0, *[2] * 9]
    assert "UNPACKED_SIZE" in notices[0] and "SUBMISSION_SIZE" in notices[1]


def test_files_in_review_are_linked_and_copied_safely(two_questions, tmp_path, out, packed):
    members = {
        "ann_101_9001_work.zip": packed({"answers.txt": RIGHT}),
        "bob_102_9002_answers.txt": "1: 0010110\n2:",
        "bob_102_9003_page 2.jpg": PHOTO,
        "../cy_103_9004_run.bat": "1: 7 or 8",
    }
    (tmp_path / "all.zip").write_bytes(packed(members))
    grades = codelemma.grade(two_questions, tmp_path / "all.zip", out)
    assert grades["101"].total == 3 and statuses(grades["102"]) == ["right", "review"]
    links = link_uploads(grades, out)
    assert links.keys() == {"102", "103"}
    photo, program = links["102"][1], links["103"][0]
    assert photo.path.startswith("files/102/") and (out / photo.path).read_bytes() == PHOTO
    assert program.path.startswith("files/103/") and program.path.endswith(".txt")


def test_a_file_on_disk_is_linked_where_it_is(two_questions, hand_in, out):
    (hand_in() / "s 1.jpg").write_bytes(PHOTO)
    (link,) = link_uploads(codelemma.grade(two_questions, hand_in(), out), out)["s 1"]
    assert (link.path, link.url) == ("../in/s 1.jpg", "../in/s%201.jpg")


def test_a_zip_that_is_one_students(two_questions, hand_in, out, packed):
    (hand_in() / "s001.zip").write_bytes(packed({"answers.txt": RIGHT}))
    assert codelemma.grade(two_questions, hand_in(), out)["s001"].total == 3


def test_a_file_for_each_question(two_questions, hand_in, out, packed, read):
    files = {"q1.txt": "0010110", "Question 2.txt": "7"}
    (hand_in() / "s001.zip").write_bytes(packed(files))
    (hand_in() / "s002").mkdir()
    for name, content in files.items():
        (hand_in() / "s002" / name).write_text(content)
    grades = codelemma.grade(two_questions, hand_in(), out)
    assert [each.total for each in grades.scripts] == [3, 3]
    assert not read("a.zip", packed(files)).problem
    assert read("q1.txt", "5, and then 7").problem  # alone, it may hold every answer
    assert all(each.doubt for each in read("q2.txt", "3.").answers.values())


def test_an_empty_text_file_is_blank(two_questions, hand_in, out):
    assert statuses(codelemma.grade(two_questions, hand_in(s001=""), out)["s001"]) == ["blank"] * 2


def test_a_list_that_starts_again_leaves_nothing_at_zero(two_questions, hand_in, out):
    grades = codelemma.grade(two_questions, hand_in(s001="1: 0010110\n1: 7"), out)
    assert statuses(grades["s001"]) == ["review", "review"]


@pytest.fixture(scope="module")
def handouts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheet")
    codelemma.assign(EXAMPLE / "sheet.toml", folder)
    return {path.name: path.read_bytes() for path in (folder / "students").iterdir()}


def test_the_handouts_beside_the_answers_cost_nothing(handouts, hand_in, out):
    for student, answers in {"s001": "mine.txt", "s002": "work.txt"}.items():
        (hand_in() / student).mkdir()
        (hand_in() / student / answers).write_text(GOOD)
    for name, content in handouts.items():
        if name != "answers.txt":
            (hand_in() / "s001" / name).write_bytes(content)
    grades = codelemma.grade(EXAMPLE / "sheet.toml", hand_in(), out)
    assert [(each.student.id, each.total) for each in grades.scripts] == [
        ("s001", 10),
        ("s002", 10),
    ]


def test_the_template_saved_as_markdown(handouts, hand_in, out):
    typed = handouts["answers.txt"].decode().replace("\n2: ", "\n2: 4\n# Correction: d = 3")
    (hand_in() / "s001.md").write_text(typed)
    (found,), _ = read_submissions(hand_in(), load_sheet(EXAMPLE / "sheet.toml").form)
    assert {q: t.text for q, t in found.answers.items() if t.text} == {"2": "4\nCorrection: d = 3"}


def test_the_sheet_alone_is_not_a_blank_script(handouts, hand_in, out):
    (hand_in(s002=GOOD, s003="\n") / "s001.html").write_bytes(handouts["sheet.html"])
    (hand_in() / "sheet.tex").write_bytes(handouts["sheet.tex"])
    grades = codelemma.grade(EXAMPLE / "sheet.toml", hand_in(), out)
    assert len(grades.scripts) == 3 and set(statuses(grades["s001"])) == {"review"}
    assert grades.notices[:2] == [
        "s003.txt holds no answers.",
        "sheet.tex is for the whole class, and was passed over.",
    ]


def test_answers_typed_into_the_sheet(handouts, hand_in, out):
    sheet = handouts["sheet.tex"].decode()
    for before, after in [
        ("one row to a line.}", r" \par 0001111\\ 0110011\\ 1010101"),
        (r"distance of \CLinline{D}.", r" \par $d = 3$"),
        ("question 2 detect?", r" \textbf{1}"),
    ]:
        assert before in sheet
        sheet = sheet.replace(before, before + after)
    (hand_in() / "s001.tex").write_text(sheet)
    script = codelemma.grade(EXAMPLE / "sheet.toml", hand_in(), out)["s001"]
    assert statuses(script) == ["right", "right", "wrong", "review", "review", "review"]


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ("3: How many errors can the code of question 2 detect?\n2", "right"),
        ("Question 3 (1 point)\nHow many errors can the code\nof question 2 detect? 1", "wrong"),
        ("3: How many errors can the code of question 2 detect?", "review"),
    ],
)
def test_a_restated_question_is_not_the_answer(typed, status, hand_in, out):
    grades = codelemma.grade(EXAMPLE / "sheet.toml", hand_in(s001=f"2: 3\n{typed}"), out)
    assert grades["s001"].marks["3"].status == status


def test_preview_shows_a_doubt_with_what_was_read(handouts, tmp_path):
    (tmp_path / "questions.json").write_bytes(handouts["questions.json"])
    page = "<p>2: Find the minimum distance of D. 2<sup>2</sup><p>3: 2<img>"
    (tmp_path / "a.html").write_text(page)
    second, third = codelemma.preview(tmp_path / "a.html")[1:3]
    assert (second.text, second.problem) == ("4", "")
    assert third.text == "2[a picture]" and "picture" in third.problem


def test_a_scan_is_linked_and_its_hand_mark_goes_when_it_is_replaced(
    two_questions, hand_in, out, rows
):
    scan = hand_in() / "s001.png"
    scan.write_bytes(b"\x89PNG\r\n\x1a\n first")
    codelemma.grade(two_questions, scan.parent, out)
    assert rows("review.csv")[1][7] == "../in/s001.png"
    assert '<a href="../in/s001.png">s001.png</a>' in (out / "summary.html").read_text()
    queue = out / "review.csv"
    queue.write_text(queue.read_text().replace("s001,1,,", "s001,1,2,"))
    assert codelemma.grade(two_questions, scan.parent, out)["s001"].total == 2
    scan.write_bytes(b"\x89PNG\r\n\x1a\n second")
    assert codelemma.grade(two_questions, scan.parent, out)["s001"].marks["1"].status == "review"


def test_a_mark_given_while_documents_were_not_read_is_kept(two_questions, hand_in, out):
    (hand_in() / "s001.rtf").write_text(r"{\rtf1 1: 0010111\par 2: 7}")
    out.mkdir()
    of_no_text = "f" + hashlib.sha256(b"").hexdigest()[:8]
    (out / "manual.csv").write_text(f"student,question,points,fingerprint\ns001,1,1.5,{of_no_text}")
    assert codelemma.grade(two_questions, hand_in(), out)["s001"].total == 2.5
