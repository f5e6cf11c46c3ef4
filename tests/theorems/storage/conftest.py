import shutil

import pytest

from codelemma._core.checkers.verdicts.examination import Settings
from codelemma._core.theorems.catalogue import Library
from codelemma._core.theorems.storage.library_store import LibraryStore
from codelemma._core.theorems.storage.stores import Stores
from codelemma.api.checker import Checker
from codelemma.api.replays import replay_all
from tools.store import refresh

TEXT = """
define twice(n: Int) = 2*n
define quadruple(n: Int) = twice(twice(n))

lemma base
  for n: Nat
  claim quadruple(n) >= n

theorem upper "One more"
  source fayers theorem 1.1
  for n: Nat
  claim quadruple(n) + 1 > n
  proof
    have quadruple(n) >= n by base(n)
    qed

lemma easy
  for n: Nat
  claim n + 2 > n
  proof
    qed by arithmetic

lemma partial
  for n in 0..9
  tacitly n != 4
  assume 1/n > 0
  claim (n - 4)/(n - 4) = 1

misprint wrong
  for n: Nat
  claim n^2 > n
"""


class Small:
    """A small library in a folder. Each call reads it anew, as a new process would."""

    def __init__(self, root):
        self.root, self.file = root, root / "topic" / "small.thm"
        self.outcomes, self.proofs = (
            root / "stored" / part / "topic" / "small.jsonl" for part in ("outcomes", "proofs")
        )

    def store(self):
        return LibraryStore(self.root / "stored", Library(self.root))

    def edit(self, old, new, path=None):
        path = path or self.file
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def refresh(self, redo="stale"):
        store = self.store()
        return refresh(list(store.shelf.named), store, redo)

    def check(self, *names, settings=None, **options):
        store = self.store()
        keys = [(store.shelf.scope, name) for name in names or store.shelf.named]
        checker = Checker(settings or Settings(), stores=Stores(store), **options)
        return checker.results(keys, by_name=bool(names))

    def run_afresh(self, *names, **options):
        results = self.check(*names, **options)
        return {each.name for each in (*results, *results.supporting) if not each.stored}

    def replay(self):
        store = self.store()
        keys = [(store.shelf.scope, name) for name in store.shelf.named]
        return {each.name: each.status for each in replay_all(keys, Stores(store)).results}


@pytest.fixture(scope="session")
def _made_once(tmp_path_factory):
    made = Small(tmp_path_factory.mktemp("library"))
    made.file.parent.mkdir()
    made.file.write_text(TEXT)
    made.refresh()
    return made.root


@pytest.fixture
def small(_made_once, tmp_path):
    return Small(shutil.copytree(_made_once, tmp_path / "library"))
