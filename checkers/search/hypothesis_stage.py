"""The last stage of a search: Hypothesis makes the choices, and shrinks them if a claim fails."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from threading import Lock

from codelemma._core.checkers.search.domains.walk import Found, Walk

# Hypothesis seeds the `random` module, and `_without_constants` changes it, for the whole process.
_one_at_a_time = Lock()


class _Stop(BaseException):
    """Ends a run of Hypothesis, which would take an ordinary exception for a failure."""


@contextmanager
def _without_constants() -> Iterator[None]:
    """Hypothesis mixes in literals from the modules that are loaded, and caches them on disk.

    A verdict must not depend on what was imported, and a check must write nothing.
    """
    from hypothesis.internal.conjecture import providers

    # It may have collected some already, in a process that uses it for tests of its own.
    module = vars(providers)
    own = {
        "_get_local_constants": lambda: type(module["_local_constants"])(),
        "CONSTANTS_CACHE": {},
    }
    original = {name: module.get(name) for name in own}
    module.update(own)
    try:
        yield
    finally:
        module.update(original)


def generate(walk: Walk, examples: int, budget: float, scale: int, seed: int) -> None:
    """Sample the walk. Raises `Found` with the last counterexample that shrinking reached."""
    import hypothesis
    from hypothesis import strategies

    below = lru_cache(maxsize=None)(lambda n: strategies.integers(0, n - 1))
    deadline, found = walk.meter.work + budget, list[Found]()

    # A draw inside a strategy costs half as much as one through `strategies.data`.
    @strategies.composite
    def failures(draw: strategies.DrawFn) -> bool:
        if walk.meter.work > deadline:
            raise _Stop
        try:
            walk.sample(lambda n: draw(below(n)) if n > 1 else 0, scale)
        except Found as failure:
            found.append(failure)
            walk.repeats = True
            return True
        return False

    @hypothesis.seed(seed)
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=examples,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
        report_multiple_bugs=False,
    )
    @hypothesis.given(failures())
    def attempt(has_failed: bool) -> None:
        if has_failed:
            raise found[-1]

    endings = Found, _Stop, hypothesis.errors.HypothesisException
    with _one_at_a_time, _without_constants(), suppress(*endings):
        attempt()
    if found:
        raise found[-1]
