"""One run of checks: what is really examined, and what may come from a store."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from codelemma._core.checkers.specialisation.given_values import Given
from codelemma._core.checkers.specialisation.outcomes import apply
from codelemma._core.checkers.verdicts.examination import Examination, Settings
from codelemma._core.checkers.verdicts.results import EVALUATOR, TRUSTED, Result, Results
from codelemma._core.checkers.verdicts.standing import Judge, Key, cited_by, examined, used_by
from codelemma._core.checkers.verdicts.summaries import ProofSummary, proof_summary
from codelemma._core.objects.base.limits import are_default
from codelemma._core.theorems.catalogue import SUPPORT
from codelemma._core.theorems.storage.kept_searches import KeptSearches
from codelemma._core.theorems.storage.stores import Stores
from codelemma._version import __version__
from codelemma.api.request import fitting
from codelemma.api.workers import Progress, run_all

_FEW_NEW = 1


def _applied(settings: Settings, given: Given, key: Key) -> Result:
    result = apply(key[0].statement(key[1]), key[0], given, settings)
    if result.verdict == "undecided":
        return result
    # With no instance to compute, it holds because the statement does, perhaps by its proof.
    is_by_proof = result.verdict == "holds" and not result.instances and result.proof
    return replace(result, trusts=TRUSTED if is_by_proof else (EVALUATOR,))


@dataclass
class Checker:
    """Its `judge` remembers every statement that was examined.

    A `fresh` run uses nothing stored. One that is `in_full` examines all that a reader is shown,
    since every instance and step is to be printed; it still replays the stored proofs.
    If it is told which of a user's statements were `asked` for, the others need no new search.
    """

    settings: Settings
    workers: int | None = 1
    progress: Progress | None = None
    fresh: bool = False
    in_full: bool = False
    stores: Stores = field(default_factory=Stores)
    asked: Iterable[Key] | None = None

    def __post_init__(self) -> None:
        # What was stored under some limits says nothing of what happens under others.
        self.fresh |= not are_default()
        self.in_full |= (
            self.fresh or replace(self.settings, searches=True, derives=False) != Settings()
        )
        # The obligations are written with their lines as a proof is found.
        if not (self.fresh or self.settings.smtlib):
            self.settings = replace(self.settings, records=self.stores)
        self._kept: KeptSearches | None = None
        if self.asked is not None and not self.in_full and (folder := self.stores.user.folder):
            asked = frozenset((scope.file, name) for scope, name in self.asked)
            self._kept = KeptSearches(folder, __version__, asked)
            self.settings = replace(self.settings, kept_searches=self._kept)
        recall = self.stores.library.recall
        self.judge = Judge(self.settings) if self.fresh else Judge(self.settings, recall)
        self._followed: set[Key] = set()

    def results(
        self, keys: Sequence[Key], given: Given | None = None, by_name: bool = True
    ) -> Results:
        """A statement that is asked for `by_name` is always examined."""
        seed, effort = self.settings.seed, self.settings.effort
        if given:
            return Results(self._applied(fitting(keys, given), given), seed, effort)
        self._examine(keys if by_name or self.in_full else [*self._not_stored(keys)])
        supporting = self._shown(self.judge.beneath(keys))
        # Only a verdict tells which of the lemmas that were used are rested on, and so shown.
        while self.in_full and (
            more := [k for k in supporting if k not in self.judge.examinations]
        ):
            self._examine(more)
            supporting = self._shown(self.judge.beneath(keys))
        found = tuple(map(self._judged, keys))
        return Results(found, seed, effort, tuple(map(self._judged, supporting)))

    def _shown(self, cited: Iterable[Key]) -> list[Key]:
        """The base is only named to a reader: it is all proved, and would bury the rest."""
        named = self.stores.library.shelf.named
        return [key for key in cited if not (key[0].is_library and named[key[1]].topic in SUPPORT)]

    def _judged(self, key: Key) -> Result:
        result = self.judge.result(key[1], key[0])
        return result if result.stored else self._placed(key, result)

    def _placed(self, key: Key, result: Result) -> Result:
        scope, name = key
        topic = self.stores.library.shelf.named[name].topic if scope.is_library else ""
        return replace(result, scope=scope, topic=topic)

    def _examine(self, keys: Sequence[Key]) -> None:
        """Examine these, and whatever they lean on that the store cannot answer for."""

        def further(key: Key, found: Examination) -> list[Key]:
            return self._needed(key, proof_summary(found.proof)) if found.proof else []

        job = partial(examined, self.settings)
        workers = 1 if self._is_recheck(keys) else self.workers
        self.judge.learn(run_all(job, keys, further, workers, self.progress))

    def _is_recheck(self, keys: Sequence[Key]) -> bool:
        """Whether these are notes with so little changed that more processes would only cost."""
        if self._kept is None or any(scope.is_library for scope, _ in keys):
            return False
        new = [key for key in keys if not self._kept.has_met(key[0].statement(key[1]), key[0])]
        return len(new) <= _FEW_NEW

    def _needed(self, key: Key, proof: ProofSummary) -> list[Key]:
        cited, used = cited_by(proof, key[0]), used_by(proof, key[0])
        needed = (*self._shown(cited if self.in_full else ()), *self._not_stored([*cited, *used]))
        return [each for each in needed if each not in self.judge.examinations]

    def _not_stored(self, keys: Sequence[Key]) -> Iterator[Key]:
        """Those with no outcome that fits, among these and all that the stored ones lean on."""
        waiting = list(keys)
        for key in waiting:
            if key not in self._followed:
                self._followed.add(key)
                if stored := self.judge.recall(key):
                    proof = stored.summary.proof
                    waiting += (*cited_by(proof, key[0]), *used_by(proof, key[0]))
                else:
                    yield key

    def _applied(self, keys: Sequence[Key], given: Given) -> tuple[Result, ...]:
        job = partial(_applied, self.settings, given)
        found = run_all(job, keys, lambda *_: (), self.workers, self.progress)
        # What the library's own proofs cite is judged by a check without given values.
        own = {key: proof for key in keys if not key[0].is_library and (proof := found[key].proof)}
        needed = (self._needed(key, proof_summary(proof)) for key, proof in own.items())
        self._examine([key for each in needed for key in each])
        for key, proof in own.items():
            found[key] = replace(found[key], proof=self.judge.standing(proof, key[0], key).proof)
        taken = None if given.code is None else given.code.rows_taken
        return tuple(self._placed(key, replace(found[key], rows_taken=taken)) for key in keys)
