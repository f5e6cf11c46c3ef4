"""Runs the examples of the manual, and follows its links.

The blocks of a page run in order, in one scratch folder that holds a copy of examples/. A block
whose first line is a comment with a file's name is saved there under that name.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from urllib.parse import unquote

import pytest

from codelemma import evaluate
from codelemma._core.objects.base.limits import LIMITS
from codelemma.cli import BAD_INPUT, run
from codelemma.cli.application import COMMANDS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"# ([\w./-]+\.\w+)\n")
LINK = re.compile(r"\]\(([^)\s]+)\)|\bsrc=\"([^\"]+)\"")
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    text = page.read_text(encoding="utf-8")
    for found in BLOCK.finditer(text):
        indent, language, body = found.groups()
        line = text.count("\n", 0, found.start()) + 1
        yield f"{page.name}:{line}", language, re.sub(f"(?m)^{indent}", "", body)


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def matches(shown, printed):
    """Whether a page shows what was printed. `...` stands for any text, or for any lines."""
    pattern = ""
    for line in shown.strip("\n").splitlines():
        if line.strip() == "...":
            pattern += r"(?:[^\n]*\n)*?"
        else:
            pattern += ".*?".join(map(re.escape, line.rstrip().split("..."))) + "\n"
    lines = "".join(f"{line.rstrip()}\n" for line in printed.strip("\n").splitlines())
    return re.fullmatch(pattern, lines, re.DOTALL) is not None


def execute(line):
    """The exit status of a command line, and what a terminal would show."""
    lexer = shlex.shlex(line, punctuation_chars=True)
    words = shlex.split(line, comments=True)
    if words[0] == "codelemma" and not any(set(token) <= set("<>|&;") for token in lexer):
        screen = StringIO()
        with redirect_stdout(screen), redirect_stderr(screen):
            return run(words[1:]), screen.getvalue()
    program = f'codelemma() {{ {shlex.quote(sys.executable)} -m codelemma "$@"; }}'
    done = subprocess.run(
        ["sh", "-c", f"{program}; exec 2>&1; {line}"],
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONPATH": str(ROOT)},
    )
    return done.returncode, done.stdout


def run_console(where, body):
    before, *commands = re.split(r"(?m)^\$ ", body.replace("\\\n", ""))
    assert not before, f"{where}: a console block starts with `$ `"
    for command in commands:
        line, _, shown = command.partition("\n")
        status, printed = execute(line)
        failure = f"{where}: `{line}` gave status {status}, and printed:\n{printed}"
        if shown.strip():
            assert matches(shown, printed), failure
            assert status in ((BAD_INPUT,) if "error: " in shown else (0, 1)), failure
        else:
            assert status == 0, failure


def run_python(where, body, names):
    if body.startswith(">>>"):
        session = doctest.DocTestParser().get_doctest(body, names, where, where, 0)
        assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session).failed, where
    else:
        exec(compile(body, where, "exec"), names)


def run_theorems(where, body):
    Path("block.thm").write_text(body, encoding="utf-8")
    status, printed = execute("codelemma check block.thm --workers 1")
    assert status == 0, f"{where}:\n{printed}"


@each_page
def test_examples_run_as_shown(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")
    monkeypatch.setattr(sys, "stdin", StringIO())
    names = {"__name__": "page"}
    for where, language, body in blocks(page):
        if named := FILE_NAME.match(body):
            Path(named[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(named[1]).write_text(body, encoding="utf-8")
        if language == "console":
            run_console(where, body)
        elif language == "python":
            run_python(where, body, names)
        elif language == "thm" and named:
            # It may be wrong on purpose, so the page's own command says what is to come of it.
            assert re.search(rf"(?m)^\$ .*{re.escape(named[1])}", page.read_text("utf-8")), where
        elif language == "thm":
            run_theorems(where, body)
        else:
            assert language in ("text", "toml", "json", "sh"), f"{where}: no known language"


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    named = {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}
    return named | set(re.findall(r'<a id="([^"]+)"', prose(page)))


def links(page):
    for groups in LINK.findall(re.sub(r"`[^`]*`", "", prose(page))):
        if not re.match(r"\w+:", link := "".join(groups)):
            path, _, anchor = unquote(link).partition("#")
            yield link, (page.parent / path).resolve() if path else page, anchor


@each_page
def test_links_resolve(page):
    broken = [
        link
        for link, target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert not broken


def test_the_readme_links_to_every_page():
    assert set(PAGES[1:]) - {target for _, target, _ in links(PAGES[0])} == set()


def test_the_manual_names_every_command():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert [name for name in COMMANDS if f"codelemma {name}" not in manual] == []


def test_the_manual_gives_every_limit():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| `(\w+)` \| (\S+) \|", page)
    stated = {name.lower(): evaluate(value.replace(",", "")) for name, value in rows}
    assert stated == {name: limit.default for name, limit in LIMITS.items()}


@pytest.mark.parametrize(
    ("shown", "printed", "agree"),
    [
        ("7\n", "7\n", True),
        ("7\n", "17\n", False),
        ("7\n", "7\n8\n", False),
        ("...\nb\n...\n", "b\n", True),
        ("a\n...\nd\n", "a\nb\nc\nd\n", True),
        ("...\nb\n", "ab\n", False),
        ("Wrote x: ...\n", "Wrote x: 2 proved\n", True),
    ],
)
def test_shown_output_is_held_to_the_printed(shown, printed, agree):
    assert matches(shown, printed) == agree
