"""Brings the library's store up to date.

    python -m tools.store [NAME | FILE.thm]... [--all | --proofs | --check]

An entry's key covers the text of the library, not the program. So after a change to the search or
to a term's Python, use --all; after a change to the kernel or the tactics, use --proofs.
"""

from __future__ import annotations

import argparse
import gc
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Literal

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.verdicts.examination import Settings, examine_claims, examine_proof
from codelemma._core.checkers.verdicts.standing import Key
from codelemma._core.checkers.verdicts.summaries import proof_summary
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import are_default
from codelemma._core.theorems.storage.entry_files import Unusable
from codelemma._core.theorems.storage.library_store import Findings, LibraryStore
from codelemma._core.theorems.storage.outcome_json import search_json
from codelemma._core.theorems.storage.stores import Stores
from codelemma.api.selection import select
from codelemma.api.workers import Progress, run_all
from codelemma.cli.output import progress_bar

Redo = Literal["stale", "proofs", "all"]


def fault_of(name: str, store: LibraryStore) -> str:
    """Why the entries of a block cannot be used. It is empty if they can."""
    try:
        if store.outcome(name).summary.proof:
            store.record(name)
    except Unusable as error:
        return error.status
    return ""


class _LastRecords(Stores):
    """A stale proof is replayed before it is searched for, since most still fit."""

    def record(self, statement: Statement, scope: Scope) -> Json | None:
        return self.library.last_record(statement.name)


def _findings(store: LibraryStore, redo: Redo, key: Key) -> Findings:
    scope, name = key
    statement = scope.statement(name)
    settings = Settings(records=_LastRecords(store) if redo == "stale" else None)
    proof, heard = examine_proof(statement, scope, settings)
    is_proved, search = bool(proof and proof.valid), None
    with suppress(Unusable):
        search = None if redo == "all" else store.search(name, is_proved)
    search = search or search_json(examine_claims(statement, scope, settings, is_proved))
    if proof is None:
        return Findings(search, None, None)
    return Findings(search, proof_summary(proof, heard), proof.record)


def refresh(
    names: Sequence[str],
    store: LibraryStore,
    redo: Redo = "stale",
    workers: int | None = 1,
    progress: Progress | None = None,
) -> dict[str, Findings]:
    """Redo and save the entries of these blocks. What is done is saved even after an error."""
    if not are_default():
        raise InputError("The store is made under the default limits. Unset CODELEMMA_MAX_*.")
    keys = [(store.shelf.scope, name) for name in names if redo != "stale" or fault_of(name, store)]
    done: dict[str, Findings] = {}

    def note(key: Key, found: Findings) -> tuple[()]:
        done[key[1]] = found
        return ()

    try:
        run_all(partial(_findings, store, redo), keys, note, workers, progress)
    finally:
        store.save(done)
    return done


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m tools.store",
        usage=argparse.SUPPRESS,
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("targets", nargs="*", help="blocks or files; with none, the whole library")
    parser.add_argument("--workers", type=int, help="processes to use; every core by default")
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument("--all", action="store_true", help="redo every proof and search")
    modes.add_argument("--proofs", action="store_true", help="redo the proofs; keep the searches")
    modes.add_argument(
        "--check", action="store_true", help="change nothing; exit 1 if any is stale"
    )
    return parser


def main(arguments: Sequence[str]) -> int:
    options, store = _parser().parse_args(arguments), LibraryStore()
    keys = select(options.targets)
    if not all(scope.is_library for scope, _ in keys):
        raise InputError("Only the library's own files are in its store.")
    names = [name for _, name in keys]
    if options.check:
        faults = [f"{name}: {fault}" for name in names if (fault := fault_of(name, store))]
        faults += [f"{path}: left over" for path in store.left_over() if not options.targets]
        print("\n".join(faults) or f"All {len(names)} blocks are up to date.")
        return int(bool(faults))
    redo: Redo = "all" if options.all else "proofs" if options.proofs else "stale"
    with progress_bar("Storing") as progress:
        done = refresh(names, store, redo, options.workers, progress)
    invalid = sorted(name for name, found in done.items() if found.proof and not found.proof.valid)
    for name in invalid:
        print(f"{name}: the proof is invalid, and is not stored")
    print(f"Redid {len(done)} of {len(names)} blocks.")
    return int(bool(invalid))


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    gc.set_threshold(100_000)
    try:
        sys.exit(main(sys.argv[1:]))
    except InputError as refusal:
        print(f"error: {refusal}", file=sys.stderr)
        sys.exit(2)
