"""Limits on the size of a job. They count work, never seconds, so results repeat anywhere."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache

from codelemma._core.objects.base.errors import InputError, LimitExceeded, Place


@dataclass(frozen=True, slots=True)
class Limit:
    default: int
    counts: str


LIMITS = {
    "file_size": Limit(50_000_000, "bytes in one file"),
    "source_size": Limit(3_000_000, "characters in one file of theorems"),
    "submission_size": Limit(50_000_000, "bytes in one student's file"),
    "submission_text": Limit(1_000_000, "characters of text in one student's file"),
    "unpacked_size": Limit(100_000_000, "bytes unpacked from one student's zip"),
    "members": Limit(1_000, "files in one student's zip or document"),
    "zip_nesting": Limit(2, "levels of zip archives in one student's file"),
    "markup_size": Limit(8_000_000, "bytes of markup in one document, without its pictures"),
    "document_nesting": Limit(100, "levels of nesting in one document"),
    "pages": Limit(50, "pages in one PDF"),
    "drawing_size": Limit(2_000_000, "bytes of instructions that draw the pages of one PDF"),
    "answer_size": Limit(20_000, "characters in one answer"),
    "answer_megabytes": Limit(600, "megabytes of further memory for one answer"),
    "answer_seconds": Limit(20, "seconds of computing, after which an answer goes to a person"),
    "nesting": Limit(250, "levels of nesting in a formula or proof"),
    "formula_size": Limit(100_000, "parts in one formula"),
    "integer_bits": Limit(1_000_000, "bits in one integer"),
    "field_size": Limit(2**16, "elements in a field or alphabet"),
    "length": Limit(1_000_000, "symbols in a word"),
    "matrix_entries": Limit(30_000_000, "entries in a matrix"),
    "degree": Limit(100_000, "for the degree of a polynomial"),
    "listing": Limit(2_000_000, "objects held in memory at once"),
    "enumeration": Limit(2**38, "words visited by one computation"),
    "clique_search": Limit(400_000, "steps to search for a largest code"),
    "steps": Limit(10_000_000, "steps to evaluate one formula"),
    "bounds_length": Limit(256, "for the length in a question of existence"),
    "bounds_table": Limit(64, "for the length of a table of bounds"),
    "bounds_words": Limit(2**27, "words visited to measure a code that gives a lower bound"),
}

Overrides = tuple[tuple[str, int], ...]

# Operators such as `Word.__add__` take no budget as an argument, so each thread has its own here.
_in_force: ContextVar[tuple[Mapping[str, int], Overrides]] = ContextVar("limits", default=({}, ()))


def variable(name: str) -> str:
    """The environment variable that sets a limit."""
    return f"CODELEMMA_MAX_{name.upper()}"


def limit(name: str) -> int:
    """The value of a limit now."""
    changed = _in_force.get()[0]
    return changed[name] if name in changed else from_environment(name)


@cache
def from_environment(name: str) -> int:
    """The value of a limit for the whole process, which `limited` does not change."""
    setting = os.environ.get(variable(name), str(LIMITS[name].default)).strip()
    if not (setting.isdecimal() and len(setting) < 100):
        raise InputError(f"{variable(name)} must be a whole number; it is {setting!r}.")
    return int(setting)


def exceeded(name: str, job: str, place: Place | None = None) -> LimitExceeded:
    """The refusal of `job`, which names the limit and how to raise it."""
    return LimitExceeded(
        f"{job} is past the limit of {limit(name):,} {LIMITS[name].counts}. "
        f"Set {variable(name)} to raise it.",
        place,
    )


def require(name: str, amount: int, job: str) -> None:
    """Refuse `job` before it starts if it needs more than the limit allows."""
    if amount > limit(name):
        raise exceeded(name, job)


def bounded_power(base: int, exponent: int, job: str = "This power") -> int:
    """`base ** exponent` for an exponent from 0, refused before it can fill the memory."""
    if abs(base) <= 1:
        return int(base ** min(exponent, 2 + exponent % 2))
    require("integer_bits", (abs(base).bit_length() - 1) * exponent, job)
    return int(base**exponent)


@contextmanager
def limited(**values: int) -> Iterator[None]:
    """Run a block of this thread under other limits, as in `with limited(steps=10**6): ...`."""
    for name in values.keys() - LIMITS.keys():
        raise InputError(f"There is no limit named {name}; the limits are {', '.join(LIMITS)}.")
    changed = {**_in_force.get()[0], **values}
    token = _in_force.set((changed, tuple(changed.items())))
    try:
        yield
    finally:
        _in_force.reset(token)


def are_default() -> bool:
    """Whether neither `limited` nor the environment has changed a limit."""
    return all(limit(name) == each.default for name, each in LIMITS.items())


def overrides() -> Overrides:
    """The limits that `limited` has changed."""
    return _in_force.get()[1]
