"""The work of `codelemma info`, apart from its options so that it can run without typer."""

from __future__ import annotations

from collections.abc import Iterator

from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma.api.code_info import info
from codelemma.cli.output import print_json, progress_bar

_LABELS = {
    "d": "minimum distance",
    "covering_radius": "covering radius",
    "mds": "MDS",
    "self_dual": "self-dual",
}


def print_info(
    code: str,
    only: str | None = None,
    q: int | None = None,
    rows: str | None = None,
    modulus: str | None = None,
    json: bool = False,
) -> None:
    with progress_bar("Measuring"):
        found = info(code, q, rows=rows, modulus=modulus, only=only)
    if json:
        print_json(found.to_json())
    else:
        print("\n".join(_lines(found)))


def _lines(found: CodeInfo) -> Iterator[str]:
    parameters = (found.n, found.k if found.linear else found.size, found.d)
    numbers = ", ".join(str(each) for each in parameters if each is not None)
    shape = f"[{numbers}]_{found.q} linear" if found.linear else f"({numbers})_{found.q} nonlinear"
    yield f"{shape} code over {found.code.alphabet}"
    table = {"length": str(found.n), "dimension": str(found.k), "size": str(found.size)}
    if not found.linear:
        del table["dimension"]
    elif found.size > 10**30:
        table["size"] = f"{found.q}^{found.k}"
    refusals = dict(found.too_large)
    for name in found.measured:
        table[_LABELS.get(name, name)] = refusals.get(name) or _shown(getattr(found, name))
    yield from (f"  {label:<16}  {text}" for label, text in table.items())
    yield from found.remarks
    if found.rows_taken:
        yield str(found.rows_taken)


def _shown(value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(f"A_{weight} = {count}" for weight, count in enumerate(value) if count)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "undefined, as there is only one word" if value is None else str(value)
