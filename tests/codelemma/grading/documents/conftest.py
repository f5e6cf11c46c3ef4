import io
import zipfile

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma.grading.answers.answer_kinds import parse_blanks
from codelemma.grading.answers.form import AnswerBox, Form
from codelemma.grading.lms.submissions import read_file
from codelemma.grading.students import Identity

FORM = Form("Sheet", tuple(AnswerBox(n, parse_blanks("x: Int"), field(2)) for n in "123456"))


@pytest.fixture
def read(tmp_path):
    """Reads a file as a hand-in for six questions."""

    def submission(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(path, FORM, Identity("s001"))

    return submission


@pytest.fixture
def answers(read):
    """The text of each answer in a file, or None for one that must go to a person."""

    def texts(name, content):
        found = read(name, content)
        assert not found.faults
        return {label: None if t.doubt else t.text for label, t in found.answers.items()}

    return texts


@pytest.fixture
def packed():
    def pack(members):
        data = io.BytesIO()
        with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(name, content)
        return data.getvalue()

    return pack


@pytest.fixture
def pdf():
    """A PDF whose pages have these instructions, with Helvetica as /F and a picture as /P."""

    def write(*pages, page_extra=b"", stream_extra=b"", trailer=b"", names=""):
        kids = b" ".join(b"%d 0 R" % (5 + 2 * at) for at in range(len(pages)))
        objects = [
            b"<</Type/Catalog/Pages 2 0 R>>",
            b"<</Type/Pages/Kids[%s]/Count %d>>" % (kids, len(pages)),
            b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding%s>>"
            % (b"/ToUnicode %d 0 R" % (5 + 2 * len(pages)) if names else b""),
            b"<</Subtype/Image/Width 2/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8"
            b"/Length 2>>\nstream\nab\nendstream",
        ]
        for page in pages:
            content = page.encode() if isinstance(page, str) else page
            objects += [
                b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents %d 0 R%s"
                b"/Resources<</Font<</F 3 0 R>>/XObject<</P 4 0 R>>>>>>"
                % (len(objects) + 2, page_extra),
                b"<</Length %d%s>>\nstream\n%s\nendstream" % (len(content), stream_extra, content),
            ]
        cmap = f"1 beginbfchar {names} endbfchar".encode()
        objects.append(b"<</Length %d>>\nstream\n%s\nendstream" % (len(cmap), cmap))
        data, table = b"%PDF-1.4\n", b"0000000000 65535 f \n"
        for number, body in enumerate(objects, 1):
            table += b"%010d 00000 n \n" % len(data)
            data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
        size = len(objects) + 1
        end = b"xref\n0 %d\n%strailer\n<</Size %d/Root 1 0 R%s>>\n" % (size, table, size, trailer)
        return data + end + b"startxref\n%d\n%%%%EOF\n" % len(data)

    return write
