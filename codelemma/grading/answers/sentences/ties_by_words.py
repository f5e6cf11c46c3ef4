"""What the words round a value say that it is: `the minimum distance is 3`, `16 codewords`."""

from __future__ import annotations

import re
from dataclasses import dataclass

from codelemma.grading.answers.sentences.quantities import PREPOSITION, Asked
from codelemma.grading.answers.sentences.ties_by_name import Tie

# Among words, these stand for a name of what is asked, for a given, and for other mathematics.
TARGET, GIVEN, FOREIGN = "★", "¤", "§"

_COPULA = r"(?:is|are|was|be|equals?|[:=≈]|becomes?|comes|turns out|consists of)"
_FILLER = (
    r"(?:equal|to|out|as|follows|given|by|exactly|just|only|always|also|simply|precisely|clearly"
    r"|the|an?|following|set|list|matrix|word|vector|polynomial|rows|about|roughly|approximately"
    r"|spanned|generated|basis|now|again|indeed|actually|up|at|most|in|total|with|product|still"
    r"|all|columns|(?:transpose|row space|span|linear combinations) of)"
)
_PREDICATION = re.compile(
    rf"(.*?)(?: (?:will|must|should|would|can|has to|needs to))?(?:^| ){_COPULA}"
    rf"(?: (?:{_COPULA}|{_FILLER}))*"
)
_INTRODUCTION = re.compile(
    r"^(?:(?:we|i|one|it|this|that|you) (?:\S+ ){0,2}?)?"
    r"(?:means?|shows?|see|think|believe|conclude|follows|find|found|get|got|gives|know|implies"
    r"|say|tells us|have)(?: that)? |^.* : (?=.)|^(?:by|from|after|in|with|for)\b.*(?<! of)(?<! to)"
    r"(?<=[\w¤§]) (?=(?:the|its) \w+.* (?:is|are|=|:))"
)
_ANSWER = r"(?:(?:the|my|our) )?(?:final |correct |right )?(?:answer|ans|result|solution|sol)"
_PRONOUN = re.compile(r"|it|this|that|there|they|these|which|here|we|i|(?:the|this|our) code")
_YIELDS = re.compile(
    r"(?:^|\b(?:gets?|got|gives?|giving|obtain\w*|contains|find|found|have|yields?|say|think|believe|take"
    r"|choose|pick|mean|makes?|leaves|it's|that's|there's|it has|total|altogether|arrive at|up with"
    rf"|round\w* down|probably))(?: ?\b(?:{_FILLER}|us|me|that|of)\b| :| =)*$"
)
# Words that do not make a noun the name of anything else.
_NEUTRAL = re.compile(
    r"the|an?|its?|this|that|our|my|their|of|for|in|to|is|be|can|could|will|we|i|here|given|which"
    r"|code(?:'s|s)?|binary|linear|min(?:\.|imum|imal)?|hamming|required|desired|unique|possible"
    r"|final|total|exact|max(?:imum)?|greatest|largest|most|nearest|closest|correct\w*|always"
    r"|guaranteed|one|such|valid|has|have|information|value|number|error(?:-correcting)?|complete"
    r"|multiplicative|full|irreducible|received|word|above|resulting|distinct|different|all"
    r"|cyclotomic|members|elements|decoded|sent|transmitted|likely|transmission|asked"
    r"|product|sum|extended|element|vector|[★¤]"
)
_DIFFERENT = re.compile(
    r"\b(?:other|another|next|second|first|third|last|wrong|original|zero|non-?zero"
    r"|row(?! [sro])|column)\b"
)
_DENIED_BEFORE = re.compile(
    r"\b(?:not|never|cannot|no(?!\.)|nor|than|least|under|above|below|between|beyond|except"
    r"|instead of|half|twice|minus|plus|times|over|without)\b|n't\b"
)
_DENIED_AFTER = re.compile(
    r"(?:\w+ ){0,2}(?:(?:is|are|can|does|do|would|will|could) ?(?:not|n't)|can't|won't|fails?"
    r"|(?:is|are) (?:impossible|too))\b"
    r"|(?:more|less|fewer|times|plus|minus|squared|cubed|transposed?|reversed|shifted|thousand"
    r"|million|to the|factorial|choose)\b"
)
_PART_OF_THEM = re.compile(
    r"\b(?:weight|ball|sphere|coset|space|each(?!$)|in each|matrix|basis|within)\b"
)
_FUNCTION = r"\b(?:log|ln|det|rank|dim|deg|wt|sqrt|(?<!value )(?<!rows )(?<!words )of)$"
_USED = re.compile(rf"\b(?:{PREPOSITION}|by|add\w*|decod\w+|divid\w+|row|column)(?: the)?$")
_UNCOUNTED = re.compile(
    rf"(?:{PREPOSITION}|exactly|only|here|i|total|altogether|bits?$|symbols?$|positions$)\b"
)


