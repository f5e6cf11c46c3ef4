"""The commands that audit what is proved: `replay` and `axioms`."""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Exit

from codelemma._core.objects.base.display import FORMAT
from codelemma.cli import options
from codelemma.cli.output import coloured, print_json, progress_bar


def replay_command(
    targets: Annotated[
        list[str] | None,
        Argument(metavar="[FILE | NAME]...", help="With none, the whole library."),
    ] = None,
    smtlib: options.Smtlib = None,
    workers: options.Workers = None,
    json: options.Json = False,
) -> None:
    """Replay stored proofs with the kernel alone, believing no entry of the store.

    \b
    Examples:
      codelemma replay singleton plotkin
      codelemma check my_proofs.thm
      codelemma replay my_proofs.thm --smtlib obligations

    The library's proofs ship with it, and `check` stores those of your own files. A replay shows
    that each proof follows from what it cites; `check` says how well that stands.
    """
    from codelemma._core.objects.algebra.integers import counted
    from codelemma.api.replays import replay

    with progress_bar("Replaying") as progress:
        found = replay(*targets or (), smtlib=smtlib, workers=workers, progress=progress)
    if json:
        print_json(found.to_json())
    else:
        for each in found.failures:
            print(f"{each.name} ({each.file}): {coloured(each.status, 'red')}. {each.message}")
        replayed = counted(len(found.results) - len(found.failures), "proof")
        print(f"{replayed} replayed. {len(found.failures) or 'None'} failed.")
    raise Exit(0 if found.valid else 1)


def axioms_command(json: options.Json = False) -> None:
    """List all that the kernel takes without proof: the axioms, and its built-in rules.

    \b
    Examples:
      codelemma axioms
      codelemma axioms --json
    """
    from codelemma._core.objects.algebra.integers import counted
    from codelemma.api.axiom_list import axioms

    found = axioms()
    if json:
        print_json({"format": FORMAT, "axioms": [each.to_json() for each in found]})
        return
    rules = [each for each in found if each.kind == "rule"]
    for each in found:
        heading = f"rule {each.name}\n  " if each.kind == "rule" else ""
        print(f"{heading}{each.statement}\n")
    print(
        f"{counted(len(found) - len(rules), 'axiom')} and {counted(len(rules), 'built-in rule')}."
    )
