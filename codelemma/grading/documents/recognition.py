"""Which format a file has, by its content, and its text in that format."""

from __future__ import annotations

import io
import re
import zipfile
from pathlib import PurePosixPath

from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.process import without_warnings
from codelemma._core.objects.base.text import decode
from codelemma.grading.budget import last_resort
from codelemma.grading.documents.archives import Package, open_zip
from codelemma.grading.documents.headings import settled
from codelemma.grading.documents.latex_source import Include, latex_text
from codelemma.grading.documents.layout import finished
from codelemma.grading.documents.markdown import markdown_text
from codelemma.grading.documents.notebook import notebook_text
from codelemma.grading.documents.open_document import open_document_text
from codelemma.grading.documents.rich_text import rich_text
from codelemma.grading.documents.web_page import web_text
from codelemma.grading.documents.word_document import MAIN_PART, word_text

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|.{4}ftyp(?:hei|mif|avi)"
    rb"|(?:<[?!][^<>]*>\s*)*<svg\b",
    re.DOTALL,
)
_MARKDOWN = (".md", ".markdown", ".rmd", ".qmd")
_NEVER_EMPTY = (".pdf", ".docx", ".odt", ".zip", ".tex", ".rtf", ".ipynb")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_NOTEBOOK = re.compile(r'\s*\{\s*"(?:cells|metadata|nbformat\w*)"\s*:')
_WEB_PAGE = re.compile(r"(?i)\s*(?:<\?xml[^<>]*>\s*)?<(?:!doctype html|html|body|p|div|ol|meta)\b")
_WHOLE_LATEX = re.compile(r"(?m)^[ \t]*\\(?:documentclass|begin\{document\})|\A\s*\\begin\{enum")
_PART_OF_LATEX = re.compile(r"(?m)\\(?:item|(?:sub)*section|question|par)\b|^%|\\\\$")


def is_pdf(data: bytes) -> bool:
    return data[:1024].lstrip(b"\xef\xbb\xbf\r\n\t \0").startswith(b"%PDF-")


def is_zip(data: bytes) -> bool:
    return data.startswith(_ZIP)


def is_document(archive: zipfile.ZipFile) -> bool:
    """Whether a zip archive is one program's file, and not files that a person has packed."""
    return bool({"[Content_Types].xml", "mimetype", "Index/Document.iwa"} & set(archive.namelist()))


def opened(data: bytes, name: str) -> zipfile.ZipFile:
    """A Word file is a zip archive too, but its author does not know it as one."""
    try:
        return open_zip(io.BytesIO(data))
    except InputError:
        if name.lower().endswith((".docx", ".odt")):
            raise InputError("It is a damaged document. Its upload may have failed.") from None
        raise


def document_text(data: bytes, name: str, include: Include = lambda name: None) -> str:
    """The text of a file, with markers of doubt. Any failure is an InputError about "it"."""
    try:
        with without_warnings(), last_resort():
            text = _text(data, PurePosixPath(name).suffix.lower(), include)
    except LimitExceeded as error:
        raise LimitExceeded(error.message.replace("This answer", "It")) from None
    except InputError:
        raise
    except Exception as error:  # a library may raise anything at a damaged file
        raise InputError(f"It is damaged ({type(error).__name__}).") from None
    require("submission_text", len(text), "It")
    return text


def _text(data: bytes, suffix: str, include: Include) -> str:
    if is_pdf(data):
        from codelemma.grading.documents.pdf_text import pdf_text

        return _finished(pdf_text(data))
    if is_zip(data):
        with open_zip(io.BytesIO(data)) as archive:
            return _finished(_package_text(archive))
    if data.startswith(b"{\\rtf"):
        return _finished(rich_text(data))
    if _PICTURE.match(data[:1024]):
        raise InputError("It is a scan or a photo.")
    if data.startswith(_OLD_OFFICE):
        raise InputError("It is encrypted, or in an old format of Office. Save it as .docx.")
    if suffix in _NEVER_EMPTY and not data.strip(b"\0"):
        raise InputError("It is empty, so its upload may have failed.")
    source = decode(data)
    if suffix == ".ipynb" or _NOTEBOOK.match(source):
        return _finished(notebook_text(source))
    if suffix in (".html", ".htm") or _WEB_PAGE.match(source):
        return _finished(web_text(_without_embedded_files(source)))
    if suffix in _MARKDOWN:
        source = _without_embedded_files(source)
    require("submission_text", len(source), "It")
    if suffix in _MARKDOWN:
        return _finished(markdown_text(source))
    if _WHOLE_LATEX.search(source) or (suffix == ".tex" and _PART_OF_LATEX.search(source)):
        return _finished(latex_text(source, include))
    return source


def _finished(text: str) -> str:
    return settled(finished(text))


def _without_embedded_files(source: str) -> str:
    source = re.sub(r";base64,[\w+/=]+", "", source)
    require("markup_size", len(source), "It")
    return source


def _package_text(archive: zipfile.ZipFile) -> str:
    require("members", len(archive.infolist()), "It")
    package = Package(archive)
    if any(map(MAIN_PART.fullmatch, package.names)):
        return word_text(package)
    if not package.data("mimetype").startswith(b"application/vnd.oasis.opendocument.text"):
        raise InputError("It is a spreadsheet, slides or a Pages file. Save it as .docx or PDF.")
    if b"encryption-data" in package.data("META-INF/manifest.xml"):
        raise InputError("It is encrypted.")
    return open_document_text(package)
