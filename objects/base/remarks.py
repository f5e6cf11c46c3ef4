"""What a computation has to tell its reader besides a value, such as the argument that it used."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Remarks = dict[Hashable, str]  # the first sentence on each subject

_listener: ContextVar[Remarks | None] = ContextVar("remarks", default=None)


def remark(subject: Hashable, sentence: str) -> None:
    """Of two sentences where one begins with the other, only the longer is kept."""
    remarks = _listener.get()
    if remarks is None or subject in remarks:
        return
    if not any(said.startswith(sentence) for said in remarks.values()):
        for other in [each for each, said in remarks.items() if sentence.startswith(said)]:
            del remarks[other]
        remarks[subject] = sentence


def repeat_remarks(remarks: Remarks) -> None:
    """Say again what was said when a remembered value was computed."""
    for subject, sentence in remarks.items():
        remark(subject, sentence)


@contextmanager
def listening() -> Iterator[Remarks]:
    """Gather the remarks of a block, and keep them from any listener around it."""
    remarks: Remarks = {}
    token = _listener.set(remarks)
    try:
        yield remarks
    finally:
        _listener.reset(token)
