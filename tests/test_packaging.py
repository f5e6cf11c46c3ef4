"""Each way to install gives the whole product under one name, and each kind of checkout runs."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
INNER = ("objects", "checkers", "theorems", "reports")
SHEET = ROOT / "examples" / "class" / "sheet.toml"
# Reads the grammar, the library and its store, the stored codes, the templates and the sheets.
USE = """
import sys, codelemma
assert codelemma.report("singleton", on="hamming(3, 2)", output="r.html").results.as_expected
assert codelemma.bounds(q=2, n=24, k=12).lower == 8
assert codelemma.bundled_sheets()
assert codelemma.replay("singleton").valid and all(each.stored for each in codelemma.check())
codelemma.autograder(sys.argv[1], "autograder.zip")
print(codelemma.__file__)
"""


def run(*command, cwd=None, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        [*map(str, command)], cwd=cwd, env=environment | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files_under(folder):
    """The files by their names within the folder. Links are not followed."""
    return {
        (path := Path(parent, name)).relative_to(folder).as_posix(): path
        for parent, _, names in os.walk(folder)
        for name in names
        if "__pycache__" not in parent and not name.startswith(".")
    }


def product():
    """Each file of the checkout, by the name that it must have in an install."""
    own = files_under(ROOT / "codelemma").items()
    links = [f"_core/{folder}" for folder in INNER]
    return {f"codelemma/{name}": path for name, path in own if name not in links} | {
        f"codelemma/_core/{folder}/{name}": path
        for folder in INNER
        for name, path in files_under(ROOT / folder).items()
    }


def checkout(folder, links):
    """Without `links`, each link is a file that holds its target, as git writes it on Windows."""
    for path in [*product().values(), *map(ROOT.joinpath, ("README.md", "LICENSE"))]:
        (copy := folder / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
    shutil.copy(ROOT / "pyproject.toml", folder)
    for name in INNER:
        link = folder / "codelemma" / "_core" / name
        (link.symlink_to if links else link.write_text)(f"../../{name}")
    return folder


class Environment:
    """A new environment without codelemma. It borrows the dependencies of the present one."""

    def __init__(self, folder):
        venv.create(folder, symlinks=True)
        self.folder, self.python = folder, folder / "bin" / "python"
        self.packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
        (self.packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    def install(self, *what):
        offline = ("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")
        run(self.python, "-m", "pip", "install", *offline, "--no-compile", "-I", *what)


@pytest.fixture
def environment(tmp_path):
    return Environment(tmp_path / "environment")


def built(source, target):
    run(sys.executable, "-m", "hatchling", "build", "--target", target, cwd=source)
    return next((source / "dist").iterdir())


def assert_holds_the_product(environment):
    added = {path.name for path in environment.packages.iterdir() if path.suffix != ".dist-info"}
    assert added == {"borrowed.pth", "codelemma"}
    installed = {f"codelemma/{name}" for name in files_under(environment.packages / "codelemma")}
    assert installed == product().keys() and "codelemma/py.typed" in installed


def use(environment, work, **variables):
    """Runs beside a student's modules of our folders' names. Gives the place that it ran from."""
    work.mkdir()
    for name in INNER:
        (work / f"{name}.py").write_text("raise SystemExit('This is the file of a student.')")
    package = Path(run(environment.python, "-c", USE, SHEET, cwd=work, **variables).strip()).parent
    with zipfile.ZipFile(work / "autograder.zip") as archive:
        held = {name: archive.read(name) for name in archive.namelist() if "/" in name}
        assert held.keys() == product().keys()
        assert [name for name, path in product().items() if held[name] != path.read_bytes()] == []
        requirements = archive.read("requirements.txt")
        assert b"z3-solver" in requirements and b"pytest" not in requirements
    return package.parent


def test_a_wheel_installs_and_runs(environment, tmp_path):
    environment.install(built(checkout(tmp_path / "source", links=True), "wheel"))
    assert_holds_the_product(environment)
    work = tmp_path / "work"
    assert use(environment, work) == environment.packages
    command = environment.folder / "bin" / "codelemma"
    assert run(command, "eval", "min_distance(golay(23))", cwd=work) == "7\n"

    # Gradescope's machine has the dependencies alone.
    root = tmp_path / "autograder"
    shutil.unpack_archive(work / "autograder.zip", root / "source")
    Environment(root / "source" / "environment")
    shutil.copy(root / "source" / "run_autograder", root)
    (root / "submission").mkdir()
    shutil.copy(SHEET.parent / "submissions" / "s002.txt", root / "submission")
    (root / "submission_metadata.json").write_text('{"users": [{"sid": "s002"}]}')
    run("bash", root / "run_autograder")
    results = json.loads((root / "results" / "results.json").read_text())
    assert sum(test["score"] for test in results["tests"]) == 7  # as in docs/assignments.md


@pytest.mark.parametrize("links", [True, False])
def test_an_sdist_installs(environment, tmp_path, links):
    environment.install(built(checkout(tmp_path / "source", links), "sdist"))
    assert_holds_the_product(environment)


def test_a_git_url_installs_where_git_makes_no_links(environment, tmp_path, program, monkeypatch):
    source = checkout(tmp_path / "source", links=True)
    git = (program("git"), "-c", "user.name=Test", "-c", "user.email=test@example.org")
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Start"]):
        run(*git, *command, cwd=source)
    for name, value in {"COUNT": "1", "KEY_0": "core.symlinks", "VALUE_0": "false"}.items():
        monkeypatch.setenv(f"GIT_CONFIG_{name}", value)
    environment.install(f"git+{source.as_uri()}")
    assert_holds_the_product(environment)


def test_a_checkout_without_links_runs_in_place(environment, tmp_path):
    source = checkout(tmp_path / "source", links=False)
    environment.install("--editable", source)
    assert use(environment, tmp_path / "work") == source


def test_ruff_sees_each_file_once():
    pytest.importorskip("ruff")
    seen = run(sys.executable, "-m", "ruff", "check", "--show-files", cwd=ROOT).splitlines()
    paths = [Path(line).resolve() for line in seen]
    assert len(paths) == len(set(paths))
    assert {path.resolve() for path in product().values() if path.suffix == ".py"} <= set(paths)


def test_the_doctests_of_each_module_are_collected_once(pytestconfig):
    folders = [folder for folder in pytestconfig.getini("testpaths") if folder != "tests"]
    listing = run(sys.executable, "-m", "pytest", "--collect-only", "-q", *folders, cwd=ROOT)
    found = [line for line in listing.splitlines() if "::" in line]
    assert len(found) == len(set(found))
    assert {line.partition("::")[0] for line in found} == {
        name
        for name, path in product().items()
        if path.suffix == ".py" and b">>> " in path.read_bytes()
    }
