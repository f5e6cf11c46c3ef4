import gc
import os
import pickle
import shutil
import tempfile
from uuid import uuid4

import pytest

from codelemma._core.checkers.verdicts.examination import Settings, examine
from codelemma._core.theorems.catalogue import library
from codelemma._core.theorems.storage.stores import Stores


def pytest_configure(config):
    """Keeps whatever runs outside a test, and every doctest, from the user's own store."""
    folder = tempfile.TemporaryDirectory(prefix="codelemma-cache-")
    config.add_cleanup(folder.cleanup)
    os.environ["CODELEMMA_CACHE"] = folder.name


def pytest_collection_finish():
    """As on the command line: nearly all that is allocated stays in use."""
    gc.set_threshold(100_000)
    gc.freeze()


@pytest.fixture(autouse=True)
def _empty_user_store(monkeypatch):
    monkeypatch.setenv("CODELEMMA_CACHE", os.path.join(os.environ["CODELEMMA_CACHE"], uuid4().hex))


@pytest.fixture(scope="session")
def program():
    """Finds an outside program. Without it a test is skipped, but in CI it fails."""

    def find(*names):
        for name in names:
            if found := shutil.which(name):
                return found
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")

    return find


@pytest.fixture(scope="session")
def examined(tmp_path_factory):
    """Examines a block of the library, once for all the tests and processes of a run.

    Its stored proof is replayed by the kernel.
    """
    folder = tmp_path_factory.getbasetemp()
    folder = (folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder) / "examined"
    folder.mkdir(exist_ok=True)

    def find(name):
        if not (path := folder / name).exists():
            scope, partial = library().scope, folder / f"{os.getpid()}.part"
            found = examine(scope.statement(name), scope, Settings(records=Stores()))
            assert not found.proof or found.proof.replayed, "Run `python -m tools.store`."
            partial.write_bytes(pickle.dumps(found))
            partial.replace(path)
        return pickle.loads(path.read_bytes())

    return find
