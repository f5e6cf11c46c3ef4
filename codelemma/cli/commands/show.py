"""`codelemma show`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from codelemma.cli import options
from codelemma.cli.output import print_json, progress_bar

if TYPE_CHECKING:
    from codelemma.api.lookup import Support


def command(
    name: Annotated[
        str, Argument(metavar="NAME", help="A statement, a definition, a term or a .thm file.")
    ],
    workers: options.Workers = None,
    json: options.Json = False,
) -> None:
    """Show a statement with its proof, and the tree of what it rests on.

    \b
    Examples:
      codelemma show plotkin
      codelemma show covering_radius
    """
    from codelemma.api.lookup import show

    with progress_bar("Checking") as progress:
        shown = show(name, workers=workers, progress=progress)
    if json:
        results = [
            {**(each.support.result.to_json() if each.support else {}), "text": each.text}
            for each in shown
        ]
        print_json({"format": 1, "results": results})
        return
    parts = []
    for each in shown:
        parts.append(each.text)
        parts += ["\n".join(_tree(each.support, "", set()))] if each.support else []
    print("\n\n".join(parts))


def _tree(support: Support, indent: str, seen: set[int]) -> Iterator[str]:
    result = support.result
    invalid = ", with an invalid proof" if result.proof and not result.proof.valid else ""
    is_repeat = id(support) in seen and bool(support.cites)
    thin = ", on thin evidence" * bool(result.thin)
    yield f"{result.name}: {result.verdict}{thin}{invalid}{' (see above)' * is_repeat}"
    seen.add(id(support))
    for cited in () if is_repeat else support.cites:
        is_last = cited is support.cites[-1]
        first, *rest = _tree(cited, indent + ("    " if is_last else "|   "), seen)
        yield f"{indent}{'`' if is_last else '|'}-- {first}"
        yield from rest
    if not indent and result.rests_on:
        yield f"Rests on these lemmas, which are only tested: {', '.join(result.rests_on)}."
