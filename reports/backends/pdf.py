"""Compiles LaTeX with the engine that is installed, and reads the faults from its log."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from codelemma._core.objects.base.atomic_write import is_abandoned
from codelemma._core.objects.base.errors import InputError

ENGINES = ("pdflatex", "lualatex")
PACKAGES = "texlive-latex-recommended texlive-pictures texlive-fonts-recommended lmodern"
_OPTIONS = ("-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape")
_FOLDER = "codelemma-tex-"
_MOST_RUNS = 4
_SECONDS_A_RUN = 900
_FAULT = re.compile(
    r"^(?:Overfull \\[hv]box|Missing character|.*(?:Reference|Citation) .* undefined"
    r"|.*has been referenced but does not exist|.*unreferenced destination|.*multiply.defined).*",
    re.MULTILINE,
)


class TexFailure(InputError):
    """There is no TeX engine, or it stopped at an error."""


@dataclass(frozen=True)
class Compiled:
    """`faults` are the log's overfull boxes, undefined references and missing characters."""

    pdf: bytes
    faults: tuple[str, ...]


def find_engine(wanted: str | None = None) -> str:
    for name in [wanted] if wanted else ENGINES:
        if found := shutil.which(name):
            return found
    raise TexFailure(
        f"A PDF needs {wanted or 'pdflatex or lualatex'}, which was not found. Install TeX Live "
        f"or MiKTeX (on Debian: apt install {PACKAGES}), or ask for .html instead."
    )


def faults(log: str) -> tuple[str, ...]:
    return tuple(_FAULT.findall(log))


def compile_latex(source: str, engine: str | None = None) -> Compiled:
    """Run TeX until its tables of contents settle. The same source gives the same bytes."""
    program = find_engine(engine)
    _remove_abandoned_folders()
    with tempfile.TemporaryDirectory(prefix=f"{_FOLDER}{os.getpid()}-") as name:
        folder = Path(name)
        (folder / "report.tex").write_text(source, encoding="utf-8")
        contents = b""
        for _ in range(_MOST_RUNS):
            log = _run(program, folder)
            before, contents = contents, b"".join(p.read_bytes() for p in folder.glob("*.toc"))
            if contents == before and not re.search(r"Rerun to get", log):
                break
        return Compiled((folder / "report.pdf").read_bytes(), faults(log))


def _remove_abandoned_folders() -> None:
    """A process that is killed cannot clear up, so the next one does."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_FOLDER}*"):
        found = re.match(rf"{_FOLDER}(\d{{1,8}})-", folder.name)
        if found and is_abandoned(folder, int(found[1])):
            shutil.rmtree(folder, ignore_errors=True)


def _run(program: str, folder: Path) -> str:
    name = Path(program).stem
    try:
        done = subprocess.run(
            [program, *_OPTIONS, "report.tex"],
            cwd=folder,
            env={"SOURCE_DATE_EPOCH": "0", **os.environ, "max_print_line": "1000"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_SECONDS_A_RUN,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise TexFailure(f"{name} did not finish: {error}.") from None
    path = folder / "report.log"
    written = path.read_bytes() if path.exists() else done.stdout + done.stderr
    log = written.decode(errors="replace")
    if done.returncode == 0 and (folder / "report.pdf").exists():
        return log
    cause = " ".join(re.findall(r"^(?:! |l\.\d+ ).*", log, re.MULTILINE)[:2]) or log[-300:].strip()
    advice = f" On Debian, install {PACKAGES}; or ask for .html." if "not found" in cause else ""
    raise TexFailure(f"{name} stopped: {cause.removeprefix('! ').rstrip('. ')}.{advice}")
