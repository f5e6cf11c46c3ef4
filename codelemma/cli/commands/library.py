"""The commands that look through the library: `list` and `show`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from codelemma.cli import options
from codelemma.cli.output import coloured, print_json, progress_bar

if TYPE_CHECKING:
    from codelemma.api.lookup import Support


def list_command(
    words: Annotated[
        list[str] | None,
        Argument(metavar="[WORDS]...", help="A source and a number, or parts of a name or title."),
    ] = None,
    json: options.Json = False,
) -> None:
    """List the library, or the blocks that match every word.

    \b
    Examples:
      codelemma list perfect
      codelemma list fayers 2.12
    """
    from codelemma.api.lookup import find

    entries = find(*words or ())
    if json:
        blocks = [
            {
                "name": entry.name,
                "title": entry.title,
                "kind": entry.kind,
                "topic": entry.topic,
                "sources": [{"key": s.key, "kind": s.kind, "ref": s.ref} for s in entry.sources],
            }
            for entry in entries
        ]
        print_json({"format": 1, "results": blocks})
        return
    if not entries:
        print("Nothing in the library matches.")
    width = min(36, max((len(entry.name) for entry in entries), default=0))
    kinds = max([8, *(len(entry.kind) for entry in entries if words)])
    for topic in dict.fromkeys(entry.topic for entry in entries):
        print(coloured(topic.replace("_", " "), "bold"))
        members = [entry for entry in entries if entry.topic == topic]
        if topic in ("base", "routine") and not words:
            what = "definitions and first laws" if topic == "base" else "small facts"
            print(f"  {len(members)} {what}. See `codelemma list {topic}`.")
            continue
        for entry in members:
            sources = ", ".join(f"{source.key} {source.ref}" for source in entry.sources)
            cited = coloured(f"[{sources}]", "dim") if sources else ""
            heading = f"{entry.name:<{width}}  {entry.kind:<{kinds}}"
            print(f"  {heading}  {entry.title or ''} {cited}".rstrip())


def show_command(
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
    invalid = ", with an invalid proof" if result.has_invalid_proof else ""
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
    if not indent and _has_stored(support, set()):
        yield "The verdicts on the library's lemmas come from its store, and were not run now."


def _has_stored(support: Support, seen: set[int]) -> bool:
    seen.add(id(support))
    return support.result.stored or any(
        id(cited) not in seen and _has_stored(cited, seen) for cited in support.cites
    )
