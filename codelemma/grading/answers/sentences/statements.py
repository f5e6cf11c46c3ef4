"""Each piece of mathematics in an answer, with its tie to the question and its values."""

from __future__ import annotations

import re
from dataclasses import dataclass

from codelemma._core.objects.base.errors import InputError
from codelemma.grading.answers.cleaning import tight
from codelemma.grading.answers.sentences.clauses import Clause, Role
from codelemma.grading.answers.sentences.equal_values import EqualValues, Read, equal_values
from codelemma.grading.answers.sentences.lexemes import Notation, Shape
from codelemma.grading.answers.sentences.mentions import Mention, mentions
from codelemma.grading.answers.sentences.quantities import Asked
from codelemma.grading.answers.sentences.ties_by_name import Tie

_MOST_PIECES = 400
_BESIDE = (Role.REASON, Role.ALTERNATIVE)


@dataclass(frozen=True, eq=False)
class Statement:
    position: int  # among the statements
    clause_number: int
    mention: Mention
    tie: Tie
    values: EqualValues

    @property
    def role(self) -> Role:
        return self.mention.clause.role

    @property
    def is_equation(self) -> bool:
        return len(self.mention.members) > 1

    @property
    def text(self) -> str:
        return " = ".join(self.mention.members)


def statements(
    found: list[Clause], asked: Asked, notation: Notation, read: Read
) -> list[Statement]:
    counts = notation.shape is Shape.NUMBER
    chains = [piece for clause in found for piece in clause.pieces if not isinstance(piece, str)]
    if sum(len(chain.members) for chain in chains) > _MOST_PIECES:
        raise InputError("The answer is too long to be read with confidence.")
    own = [chain for chain in chains if tight(str(chain)) not in asked.givens]
    everything = [
        (number, mention)
        for number, clause in enumerate(found)
        for mention in mentions(clause, asked, counts, len(own) == 1)
    ]
    main = [each for _, each in everything if each.clause.role not in _BESIDE]
    said: list[Statement] = []
    for number, mention in everything:
        if mention.is_bare and len(main) <= 1 and mention in main:
            tie = Tie.STATED
        else:
            tie = _tie_by_place(mention, number, said, asked, notation.shape)
        values = equal_values(mention, asked, read)
        is_unannounced = tie <= (Tie.DESCRIBED if notation.shape is Shape.SEVERAL else Tie.LOOSE)
        if is_unannounced and values.meanings and mention.members[0] not in ("G", "H"):
            result = values.meanings[0].text
            is_check = mention.members[1:] and not counts and tight(result) in asked.givens
            if is_check or not re.search(notation.looks, result):
                values = EqualValues()
        said.append(Statement(len(said), number, mention, tie, values))
    return said


def _tie_by_place(
    mention: Mention, number: int, earlier: list[Statement], asked: Asked, shape: Shape
) -> Tie:
    """A value with no words round it is the answer if it comes first, or after `so`."""
    role = mention.clause.role
    if role is Role.ALTERNATIVE and earlier and mention.tie is Tie.LOOSE:
        last = earlier[-1]
        is_aside = last.role is Role.REASON and last.tie < Tie.STATED
        return min(last.tie, Tie.WORKING) if is_aside else last.tie
    if mention.is_bare and role is Role.CONCLUSION:
        return Tie.STATED
    if not (mention.is_bare and number == 0 and role is Role.PLAIN):
        return mention.tie
    if tight(mention.members[0]) in asked.givens and shape is not Shape.NUMBER:
        return Tie.OTHER
    return Tie.DESCRIBED if shape is Shape.SEVERAL else Tie.STATED  # rows may begin the working
