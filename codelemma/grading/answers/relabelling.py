"""Labels that only their place shows to be labels, written out in full."""

from __future__ import annotations

import re
from collections.abc import Sequence

from codelemma.grading.answers.labels import PREFIX, Labels, id_key, labels_of
from codelemma.grading.answers.sentences.number_words import with_digits

_WHOLE = re.compile(rf"(?i)[\s#]*(?:{PREFIX}|(?=\d+[.:)](?!\d)))(\d+)\b[.:)]?")
_LETTER = re.compile(r"\s*\(?([a-zA-Z]|[ivx]{2,4})[.)](?!\S)")
_SPELT = re.compile(r"(?im)^[ \t#*]*(?:question|exercise|problem) [a-z]{3,9}\b(?=[*.:)]| *$)")


def labelled_lines(text: str, ids: Sequence[str]) -> list[str]:
    text = _SPELT.sub(lambda label: with_digits(label[0]), text)
    lines, labels = _with_marks(text.split("\n"), ids), labels_of(tuple(ids))
    return _with_whole_labels(lines, labels) if labels.most_parts > 1 else lines


def _with_whole_labels(lines: list[str], labels: Labels) -> list[str]:
    """Under `2.` or `2a)`, a line that starts with `(b)` is 2b, unless 2b has its own label."""
    found = [labels.at_start_of(line) for line in lines]
    labelled = {label.question for label in found if label and (label.mark or label.prefix)}
    whole, heading = "", None
    written: list[str] = []
    for line, label in zip(lines, found, strict=True):
        number = _WHOLE.match(line)
        if number:
            whole, heading = number[1], None if label else len(written)
        elif label and (label.mark or label.prefix):
            whole, heading = id_key(label.question).split()[0], None
        letter = _LETTER.match(line, number.end() if number else 0)
        question = letter and labels.part(whole, letter[1])
        if letter and question and question not in labelled:
            labelled.add(question)
            line = line[letter.end() :]
            if heading is None or number:
                line = f"{question}: {line}"
            else:  # what stands between the number and the first part goes with that part
                written[heading] = _WHOLE.sub(f"{question}:", written[heading], count=1)
            heading = None
        written.append(line)
    return written


def _with_marks(lines: list[str], ids: Sequence[str]) -> list[str]:
    """`1 0110` has a label only where each line of the file starts with the next one."""
    filled = [line.split(None, 1) for line in lines if line.strip()]
    if len(ids) > 1 and [words[0] for words in filled] == list(ids):
        return [f"{label}: {' '.join(rest)}" for label, *rest in filled]
    return lines
