import io

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:mc="urn:mc" xmlns:wp="urn:wp" xmlns:a="urn:a" xmlns:v="urn:v"'
)


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs, properties=""):
    inner = "".join(each if each.startswith("<") else run(each) for each in runs)
    return f"<w:p><w:pPr>{properties}</w:pPr>{inner}</w:p>"


def math(tag, *parts):
    inner = "".join(p if p.startswith("<") else f"<m:r><m:t>{p}</m:t></m:r>" for p in parts)
    return f"<m:{tag}>{inner}</m:{tag}>"


def setting(tag, **values):
    return math(f"{tag}Pr", *(f'<m:{name} m:val="{value}"/>' for name, value in values.items()))


def power(base, exponent):
    return math("sSup", math("e", base), math("sup", exponent))


def grid(*rows):
    return math("m", *(math("mr", *(math("e", cell) for cell in row)) for row in rows))


def item(text, number=1, level=0):
    listed = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'
    return paragraph(text, properties=listed)


def level(depth, text, style="decimal", start=1):
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="{start}"/><w:numFmt w:val="{style}"/>'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
    )


def numbering(*levels, override=""):
    return (
        f'<w:abstractNum w:abstractNumId="7">{"".join(levels)}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="7"/></w:num>'
        f'<w:num w:numId="2"><w:abstractNumId w:val="7"/>{override}</w:num>'
    )


def saved(document):
    data = io.BytesIO()
    document.save(data)
    return data.getvalue()


@pytest.fixture
def word(packed):
    def write(*blocks, **parts):
        parts["document"] = f"<w:body>{''.join(blocks)}</w:body>"
        members = {f"word/{n}.xml": f"<w:{n} {NAMESPACES}>{x}</w:{n}>" for n, x in parts.items()}
        return packed({"[Content_Types].xml": "<Types/>", **members})

    return write


RAISED = '<w:vertAlign w:val="superscript"/>'
STACK = math("num", "n"), math("den", "2")
BOX = f"<w:txbxContent>{paragraph('8')}</w:txbxContent>"


