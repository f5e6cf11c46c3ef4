"""What a folder of marks remembers between runs, so that a hand mark keeps to its answer."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field

from codelemma._core.objects.base.errors import InputError, Place
from codelemma.grading.marking.editions import Edition

FORMAT = 1


@dataclass
class Ledger:
    questions: list[Edition] = field(default_factory=list)  # all that it has had, oldest first
    last: list[str] = field(default_factory=list)  # the tokens of the last run's questions
    answers: dict[str, str] = field(default_factory=dict)  # by student, a digest for each of those
    taken: dict[str, str] = field(default_factory=dict)  # by fingerprint, the queue's last entry

    @property
    def last_questions(self) -> list[Edition]:
        by_token = {each.token: each for each in self.questions}
        return [by_token[token] for token in self.last]

    def with_questions(self, sheet: Iterable[Edition]) -> list[Edition]:
        return list({each.token: each for each in (*self.questions, *sheet)}.values())

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT, **asdict(self)}, indent=1) + "\n"

    @staticmethod
    def from_json(text: str, name: str) -> Ledger:
        try:
            stored = json.loads(text)
            if stored["format"] != FORMAT:
                raise ValueError(f"format {stored['format']} needs a later release")
            questions = [Edition(**each) for each in stored["questions"]]
            ledger = Ledger(questions, stored["last"], {**stored["answers"]}, {**stored["taken"]})
            if any(
                len(each.split()) != len(ledger.last_questions) for each in ledger.answers.values()
            ):
                raise ValueError("its answers do not fit its questions")
            return ledger
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            message = (
                f"This is not the record that `grade` writes ({error}). Restore it from a copy."
            )
            raise InputError(message, Place(name)) from None
