"""A document as the text of a LaTeX, HTML or Markdown file, through the templates."""

from __future__ import annotations

import base64
import hashlib
import html
import re
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import read_text
from codelemma._core.reports import document as doc
from codelemma._core.reports.backends.canvas import svg, tikz
from codelemma._core.reports.backends.column_widths import columns
from codelemma._core.reports.backends.escaping import clean, html_text, latex_text, markdown_text
from codelemma._core.reports.backends.latex_maths import breakable, portable
from codelemma._core.reports.backends.mathml import mathml
from codelemma._core.reports.maths import layout
from codelemma._core.reports.pictures.shapes import VERDICT_COLOURS

if TYPE_CHECKING:
    from jinja2 import Environment, Template

Format = Literal["latex", "html", "markdown"]
TEMPLATES = Path(__file__).with_name("templates")
_SUFFIXES = {"latex": "tex", "html": "html", "markdown": "md"}
_SPANS = {
    "latex": {
        "emph": r"\emph{%s}",
        "strong": r"\textbf{%s}",
        "quiet": r"\CLquiet{%s}",
        "end": r"\CLflush{%s}",
    },
    "html": {
        "emph": "<em>%s</em>",
        "strong": "<b>%s</b>",
        "code": "<code>%s</code>",
        "quiet": '<span class="quiet">%s</span>',
        "screen": '<span class="screen">%s</span>',
        "end": '<span class="end">%s</span>',
    },
    "markdown": {"emph": "*%s*", "strong": "**%s**", "quiet": "%s", "screen": "%s", "end": " %s"},
}


class Markup(str):
    """Already in the document's format, and so not escaped again."""


def walk(blocks: Sequence[doc.Block]) -> Iterator[doc.Block]:
    for block in blocks:
        yield block
        if isinstance(block, doc.Entry):
            yield from walk([*block.preamble, *block.statement, *block.details])
        elif isinstance(block, doc.Fold):
            yield from walk(block.blocks)
        elif isinstance(block, doc.Items):
            yield from walk([inner for item in block.items for inner in item.blocks])


@dataclass
class _Printer:
    """Prints whatever a template outputs, so that no template can forget to escape."""

    form: Format
    anchors: dict[str, str]
    template: Callable[[str], Template] = field(init=False)

    def show(self, value: object) -> Markup:
        if isinstance(value, Markup):
            return value
        if isinstance(value, doc.Fold) and value.aside and self.form != "html":
            return Markup("")
        if isinstance(value, doc.Block):
            kind = re.sub("(?<=[a-z])(?=[A-Z])", "_", type(value).__name__).lower()
            text = self.template(f"{kind}.{_SUFFIXES[self.form]}").render(block=value)
            return Markup(text.strip("\n") + ("\n\n" if self.form == "markdown" else "\n"))
        if isinstance(value, list | tuple):
            return Markup("".join(map(self.show, value)))
        return Markup(self.inline(value if isinstance(value, doc.Inline) else str(value)))

    def inline(self, part: doc.Inline) -> str:
        if isinstance(part, doc.Reference) and isinstance(part.text, str) and self.form == "latex":
            part = replace(part, text=part.text.replace(" ", "\u00a0", 1))
        match part, self.form:
            case str(text), "latex":
                return latex_text(text)
            case str(text), _:
                return html_text(text) if self.form == "html" else markdown_text(text)
            case doc.Math(tex), "latex":
                return rf"\CLinline{{{breakable(tex, inline=True)}}}"
            case doc.Math(tex), "html":
                return mathml(tex)
            case doc.Math(tex), _:
                return f"${portable(tex)}$"
            case doc.Styled("code", text), "markdown":
                return _code_span(clean(doc.plain(text)))
            case doc.Styled("screen"), "latex":
                return ""
            case doc.Styled("code", text), "latex":
                return rf"\texttt{{{latex_text(doc.plain(text), typed=True)}}}"
            case doc.Styled(style, text), _:
                # Markdown ignores a mark that has a space on its inner side.
                shown = self.show(text)
                inner = shown.rstrip(" ")
                return _SPANS[self.form][style] % inner + shown[len(inner) :]
            case doc.FileLink(url, text), "html":
                return f'<a href="{html_text(url)}">{self.show(text)}</a>'
            case doc.Reference(anchor, text), _ if anchor in self.anchors:
                forms = {"latex": r"\CLlink{{{0}}}{{{1}}}", "html": '<a href="#{0}">{1}</a>'}
                link = forms.get(self.form, "[{1}](#{0})")
                return link.format(self.anchors[anchor], self.show(text))
            case doc.Reference(_, text), _:
                return self.show(text)
        assert isinstance(part, doc.Badge)
        forms = {"latex": r"\CLverdict{{{0}}}", "html": '<span class="verdict {0}">{0}</span>'}
        return forms.get(self.form, "**{0}**").format(self.show(part.verdict))

    def formula(self, math: doc.Math, continued: bool = False) -> Markup:
        """A formula at full size, without the marks that open and close it."""
        tex = "{}" * continued + math.tex
        if self.form == "html":
            return Markup(mathml(tex, display=True))
        return Markup(breakable(tex) if self.form == "latex" else portable(tex, lines=True))

    def picture(self, figure: doc.Figure) -> Markup:
        if self.form == "latex":
            return Markup(tikz(figure.picture))
        drawn = svg(figure.picture)
        address = "data:image/svg+xml;base64," + base64.b64encode(drawn.encode()).decode()
        return Markup(drawn if self.form == "html" else address)

    def listing(self, text: str) -> Markup:
        lines = [clean(line.expandtabs(4)) for line in text.splitlines()]
        if self.form == "html":
            return Markup(html.escape("\n".join(lines)))
        if self.form == "latex":
            return Markup("\n".join(map(_latex_line, lines)))
        fence = "`" * max(3, _longest_ticks(text) + 1)
        return Markup("\n".join([f"{fence}text", *lines, fence]))


