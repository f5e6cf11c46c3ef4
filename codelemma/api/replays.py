"""`replay`: check stored proofs with the kernel alone. Nothing is searched for, or believed."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path

from codelemma._core.checkers.verdicts.cycles import components
from codelemma._core.checkers.verdicts.examination import write_obligation
from codelemma._core.checkers.verdicts.independence import stated_shortcuts
from codelemma._core.checkers.verdicts.judgements import in_order
from codelemma._core.checkers.verdicts.standing import Key
from codelemma._core.checkers.verdicts.summaries import ProofSummary
from codelemma._core.objects.base.display import FORMAT, Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.shortcuts import withholding
from codelemma._core.theorems.storage.entry_files import Unusable
from codelemma._core.theorems.storage.stores import Stores
from codelemma.api.request import Request
from codelemma.api.selection import Target, select
from codelemma.api.workers import Progress, run_all

_CAUSES = {
    "missing": "The store has no {} for it.",
    "stale": "Its stored {} is stale: the block, or something that it depends on, has changed.",
    "damaged": "Its stored {} has been edited or cut short.",
}
_NONE_YET = "No proof is stored for it as it now reads. `codelemma check` stores each valid proof."


@dataclass(frozen=True)
class Replay:
    """What came of one entry. `cites`, `uses` and `trusts` are the kernel's, for this proof alone.

    `status` is `replayed`, or else `missing`, `stale`, `damaged`, `refused`, `misreported` or
    `circular`, which the `message` explains.
    """

    name: str
    file: str
    status: str
    message: str = ""
    cites: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    trusts: tuple[str, ...] = ()

    def to_json(self) -> Json:
        return {key: list(v) if isinstance(v, tuple) else v for key, v in asdict(self).items()}


@dataclass(frozen=True)
class Replays:
    """A result for each proof, and for any other block whose entry is at fault."""

    results: tuple[Replay, ...]

    @property
    def failures(self) -> tuple[Replay, ...]:
        return tuple(each for each in self.results if each.status != "replayed")

    @property
    def valid(self) -> bool:
        return not self.failures

    def to_json(self) -> Json:
        results = [each.to_json() for each in self.results]
        return {"format": FORMAT, "valid": self.valid, "results": results}


def replay(
    *targets: Target,
    smtlib: str | os.PathLike[str] | None = None,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> Replays:
    """Replay the stored proofs of files or of named statements; with no target, the library's.

    The proofs of your own files are those that `check` has stored. The keywords are as for `check`.
    """
    folder = Request(smtlib=smtlib).settings().smtlib
    return replay_all(select(targets), Stores(), folder, workers, progress)


def replay_all(
    keys: Sequence[Key],
    stores: Stores,
    smtlib: Path | None = None,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> Replays:
    done = run_all(partial(_exporting, stores, smtlib), keys, lambda *_: (), workers, progress)
    found = {key: each for key in keys if (each := done[key])}
    return Replays(tuple((found | _circular(found, stores)).values()))


def _exporting(stores: Stores, smtlib: Path | None, key: Key) -> Replay | None:
    if smtlib is None:
        return replay_block(stores, key)
    numbers = count(1)
    return replay_block(
        stores, key, lambda text: write_obligation(smtlib, key[1], str(next(numbers)), text)
    )


def replay_block(
    stores: Stores, key: Key, export: Callable[[str], None] | None = None
) -> Replay | None:
    """None for a block that has no proof, and is not said to have one."""
    scope, name = key
    statement = scope.stated(name)
    failed = partial(Replay, name, statement.place.file)
    try:
        claimed = stores.library.outcome(name).summary.proof if scope.is_library else None
    except Unusable as error:
        return failed(error.status, _CAUSES[error.status].format("outcome"))
    try:
        record = stores.fitting_record(name, scope)
    except Unusable as error:
        if error.status == "missing" and not (claimed or scope.statement(name).proof):
            return None
        is_unchecked = error.status == "missing" and not scope.is_library
        cause = _NONE_YET if is_unchecked else _CAUSES[error.status].format("proof")
        return failed(error.status, cause)
    found = _by_kernel(key, record, export)
    if scope.is_library and found.status == "replayed" and (cause := _disagreement(found, claimed)):
        return replace(found, status="misreported", message=cause)
    return found


def _by_kernel(key: Key, record: Json, export: Callable[[str], None] | None) -> Replay:
    from codelemma._core.checkers.tactics.replays import Refused, replay_proof

    scope, name = key
    statement = scope.stated(name)
    made = partial(Replay, name, statement.place.file)
    obligations: list[str] = []
    try:
        with withholding(stated_shortcuts(statement)):
            found = replay_proof(statement, scope, record, obligations.append if export else None)
    except (Refused, InputError) as error:
        return made("refused", f"The kernel refuses its stored proof. {error}")
    # Written only now, so that a full disk is not taken for a fault of the proof.
    for text in obligations:
        assert export is not None
        export(text)
    cites, uses = (tuple(sorted(set(names))) for names in (found.cites, found.uses))
    return made("replayed", "", cites, uses, in_order(found.trusts))


def _disagreement(found: Replay, claimed: ProofSummary | None) -> str:
    """The text may cite what the kernel had no need of. Otherwise the two must agree."""
    if claimed is None:
        return "The stored outcome says that it has no proof."
    needed = {*found.cites, *found.uses}
    if hidden := needed - {*claimed.cites, *claimed.uses}:
        return f"The stored outcome leaves out that it relies on {', '.join(sorted(hidden))}."
    if idle := set(claimed.uses) - needed:
        return f"The stored outcome says that it uses {', '.join(sorted(idle))}, but it does not."
    if set(claimed.trusts) != set(found.trusts):
        return (
            f"It trusts {list(found.trusts)}, but the stored outcome says {list(claimed.trusts)}."
        )
    return ""


def _circular(found: Mapping[Key, Replay], stores: Stores) -> dict[Key, Replay]:
    """Those of the replayed proofs that lead back to themselves, by the kernel's own account."""

    def leaned_on(key: Key) -> list[Key]:
        scope, shelf = key[0], stores.library.shelf.scope
        cited = [(scope.owner(name) or scope, name) for name in found[key].cites]
        return [each for each in (*cited, *((shelf, n) for n in found[key].uses)) if each in found]

    circular: dict[Key, Replay] = {}
    settled: set[Key] = set()
    for start in found:
        for circle in components(start, leaned_on, settled):
            settled.update(circle)
            if circle[1:] or circle[0] in leaned_on(circle[0]):
                names = ", ".join(sorted(name for _, name in circle))
                message = f"These proofs lead back to themselves: {names}."
                circular |= {
                    k: replace(found[k], status="circular", message=message) for k in circle
                }
    return circular
