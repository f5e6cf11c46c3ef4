"""The options of a check, and the statements that `--on` and `--at` apply to."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from codelemma import inputs
from codelemma._core.checkers.elaboration.elaborator import elaborate, unknown
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.specialisation import given_values
from codelemma._core.checkers.syntax.parser import parse_expression, parse_settings
from codelemma._core.checkers.verdicts.examination import Settings
from codelemma._core.checkers.verdicts.standing import Key
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import tidy
from codelemma._core.objects.codes.code import Code
from codelemma._core.theorems.catalogue import library

# With more statements than this, each gets only a share of the work that one would get.
_FEW = 8
_MOST_EFFORT = 1_000_000


@dataclass(frozen=True)
class Request:
    """The keywords of `check`, which `claim` and `report` share."""

    on: object = None
    q: int | None = None
    rows: str | None = None
    modulus: str | None = None
    at: str | Mapping[str, object] | None = None
    steps: bool = False
    sharpness: bool = False
    seed: int = 0
    effort: float = 1
    smtlib: str | os.PathLike[str] | None = None
    source: str | None = None
    workers: int | None = 1
    fresh: bool = False

    @property
    def has_values(self) -> bool:
        return self.on is not None or self.at is not None

    def code(self, scope: Scope | None) -> Code:
        return inputs.code(self.on, self.q, rows=self.rows, modulus=self.modulus, scope=scope)

    def settings(self) -> Settings:
        """How to examine a statement. This makes the folder for `smtlib`."""
        effort, smtlib = self.effort, self.smtlib
        if not 0 < effort <= _MOST_EFFORT:
            raise InputError(f"The effort is above 0 and at most {_MOST_EFFORT:,}; {effort} came.")
        if smtlib is not None:
            try:
                os.makedirs(smtlib, exist_ok=True)
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", None) or error
                raise InputError(f"Cannot make the folder {smtlib}: {cause}.") from None
        effort = int(effort) if effort == int(effort) else effort
        return Settings(self.seed, effort, self.sharpness, None if smtlib is None else Path(smtlib))

    def given(self, keys: Sequence[Key], by_name: bool = True) -> given_values.Given | None:
        """What `on` and `at` give these statements to run on."""
        self._require_consistent()
        if not self.has_values:
            return None
        on, at = self.on, self.at
        if isinstance(at, Mapping):
            at = ", ".join(f"{n} = {v if isinstance(v, str) else _exact(v)}" for n, v in at.items())
        settings = () if at is None else parse_settings(tidy(at), "--at")
        scope = keys[-1][0] if keys else library().scope
        code, label = None if on is None else self.code(scope), ""
        if isinstance(on, str) and inputs.is_expression(on):
            term = elaborate(parse_expression(on), scope)
            label = str(term) if term.sort == sorts.CODE else ""
        return given_values.Given(code, label, settings, self.steps, len(keys) <= _FEW, by_name)

    def _require_consistent(self) -> None:
        if self.on is None and (self.q, self.rows, self.modulus) != (None, None, None):
            raise InputError(
                '--q, --as and --modulus describe the code of --on. To fix q, use --at "q=3".'
            )
        if self.steps and not self.has_values:
            raise InputError("--steps replays a proof on given values, so it needs --on or --at.")
        if self.sharpness and self.has_values:
            raise InputError(
                "--sharpness searches all instances, so it does not go with --on or --at."
            )


def _exact(value: object) -> str:
    if isinstance(value, float):
        raise InputError(f"Arithmetic is exact: give {value} as a Fraction, or as text.")
    return value_text(tuple(value) if isinstance(value, list) else value)


def fitting(keys: Sequence[Key], given: given_values.Given) -> list[Key]:
    """The statements that the code and the settings say something about.

    Of the library, these must have every name that is set. Of those asked for, any one will do.
    """
    statements = {key: key[0].statement(key[1]) for key in keys}
    names = {key: given_values.setting_names(statement) for key, statement in statements.items()}
    known = sorted({name for each in names.values() for name in each})
    for setting in given.settings:
        if setting.name not in known:
            error = unknown("variable or parameter", setting.name, known, setting.place)
            listed = f" The names are {', '.join(known)}." if 0 < len(known) < 20 else ""
            raise InputError(error.message + listed, setting.place)
    wanted = {setting.name for setting in given.settings}
    if given.code is not None:
        fit = [key for key in keys if given_values.is_about_codes(statements[key])]
        if given.by_name and ((len(keys) <= _FEW and keys[0][0].is_library) or not fit):
            fit = list(keys)
    else:
        fit = [key for key in keys if wanted & names[key]]
    return fit if given.by_name else [key for key in fit if wanted <= names[key]]
