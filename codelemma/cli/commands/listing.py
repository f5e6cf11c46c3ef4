"""`codelemma list`."""

from __future__ import annotations

from typing import Annotated

from typer import Argument

from codelemma.cli import options
from codelemma.cli.output import coloured, print_json


def command(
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
    for topic in dict.fromkeys(entry.topic for entry in entries):
        print(coloured(topic.replace("_", " "), "bold"))
        for entry in (entry for entry in entries if entry.topic == topic):
            sources = ", ".join(f"{source.key} {source.ref}" for source in entry.sources)
            cited = coloured(f"[{sources}]", "dim") if sources else ""
            print(f"  {entry.name:<{width}}  {entry.kind:<8}  {entry.title or ''} {cited}".rstrip())
