"""Looking ahead in a proof, for what a sentence does not itself say: how far it reaches."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate

from codelemma._core.checkers.elaboration.prose.view import names_in
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import (
    STEP,
    Absurdity,
    Announcement,
    Conclusion,
    Direction,
    Ending,
    Introduction,
    Join,
    Manner,
    Mood,
    Move,
    Prose,
    Qed,
    Supposition,
    Turn,
    Way,
    formulas_of,
    is_supposition,
)


class Outline:
    """The moves in a row. A method looks from the position `at`, and no further than `end`."""

    def __init__(self, prose: Prose) -> None:
        self.moves = [move for sentence in prose.sentences for move in sentence]
        ends = accumulate(map(len, prose.sentences))
        self.sentence_ends = [
            end for end, sentence in zip(ends, prose.sentences, strict=True) for _ in sentence
        ]
        self.names = [set[str]().union(*map(names_in, formulas_of(move))) for move in self.moves]
        self.has_marks = any((getattr(m, "label", "") or "").startswith(STEP) for m in self.moves)

    def __getitem__(self, at: int) -> Move | None:
        return self.moves[at] if 0 <= at < len(self.moves) else None

    def passage(self, at: int, end: int) -> Iterator[tuple[int, Move]]:
        """The moves after this one, up to the next part of the proof."""
        for index in range(at + 1, end):
            if isinstance(move := self.moves[index], Direction) and move.way is not Way.GENERAL:
                return
            yield index, move

    def absurdities(self, at: int, end: int) -> list[int]:
        """The contradictions ahead that no later supposition accounts for."""
        found, waiting, accounted = [], 0, -1
        for index, move in self.passage(at, end):
            if is_supposition(move, Manner.ABSURD):
                waiting += 1
            elif is_supposition(move, Manner.PLAIN):
                waiting = max(waiting, 1)
            elif is_supposition(move, Manner.CONDITIONAL, Manner.OTHERWISE, Manner.UNLESS):
                accounted = self.sentence_ends[index]
            elif isinstance(move, Absurdity) and not isinstance(self[index - 1], Absurdity):
                if index < accounted:
                    accounted = -1
                elif waiting:
                    waiting -= 1
                else:
                    found.append(index)
        return found

    def is_case(self, at: int, end: int, open_suppositions: int) -> bool:
        """Whether `If F` opens a case, and does not just state an implication."""
        own_end = self.sentence_ends[at]
        if own_end == at + 1 or any(isinstance(m, Ending) for m in self.moves[at:own_end]):
            return True
        next_end = self.sentence_ends[min(own_end, len(self.moves) - 1)]
        absurdities = self.absurdities(at, end)
        if len(absurdities) > open_suppositions and absurdities[0] < next_end:
            return True
        for index, move in self.passage(at, end):
            if isinstance(move, Join) or is_supposition(move, Manner.OTHERWISE):
                return True
            if isinstance(move, Supposition) and self.names[index] == self.names[at]:
                return True
            if isinstance(move, Supposition | Qed):
                break
        return False

    def reach_of(self, names: Iterable[str], at: int, end: int) -> int:
        """The end of the passage that speaks of these new variables."""
        local, last = set(names), at
        for index, move in self.passage(at, end):
            if isinstance(move, Direction) and self.is_generalised(at, index + 1):
                return index
            declared = (
                {g.name for g in move.generators} if isinstance(move, Introduction) else set()
            )
            if declared & local:
                break
            if self.names[index] & local:
                last = index
                local |= declared | ({move.name} if isinstance(move, tree.Let) else set())
        while last + 1 < min(end, self.sentence_ends[last]) and isinstance(self[last + 1], Ending):
            last += 1
        return last + 1

    def is_joined(self, at: int, end: int) -> bool:
        return any(isinstance(move, Join) for move in self.moves[at:end])

    def is_generalised(self, at: int, end: int) -> bool:
        """Whether a later sentence says that the variable was arbitrary."""
        for _, move in self.passage(at, end):
            if isinstance(move, Direction):
                return True
            if isinstance(move, Introduction) and move.mood in (Mood.NAMED, Mood.ARBITRARY):
                break  # what is said later is said of that one
        return False

    def converse(self, at: int, end: int) -> int | None:
        """Where the other direction starts, if this one is not marked."""
        for index, move in enumerate(self.moves[at:end], at):
            if isinstance(move, Direction) and move.way is not Way.GENERAL:
                return index if move.way is Way.CONVERSE else None
        return None

    def asserted(self, at: int) -> tree.Expr | None:
        return move.links[0].formula if isinstance(move := self[at], tree.Have) else None

    def supposed_after(self, at: int) -> tree.Expr | None:
        move = self[at + 1 + isinstance(self[at + 1], Turn)]
        return move.formula if isinstance(move, Supposition) else None

    def spare_qeds(self, at: int) -> int:
        """How many from here on are not owed to a `proof` or a `case` that is still to open."""
        ahead = self.moves[at:]
        owed = sum(
            (isinstance(move, Announcement) and move.needs_qed)
            or (isinstance(move, Supposition) and move.takes_qed)
            for move in ahead
        )
        return sum(isinstance(move, Qed) for move in ahead) - owed

    def only_ends(self, at: int) -> bool:
        return all(isinstance(move, Conclusion | Qed) for move in self.moves[at:])
