"""The program as a process: signals, pipes, terminals, workers, and an install it cannot write."""

import json
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

import codelemma
from codelemma._core.checkers.verdicts import standing

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Signals and terminals differ.")
ROOT = Path(codelemma.__file__).parents[1]
ENDLESS = "for n in 1..10^15; claim n > 0"


def started(*arguments, prelude="", variables=(), **streams):
    """The program, after `prelude`, in a process group of its own."""
    script = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"{prelude}\nfrom codelemma.cli import main; main()"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "NO_COLOR": "", **dict(variables)}
    return subprocess.Popen(
        [sys.executable, "-c", script, *arguments],
        env=environment,
        start_new_session=True,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
    )


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@pytest.mark.parametrize("line", ["--help", "check --help", "--version", "info golay(11)", "list"])
def test_a_closed_pipe_ends_quietly(line, closed_pipe):
    process = started(*line.split(), stdout=closed_pipe)
    assert (process.communicate()[1], process.returncode) == (b"", 141)


def test_bad_input_keeps_its_status_when_nobody_reads_the_message(closed_pipe):
    assert started("eval", "1/0", stdout=closed_pipe, stderr=closed_pipe).wait() == 2


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="There is no full device.")
def test_a_full_disk_is_an_error_without_a_traceback():
    with open("/dev/full", "wb") as full:
        process = started("eval", "1", stdout=full)
    message = process.communicate()[1]
    assert (process.returncode, message) == (2, b"error: No space left on device.\n")


def test_ctrl_c_ends_the_workers_too():
    Path("long.thm").write_text("".join(f"theorem t{i}; {ENDLESS}\n" for i in range(4)))
    announce = (
        "from concurrent.futures import ProcessPoolExecutor as Pool; submit = Pool.submit\n"
        "Pool.submit = lambda *job: (submit(*job), print('sent', flush=True))[0]"
    )
    process = started("check", "long.thm", "--workers", "2", "--effort", "1000", prelude=announce)
    try:
        assert [process.stdout.readline() for _ in range(4)] == [b"sent\n"] * 4
        os.killpg(process.pid, signal.SIGINT)
        # The workers share these pipes, so this returns only when they have ended.
        message = process.communicate(timeout=120)[1]
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    assert (process.returncode, message) == (130, b"\nInterrupted.\n")


def test_a_check_that_is_stopped_ends_only_its_own_workers():
    """A process that starts meanwhile may be a worker of another thread's check."""
    Path("many.thm").write_text("".join(f"example e{i}; claim 9 > {i}\n" for i in range(4)))
    other = multiprocessing.get_context("spawn").Process(target=time.sleep, args=(600,))

    def stop(done, total):
        other.start()
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        codelemma.check("many.thm", workers=2, progress=stop)
    other.terminate()
    other.join()
    assert other.exitcode == -signal.SIGTERM


def test_spawned_workers_are_given_the_limits(monkeypatch):
    Path("two.thm").write_text("".join(f"example e{i}; claim 2^200 > {i}\n" for i in range(4)))
    monkeypatch.setattr(standing, "examine", None)  # a worker imports its own
    with codelemma.limited(integer_bits=100):
        results = codelemma.check("two.thm", workers=2)
    assert [result.verdict for result in results] == ["undecided"] * 4


@pytest.mark.parametrize(("setting", "is_coloured"), [("", True), ("1", False)])
def test_no_color_on_a_real_terminal(setting, is_coloured):
    screen, terminal = os.openpty()
    variables = {"TERM": "xterm", "NO_COLOR": setting}
    at_once = "from codelemma.cli import output; output._QUIET_SECONDS = 0"
    arguments = "claim", "for n: Nat; claim n < 9"
    process = started(
        *arguments, prelude=at_once, variables=variables, stdout=terminal, stderr=terminal
    )
    os.close(terminal)
    shown = b""
    with suppress(OSError), open(screen, "rb", buffering=0) as reader:
        while block := reader.read(4096):
            shown += block
    assert process.wait() == 1 and b"refuted" in shown
    assert bool(re.search(rb"\x1b\[[\d;]*m", shown)) == is_coloured


# Permissions do not bind the superuser, so every attempt to write is watched instead.
WATCH_WRITES = """
import atexit, json, os
sys.dont_write_bytecode = True
written = []
def watch(event, arguments):
    if event == "os.mkdir" or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
        written.extend(os.path.abspath(path) for path in arguments[:1] if type(path) is not int)
sys.addaudithook(watch)
atexit.register(lambda: print(json.dumps(written), file=sys.stderr))
"""


@pytest.mark.parametrize(
    "arguments",
    [
        ["report", "own.thm", "-o", "out/report.html"],
        ["grade", *(ROOT / "examples/class" / n for n in ("sheet.toml", "submissions")), "-oout"],
    ],
    ids=["report", "grade"],
)
def test_nothing_is_written_but_the_output(arguments, tmp_path):
    Path("own.thm").write_text("theorem own; for w: Word(n, 2); claim weight(w) <= n")
    process = started(*arguments, prelude=WATCH_WRITES)
    written = json.loads(process.communicate()[1])
    assert process.returncode == 0 and written
    assert [path for path in written if not Path(path).is_relative_to(tmp_path / "out")] == []
