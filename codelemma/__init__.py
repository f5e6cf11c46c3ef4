"""A proof-checking companion for a coding-theory course. This is the only public package."""

from importlib import import_module

from codelemma._core.objects.base.display import set_printer as _set_printer
from codelemma._version import __version__ as __version__


def _read_exports() -> dict[str, str]:
    """Each public name and its module, from the stub that type checkers read."""
    with open(f"{__file__}i", encoding="utf-8") as stub:
        words = stub.read().replace("(", " ").split()
    return {words[i + 3]: words[i + 1] for i, word in enumerate(words) if word == "from"}


_EXPORTS = _read_exports()
__all__ = [name for name in _EXPORTS if not name.startswith("_")]


def __getattr__(name: str) -> object:
    """A module is imported only when one of its names is first used."""
    if name not in _EXPORTS:
        raise AttributeError(f"module 'codelemma' has no attribute {name!r}")
    if _EXPORTS[name] == __name__:
        return import_module(f"{__name__}.{name}")
    globals()[name] = getattr(import_module(_EXPORTS[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted(__all__)


def _display(shown: object, form: str) -> str | None:
    from codelemma._core.reports.backends.notebook import display

    return display(shown, form)


_set_printer(_display)
