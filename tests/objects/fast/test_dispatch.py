import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.shortcuts import Shortcut, withheld, withholding
from codelemma._core.objects.fast import dispatch

ROOT = Path(__file__).parents[3]

ONE_PASS = """
import numpy as np
from codelemma._core.objects.fast import compiled
out, table = np.zeros(1, np.int64), np.array([0x0900], np.int64)
compiled.relax_by_xor(out, table, table, 0, 1, 1)
print(hex(out[0]))
"""


def run(script, folder=ROOT, **variables):
    inherited = {name: value for name, value in os.environ.items() if "NUMBA" not in name}
    command = [sys.executable, "-c", script]
    done = subprocess.run(
        command, cwd=folder, env=inherited | variables, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_small_jobs_load_only_what_they_need():
    script = """
import sys
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.hamming import hamming
from codelemma._core.objects.families.reed_muller import reed_muller
print(golay(24).min_distance, hamming(3, 2).covering_radius, "numpy" in sys.modules)
print(golay(24).covering_radius, reed_muller(2, 6).weights[16], hamming(7, 2).min_distance)
print("numba" in sys.modules)
"""
    assert run(script).split() == ["8", "1", "False", "4", "2604", "3", "False"]


def test_large_jobs_work_without_numba():
    script = """
import sys
sys.modules["numba"] = None
from codelemma._core.objects.families.reed_muller import reed_muller
from codelemma._core.objects.fast import dispatch
dispatch.LOADING_COST = 0
print(reed_muller(2, 6).weights[16])
"""
    assert run(script) == "2604\n"


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache is placed by XDG_CACHE_HOME")
def test_the_cache_of_a_read_only_install(tmp_path):
    shutil.copytree(
        ROOT / "codelemma", tmp_path / "codelemma", ignore=shutil.ignore_patterns("__pycache__")
    )
    # A file in the place of a folder stops even the superuser from writing there.
    blocked, cache = tmp_path / "codelemma/_core/objects/fast/__pycache__", tmp_path / "cache"
    blocked.touch()
    assert run(ONE_PASS, tmp_path, XDG_CACHE_HOME=str(cache)) == "0x100\n"
    assert "data loaded" in run(
        ONE_PASS, tmp_path, XDG_CACHE_HOME=str(cache), NUMBA_DEBUG_CACHE="1"
    )
    (index,) = cache.rglob("*.nbi")
    index.write_bytes(b"")
    assert run(ONE_PASS, tmp_path, XDG_CACHE_HOME=str(cache)) == "0x100\n"
    assert index.read_bytes()
    assert run(ONE_PASS, tmp_path, XDG_CACHE_HOME=str(blocked)) == "0x100\n"


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot send itself Ctrl-C")
def test_ctrl_c_waits_for_the_compiler():
    script = """
import signal, threading, time
from codelemma._core.objects.fast import dispatch
signal.signal(signal.SIGINT, signal.default_int_handler)
def compiling():
    time.sleep(0.2)
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    time.sleep(0.2)
    print("compiled")
try:
    dispatch.undisturbed(compiling)
except KeyboardInterrupt:
    print("interrupted")
"""
    assert run(script).split() == ["compiled", "interrupted"]


@pytest.mark.parametrize("setting", ["0", "-1", "two", "1.5", "9" * 5000])
def test_a_bad_thread_count_is_refused(monkeypatch, setting):
    monkeypatch.setenv("CODELEMMA_THREADS", setting)
    with pytest.raises(InputError, match="CODELEMMA_THREADS"):
        dispatch.thread_count()


def test_tasks_on_other_threads_see_the_context_of_their_run(monkeypatch):
    monkeypatch.setenv("CODELEMMA_THREADS", "3")
    with withholding([Shortcut.BCH]):
        seen = [
            *dispatch.run(lambda _: withheld(), range(9), 10**9),
            dispatch.undisturbed(withheld),
        ]
    assert seen == [{Shortcut.BCH}] * 10