def _latex_line(line: str) -> str:
    words = line.lstrip(" ")
    return rf"\CLline{{{'~' * min(40, len(line) - len(words))}{latex_text(words, typed=True)}}}"


def _longest_ticks(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)


def _code_span(text: str) -> str:
    ticks, pad = "`" * (_longest_ticks(text) + 1), " " * ("`" in text)
    return f"{ticks}{pad}{text}{pad}{ticks}" if text else ""


def _anchors(blocks: list[doc.Block], form: Format) -> dict[str, str]:
    """A safe name for each anchor. In LaTeX, two fragments of one document must share none."""
    entries = [block for block in blocks if isinstance(block, doc.Entry) and block.anchor]
    names = [entry.anchor for entry in entries]
    if form == "html":
        names += [block.anchor for block in blocks if isinstance(block, doc.Fold) and block.anchor]
    if form == "latex":
        digest = hashlib.sha256(repr([(e.anchor, e.label) for e in entries]).encode()).hexdigest()
        return {name: f"cl.{digest[:6]}.{index}" for index, name in enumerate(names)}
    return {name: re.sub(r"[^A-Za-z0-9_:]", lambda m: f"-{ord(m[0]):x}-", name) for name in names}


def _environment(printer: _Printer, templates: Path | None) -> Environment:
    import jinja2
    from jinja2.sandbox import SandboxedEnvironment

    folders = [templates / printer.form, templates] if templates else []

    def load(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        for folder in [*folders, TEMPLATES / printer.form]:
            if (path := folder / Path(name).name).is_file():
                return read_text(path), str(path), lambda: True
        return None

    marks = ["<%", "%>", "<<", ">>", "<#", "#>"] if printer.form == "latex" else []
    environment = SandboxedEnvironment(
        *marks,
        loader=jinja2.FunctionLoader(load),
        undefined=jinja2.StrictUndefined,
        finalize=printer.show,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        optimized=False,
    )
    environment.filters.update(
        formula=printer.formula,
        picture=printer.picture,
        listing=printer.listing,
        columns=columns,
        plain=doc.plain,
        anchor=lambda name: Markup(printer.anchors.get(name, "")),
        safe=Markup,
        widest=lambda labels: max(labels, key=len),
        after=lambda math, left: doc.Math(f"{left.tex} {math.tex}") if left else math,
        ems=lambda math: layout.width(math.tex),
        cell=lambda text: Markup(re.sub(r"(?<!\\)\|", r"\\|", printer.show(text))),
        indented=lambda blocks, width: Markup(
            re.sub(r"\n(?=.)", "\n" + " " * width, printer.show(blocks).rstrip())
        ),
    )
    environment.tests["kind"] = lambda block, name: type(block).__name__ == name
    printer.template = environment.get_template
    return environment


def render(
    document: doc.Document, form: Format, *, fragment: bool = False, templates: Path | None = None
) -> str:
    """The whole file. A template in the folder `templates` replaces ours of the same name."""
    blocks = list(walk(document.blocks))
    printer = _Printer(form, _anchors(blocks, form))
    environment = _environment(printer, templates)
    headings = [block for block in blocks if isinstance(block, doc.Heading) and block.level < 3]
    places = {id(heading): f"section-{index}" for index, heading in enumerate(headings, 1)}
    verdicts = [block.verdict for block in blocks if isinstance(block, doc.Entry)]
    environment.filters["place"] = lambda heading: places.get(id(heading), "")
    environment.globals.update(
        document=document,
        fragment=fragment,
        headings=headings,
        contents=doc.Contents() in blocks,
        colours=VERDICT_COLOURS,
        verdicts={name: verdicts.count(name) for name in VERDICT_COLOURS if name in verdicts},
    )
    name = f"{'fragment' if fragment else 'document'}.{_SUFFIXES[form]}"
    try:
        return environment.get_template(name).render().rstrip() + "\n"
    except Exception as error:
        if not templates or isinstance(error, InputError):
            raise
        raise InputError(f"This template fails: {error}", _place(error, templates)) from None


def _place(error: Exception, templates: Path) -> Place:
    """The innermost line of the user's templates that the error passed through."""
    for frame, line in reversed([*traceback.walk_tb(error.__traceback__)]):
        if (file := Path(frame.f_code.co_filename)).is_relative_to(templates):
            return Place(str(file), line)
    return Place(str(templates))
