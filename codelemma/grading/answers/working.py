"""Working that stands apart from an answer: a notebook's code, or a column of a table."""

from __future__ import annotations

import re

from codelemma.grading.answers.form import AnswerBox
from codelemma.grading.documents.doubts import Doubt, without_doubts

_STATES = re.compile(r"(?i)=|\b(?:answer|yes|no|true|false)\b|\b(?:is|are|has) \W*\d")
_WORD = re.compile(r"(?<![\\\w{])[^\W\d]{3}")


def without_working(answer: str, box: AnswerBox) -> str:
    """What is stated beside the working, or all of it, still in doubt, if nothing is."""
    if box.is_free or not (Doubt.CODE in answer or Doubt.WORKING in answer):
        return answer
    lines = answer.split("\n")
    if Doubt.CODE in answer:
        last = without_doubts(answer.rpartition(Doubt.CODE)[2]).strip()
        if not (_STATES.search(last) or (re.search(r"\d", last) and not _WORD.search(last))):
            return answer
    rest = "\n".join(each for each in lines if Doubt.CODE not in each and Doubt.WORKING not in each)
    return rest if re.search(r"\w", rest) else answer
