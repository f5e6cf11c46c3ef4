"""The commands that look through the library or a user's files: `list` and `show`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from codelemma.cli import options
from codelemma.cli.output import coloured, print_json, progress_bar

if TYPE_CHECKING:
    from codelemma._core.checkers.verdicts.results import Result
    from codelemma._core.theorems.catalogue import Entry
    from codelemma.api.lookup import Support


def list_command(
    words: Annotated[
        list[str] | None,
        Argument(
            metavar="[WORDS]...",
            help="A source and a number, parts of a name or title, or your own files.",
        ),
    ] = None,
    json: options.Json = False,
) -> None:
    """List the blocks of the library, or of your own files, that match every word.

    \b
    Examples:
      codelemma list perfect
      codelemma list fayers 2.12
      codelemma list notes.tex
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
                "file": entry.place.file,
                "line": entry.line,
            }
            for entry in entries
        ]
        print_json({"format": 1, "results": blocks})
        return
    if not entries:
        print("Nothing matches.")
    width = min(36, max((len(entry.name) for entry in entries), default=0))
    kinds = max([8, *(len(entry.kind) for entry in entries if words)])
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(entry.topic.replace("_", " ") or entry.file, []).append(entry)
    for topic, members in groups.items():
        print(coloured(topic, "bold"))
        if topic in ("base", "routine") and not words:
            what = "definitions and first laws" if topic == "base" else "small facts"
            print(f"  {len(members)} {what}. See `codelemma list {topic}`.")
            continue
        for entry in members:
            sources = ", ".join(f"{source.key} {source.ref}" for source in entry.sources)
            cited = coloured(f"[{sources}]", "dim") if sources else ""
            heading = f"{entry.name:<{width}}  {entry.kind:<{kinds}}"
            heading += f"  line {entry.line:<4}" * bool(entry.document)
            print(f"  {heading}  {entry.title or ''} {cited}".rstrip())


def show_command(
    name: Annotated[
        str, Argument(metavar="NAME", help="A statement, a definition, a term or a file.")
    ],
    only: Annotated[
        list[str] | None, Option("--only", metavar="NAME", help="Show only this block of a file.")
    ] = None,
    workers: options.Workers = None,
    json: options.Json = False,
) -> None:
    """Show a statement with its proof, and the tree of what it rests on.

    \b
    Examples:
      codelemma show plotkin
      codelemma show covering_radius
      codelemma show notes.tex --only hull
    """
    from codelemma.api.lookup import show

    with progress_bar("Checking") as progress:
        shown = show(name, only=only or (), workers=workers, progress=progress)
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
    stored = [] if indent else [each for each in _results(support, set()) if each.stored]
    if any(each.topic for each in stored):
        yield "The verdicts on the library's lemmas come from its store, and were not run now."
    if own := [each.name for each in stored if not each.topic]:
        yield f"Searched in an earlier check, and not now: {', '.join(own)}."


def _results(support: Support, seen: set[int]) -> Iterator[Result]:
    seen.add(id(support))
    yield support.result
    for cited in support.cites:
        yield from () if id(cited) in seen else _results(cited, seen)
