"""Reading `--on` and `--at`, and finding the statements that they apply to."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from codelemma import inputs
from codelemma._core.checkers.elaboration.elaborator import link
from codelemma._core.checkers.elaboration.sort_rules import unknown
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.specialisation.given_values import (
    Given,
    is_about_codes,
    setting_names,
)
from codelemma._core.checkers.syntax.parser import parse_expression, parse_settings
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.verdicts.standing import Key
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import tidy
from codelemma._core.theorems.catalogue import library

# With more statements than this, each gets only a share of the work that one would get.
_FEW = 8


def read_given(
    keys: Sequence[Key],
    on: object,
    q: int | None,
    rows: str | None,
    modulus: str | None,
    at: str | Mapping[str, object] | None,
    steps: bool,
    sharpness: bool,
) -> Given | None:
    if on is None and (q, rows, modulus) != (None, None, None):
        raise InputError(
            '--q, --as and --modulus describe the code of --on. To fix q, use --at "q=3".'
        )
    if on is None and at is None:
        if steps:
            raise InputError("--steps replays a proof on given values, so it needs --on or --at.")
        return None
    if sharpness:
        raise InputError("--sharpness searches all instances, so it does not go with --on or --at.")
    if isinstance(at, Mapping):
        at = ", ".join(f"{n} = {v if isinstance(v, str) else _exact(v)}" for n, v in at.items())
    settings = () if at is None else parse_settings(tidy(at), "--at")
    code, label = None, ""
    if on is not None:
        scope = keys[-1][0] if keys else library().scope
        code = inputs.code(on, q, rows=rows, modulus=modulus, scope=scope)
        if isinstance(on, str) and inputs.is_expression(on):
            expr, sort = link(parse_expression(on), scope, {})
            label = expression_text(expr) if sort == sorts.CODE else ""
    return Given(code, label, settings, steps, patient=len(keys) <= _FEW)


def _exact(value: object) -> str:
    if isinstance(value, float):
        raise InputError(f"Arithmetic is exact: give {value} as a Fraction, or as text.")
    return value_text(tuple(value) if isinstance(value, list) else value)


def fitting(keys: Sequence[Key], given: Given) -> list[Key]:
    """The statements that the code and the settings say something about.

    Of the library, these must have every name that is set. Of those asked for, any one will do.
    """
    statements = {key: key[0].statement(key[1]) for key in keys}
    names = {key: setting_names(statement) for key, statement in statements.items()}
    known = sorted({name for each in names.values() for name in each})
    for setting in given.settings:
        if setting.name not in known:
            error = unknown("variable or parameter", setting.name, known, setting.place)
            listed = f" The names are {', '.join(known)}." if 0 < len(known) < 20 else ""
            raise InputError(error.message + listed, setting.place)
    wanted = {setting.name for setting in given.settings}
    if given.code is not None:
        fit = [key for key in keys if is_about_codes(statements[key])]
        if given.by_name and ((len(keys) <= _FEW and not keys[0][0].parent) or not fit):
            fit = list(keys)
    else:
        fit = [key for key in keys if wanted & names[key]]
    return fit if given.by_name else [key for key in fit if wanted <= names[key]]
