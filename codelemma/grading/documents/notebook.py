"""A Jupyter notebook. Its cells are read and never run, so what code gives is for a person."""

from __future__ import annotations

import json
import re
from typing import Any

from codelemma._core.objects.base.errors import InputError
from codelemma.grading.documents.doubts import PICTURE, Doubt
from codelemma.grading.documents.markdown import markdown_text

_PREPARATION = re.compile(r"\s*(?:import [\w., ]+|from [\w.]+ import [\w, *]+|[%!]\w.*)?\s*")
_LONGEST_OUTPUT = 2_000  # characters shown to the person who marks


def notebook_text(source: str) -> str:
    try:
        cells = json.loads(source)["cells"]
    except (ValueError, KeyError):
        raise InputError("It is a damaged notebook, or one in a format older than 4.") from None
    return "\n\n".join(map(_cell, cells))


def _cell(cell: dict[str, Any]) -> str:
    source = "".join(cell.get("source", ""))
    if cell["cell_type"] == "markdown":
        return markdown_text(source)
    if cell["cell_type"] == "raw":
        return source
    lines = [_code(line) for line in source.split("\n") if not _PREPARATION.fullmatch(line)]
    # A stored output may be that of code which has since been changed.
    for output in cell.get("outputs", ()):
        data = output.get("data", {})
        text = "".join(output.get("text") or data.get("text/plain", ""))[:_LONGEST_OUTPUT]
        if any(kind.startswith("image/") for kind in data):
            lines.append(PICTURE)
        elif output.get("name") != "stderr":
            lines += [f"Output: {line}{Doubt.CODE}" for line in text.rstrip().split("\n")]
    return "\n".join(lines)


def _code(line: str) -> str:
    """A comment may be a label, and anything after a label may be its answer."""
    if re.fullmatch(r"(?i)\s*#+\s*(?:question|exercise|problem|q)\s*\d\S*\s*", line):
        return line.strip("# ")
    return line.lstrip("# ") + Doubt.CODE