@dataclass(frozen=True)
class Setting:
    """The words before and after a value, in lower case. `counts` if the value is a number."""

    before: str
    after: str
    asked: Asked
    counts: bool
    is_sole: bool = False  # the answer has no other number, so any unit may be its own

    @property
    def is_denied(self) -> bool:
        """Whether the value is negated, changed, or only a bound."""
        nearby = re.split(f"[{GIVEN}{FOREIGN}]", self.before)[-1]
        is_greatest = self.asked.words & {"greatest", "maximum", "most", "largest", "many"}
        is_bound = nearby.endswith("at most") and not is_greatest
        is_negated = re.search(r"\bnot\b|n't\b|\bcannot\b", self.before) and len(nearby) < 12
        is_changed = _DENIED_BEFORE.search(nearby) or _DENIED_AFTER.match(self.after)
        return bool(is_bound or is_negated or is_changed)

    @property
    def awaits_its_object(self) -> bool:
        is_open = re.search(r"\b(?:of|for|to)$", self.before)
        return bool(is_open and self._subject(_INTRODUCTION.sub("", f"{self.before} {GIVEN}")))

    @property
    def calls_it_otherwise(self) -> bool:
        """As in `the dimension d = 3`, or `log M = 4`."""
        nouns = (rf"\b(?:{other.noun})(?: is)?$" for other in self.asked.others)
        return any(re.search(pattern, self.before) for pattern in (_FUNCTION, *nouns))

    def tie(self) -> Tie:
        before = _INTRODUCTION.sub("", self.before)
        said = _PREDICATION.fullmatch(before)
        if re.fullmatch(_ANSWER, before):
            return Tie.STATED
        if tie := said and self._subject(said[1]):
            return tie
        if reverse := re.match(r"(?:is|are|=|gives|forms?) ([^§]*)", self.after):
            return min(self._subject(reverse[1].strip()) or Tie.WORKING, Tie.DESCRIBED)
        if any(re.search(rf"\b(?:{other.lead})$", before) for other in self.asked.others):
            return Tie.OTHER
        if (tie := self._by_its_own_words(before)) is not None:
            return tie
        if self._names_another(before) or self._counts_another(before):
            return Tie.OTHER
        if re.match(r"(?:has|have|differs?|by|comes)\b", self.after):
            return Tie.WORKING
        if said:
            if _DIFFERENT.search(before):
                return Tie.WORKING
            is_plain = not self.counts and (before.endswith(":") or not self._foreign(said[1]))
            return Tie.LOOSE if _PRONOUN.fullmatch(said[1]) or is_plain else Tie.WORKING
        if _YIELDS.search(before):
            return Tie.LOOSE
        return Tie.OTHER if self.counts else Tie.WORKING if _USED.search(before) else Tie.LOOSE

    def _by_its_own_words(self, before: str) -> Tie | None:
        """By a verb, a unit or a noun that belongs to the quantity asked for."""
        quantity = self.asked.quantity
        if re.search(rf"\b(?:{quantity.lead})$", re.sub(f"[{TARGET}{FOREIGN}]", GIVEN, before)):
            return Tie.DESCRIBED
        if re.match(rf"(?:[\w-]+ )??(?:{quantity.unit})\b", self.after):
            if re.search(r"\b(?:of|from|than)(?: the| all)?$", before):
                return Tie.OTHER
            parts = {*_PART_OF_THEM.findall(f"{before} {self.after}")} - self.asked.words
            return Tie.RELATED if parts or _DIFFERENT.match(self.after) else Tie.DESCRIBED
        nouns = f"(?:{quantity.noun}|{self.asked.generic})"
        if not re.search(rf"\b{nouns}(?: {TARGET})?(?: of)?$", before):
            return None
        is_apart = re.match("from|to|apart|away", self.after)
        is_of_it = before.endswith(" of") and not self.counts  # as in `the dual of {00, 11}`
        if is_apart or is_of_it or re.search(rf"\b(?:at|within|from) (?:\w+ )?{nouns}$", before):
            return Tie.OTHER
        near = " ".join(before.split()[-3:])
        if _DIFFERENT.search(near) or self._names_another(near):
            return Tie.RELATED
        return Tie.DESCRIBED

    def _names_another(self, words: str) -> bool:
        return any(re.search(rf"\b(?:{other.noun})\b", words) for other in self.asked.others)

    def _counts_another(self, before: str) -> bool:
        """As in `3 rows`, or `differs in 2 of the places`."""
        if not (self.counts and self.after[:1].isalpha()):
            return False
        is_part = before.endswith(" of") or (
            re.match(r"(?:of|from|in) (?!total|all|them)", self.after) and before
        )
        units = (rf"(?:\S+ )?(?:{other.unit}|{other.noun})\b" for other in self.asked.others)
        is_unit = self.is_sole and not any(re.match(each, self.after) for each in units)
        is_unit = is_unit and (not before or self.after.split()[-1] in self.asked.words)
        return bool(is_part or not (is_unit or _UNCOUNTED.match(self.after)))

    def _subject(self, words: str) -> Tie | None:
        """How a phrase such as `the minimum distance of ¤` is tied, if it names what is asked."""
        words = re.sub(
            rf"^(?:the )?(?:value|transpose|columns|rows) of |{FOREIGN} (?=code\b)", "", words
        )
        words = re.sub(rf"\bto {FOREIGN}", f"to {GIVEN}", words)
        unbroken = rf"(?:(?!{PREPOSITION} )\S+ )*?"
        if re.fullmatch(rf"{_ANSWER}|{unbroken}{TARGET}", words):
            return Tie.STATED
        if found := re.fullmatch(rf"({unbroken})(?:{self.asked.quantity.noun})((?: .*)?)", words):
            best = Tie.STATED
        elif found := re.fullmatch(rf"({unbroken})(?:{self.asked.generic})((?: .*)?)", words):
            best = Tie.DESCRIBED
            if self._names_another(words[: found.start(2)]):
                return None
            if GIVEN in found[2] and not re.search(self.asked.quantity.noun, found[2]):
                return Tie.RELATED  # the words of some given code
        else:
            return None
        leading, trailing = (self._foreign(part) for part in found.groups())
        is_of_itself = best is Tie.STATED and f"of {TARGET}" in found[2]
        if trailing or is_of_itself or _DIFFERENT.search(" ".join(leading)):
            return Tie.RELATED
        return Tie.DESCRIBED if leading else best

    def _foreign(self, words: str) -> list[str]:
        return [w for w in words.split() if w not in self.asked.words and not _NEUTRAL.fullmatch(w)]