@pytest.mark.parametrize(
    ("runs", "text"),
    [
        (["2", run("4", RAISED)], "2^(4)"),
        (["2", run("1", RAISED), run("0", RAISED + "<w:b/>")], "2^(10)"),
        (["2", run("4", '<w:position w:val="8"/>')], "2^(4)"),
        (["2", run("4", '<w:position w:val="2"/>')], None),
        (["101", run("2", '<w:vertAlign w:val="subscript"/>')], "101_2"),
        ([run("4", "<w:strike/>"), run("5", "<w:vanish/>"), "3"], "3"),
        ([run("4", '<w:strike w:val="0"/>')], "4"),
        ([f"<w:del>{run('4')}</w:del><w:ins>{run('3')}</w:ins>"], "3"),
        ([f"<w:moveFrom>{run('4')}</w:moveFrom><w:moveTo>{run('3')}</w:moveTo>"], "3"),
        (["2", run("´", '<w:rFonts w:ascii="Symbol"/>'), "3"], "2×3"),
        (['<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>', "1"], "−1"),
        (['<w:r><w:sym w:font="Wingdings" w:char="F0FC"/></w:r>'], None),
        (["<w:r><w:noBreakHyphen/></w:r>", "1"], "-1"),
        ([f"<w:hyperlink>{run('3')}</w:hyperlink>"], "3"),
        ([f"<w:sdt><w:sdtContent>{run('3')}</w:sdtContent></w:sdt>"], "3"),
        ([f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>{run('Click here')}</w:sdt>"], ""),
        (["<w:r><w:instrText>= 1 + 2</w:instrText></w:r>", "3"], "3"),
        (["1", r"<w:r><w:instrText>EQ \f(1,2)</w:instrText></w:r>"], None),
        (["2", '<w:r><w:footnoteReference w:id="4"/></w:r>'], None),
        (["2", "<w:r><w:object><v:shape/></w:object></w:r>"], None),
        (["2", "<w:r><w:drawing><a:blip/></w:drawing></w:r>"], None),
        ([f"<w:r><w:drawing><wp:anchor>{BOX}</wp:anchor></w:drawing></w:r>"], None),
        (
            [
                f"<w:r><mc:AlternateContent><mc:Choice><w:drawing><wp:inline>{BOX}</wp:inline>"
                f"</w:drawing></mc:Choice><mc:Fallback><w:pict>{BOX}</w:pict></mc:Fallback>"
                "</mc:AlternateContent></w:r>"
            ],
            "8",
        ),
        ([math("oMath", power("2", "4"))], "2^(4)"),
        ([math("oMath", power(power("2", "3"), "2"))], "(2^(3))^(2)"),
        ([math("oMath", math("f", *STACK))], r"\frac{n}{2}"),
        (
            [math("oMath", math("d", math("e", math("f", setting("f", type="noBar"), *STACK))))],
            r"\binom{n}{2}",
        ),
        ([math("oMath", math("f", setting("f", type="noBar"), *STACK))], None),
        (
            [math("oMath", math("d", math("e", grid("10", "01"))))],
            r"\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}",
        ),
        (
            [math("oMath", math("d", setting("d", begChr="|", endChr="|"), math("e", grid("1"))))],
            None,
        ),
        ([math("oMath", grid(["1", ""], "01"))], None),
        ([math("oMath", math("d", setting("d", begChr="⌊", endChr="⌋"), math("e", "n")))], "⌊n⌋"),
        ([math("oMath", math("rad", math("deg"), math("e", "9")))], "sqrt(9)"),
        ([math("oMath", math("bar", setting("bar", pos="top"), math("e", "1")))], r"\overline{1}"),
        ([math("oMath", math("sPre", math("sup", "2"), math("e", "4")))], None),
    ],
)
def test_a_value_is_kept_or_that_answer_alone_is_in_doubt(runs, text, word, answers):
    document = word(paragraph("1: 5"), paragraph("2: ", *runs), paragraph("3: 7"))
    assert answers("a.docx", document) == {"1": "5", "2": text, "3": "7"}


def test_a_document_from_a_library_with_styles_a_list_and_a_table(answers):
    document = docx.Document()
    document.styles.add_style("High", WD_STYLE_TYPE.CHARACTER).font.superscript = True
    document.styles.add_style("Power", WD_STYLE_TYPE.CHARACTER).base_style = document.styles["High"]
    document.sections[0].footer.paragraphs[0].text = "3. Page"
    document.add_paragraph("2", "List Number").add_run("4", "Power")
    document.add_paragraph("H =", "List Number")
    for row, symbols in zip(document.add_table(2, 3).rows, ("101", "011"), strict=True):
        for cell, symbol in zip(row.cells, symbols, strict=True):
            cell.text = symbol
    document.add_paragraph("", "List Number")
    document.add_paragraph("7", "List Bullet")
    expected = {"1": "2^(4)", "2": "H =\n1\t0\t1\n0\t1\t1", "3": "7"}
    assert answers("named-wrongly.txt", saved(document)) == expected


def test_labels_in_the_first_column_of_a_table(answers):
    document = docx.Document()
    rows = [("Question", "Answer"), ("1", "101\n011"), ("2", ""), ("3", "2")]
    for row, texts in zip(document.add_table(4, 2).rows, rows, strict=True):
        row.cells[0].text, row.cells[1].text = texts
    assert answers("a.docx", saved(document)) == {"1": "101\n011", "2": "", "3": "2"}


def test_numbering_starts_goes_on_and_starts_again(word, answers):
    again = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="5"/></w:lvlOverride>'
    levels = numbering(level(0, "Q%1)", start=2), level(1, "(%2)", "lowerRoman"), override=again)
    blocks = [item("a"), item("b", level=1), item("c", level=1), item("d"), item("e", level=1)]
    found = answers("a.docx", word(*blocks, item("f", 2), item("g", 2), numbering=levels))
    assert found == {"2": "a\n(i) b\n(ii) c", "3": "d\n(i) e", "5": "f", "6": "g"}


def test_numbered_steps_are_not_questions(word, answers):
    levels = numbering(level(0, "%1.", start=4), level(1, "%2."))
    document = word(item("So"), item("n = 8", level=1), item("k = 3", level=1), numbering=levels)
    assert answers("a.docx", document) == {"4": "So\nn = 8\nk = 3"}


def test_a_deleted_item_is_not_counted(word, answers):
    gone = '<w:numPr><w:numId w:val="1"/></w:numPr><w:rPr><w:del/></w:rPr>'
    deleted = paragraph(f"<w:del>{run('9')}</w:del>", properties=gone)
    document = word(item("5"), deleted, item("7"), numbering=numbering(level(0, "%1.")))
    assert answers("a.docx", document) == {"1": "5", "2": "7"}


def test_a_raised_line_keeps_its_label(word, answers):
    document = word(paragraph(run("1: 5", RAISED)), paragraph("2: 7"))
    assert answers("a.docx", document) == {"1": None, "2": "7"}


def test_what_is_unanswered_may_be_in_a_picture(word, read):
    picture = "<w:r><w:drawing><a:blip/></w:drawing></w:r>"
    found = read("a.docx", word(paragraph("1: 5"), paragraph("2:"), paragraph("3:", picture)))
    assert "2" not in found.answers and "picture" in found.problem
    assert "no text" in read("b.docx", word(paragraph(picture))).faults[0]
