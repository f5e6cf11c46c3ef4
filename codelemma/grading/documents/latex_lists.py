"""The labels that a LaTeX list asks for, in the options of the packages enumitem and enumerate."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma.grading.documents.latex_macros import Stream, Tokens

NUMERALS = {"\\arabic": "1", "\\alph": "a", "\\Alph": "A", "\\roman": "i", "\\Roman": "I"}
COUNTERS = ("enumi", "enumii", "enumiii", "enumiv")
_SPACING = ("nosep", "noitemsep", "wide", "")


@dataclass(frozen=True, slots=True)
class ListOptions:
    label: Tokens = ()
    start: str = ""
    resumes: bool = False
    is_known: bool = True


def list_options(tokens: Tokens, counter: str) -> ListOptions:
    stream = Stream()
    stream.push(tokens)
    stated: dict[str, list[str]] = {}
    while stream.waiting:
        option = stream.until(",")
        at = option.index("=") if "=" in option else len(option)
        key = "".join(option[:at]).strip()
        if at < len(option) or key.startswith("resume") or key in _SPACING:
            stated[key] = option[at + 1 :]
        else:
            stated["label"] = _from_example(option)
    label = stated.get("label", [])
    for at in range(len(label) - 1, 0, -1):
        if label[at] == "*" and label[at - 1] in NUMERALS:
            label[at : at + 1] = ["{", *counter, "}"]
    is_known = not ({"label*", "resume*"} & stated.keys() or stated.get("resume"))
    return ListOptions(label, "".join(stated.get("start", "")), "resume" in stated, is_known)


def _from_example(example: Tokens) -> list[str]:
    """`Q1.` or `(a)` is the first label, but for what stands in braces."""
    commands = {style: command for command, style in NUMERALS.items()}
    label, depth = [], 0
    for token in example:
        depth += (token == "{") - (token == "}")
        label += [commands[token], "*"] if token in commands and not depth else [token]
    return label
