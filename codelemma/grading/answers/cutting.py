"""Cutting a student's text into answers. A numbered step or a number is not taken for a label."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.labels import PREFIX, Label, id_pattern, labels_of
from codelemma.grading.answers.relabelling import labelled_lines

_STRAY = re.compile(rf"\s*(?:{PREFIX})?\d{{1,3}}[a-z]?\s*(?::|\)\s*[^\s,;)])", re.IGNORECASE)
_FLOATS = re.compile(r"\s*(?:-?\d+\.(?:\d*e[-+]\d+)?[\s,]*)+\]*[\s,]*")
_NUMBERED = re.compile(r"([ \t]*)(\(?)(\d{1,9})(\.(?=\s)|\)|[ \t]*:)")
_LOOK_BACK = 100  # lines in which an open bracket is looked for
_STUDENT = re.compile(r"[#\s]*(?:student(?: id| number)?|id)\s*[:=]\s*(\S.*)", re.IGNORECASE)
_VARIANT = re.compile(r"[#\s]*variant\s*:?\s*([0-9a-f]{4}-[0-9a-f]{4})\s*", re.IGNORECASE)
_COMMENT = re.compile(r"\s*#(?!#+ *\w|\w+ ?=| of )")  # not a heading, nor a size such as `#C = 16`
_ADVICE = re.compile(r"\s*# \([\d.]+ points?\)")  # which starts a comment of the template
_DATE = re.compile(r"\s*\d\d?\.\d\d?\.\d\d")
_COLUMN_END = re.compile(r"(?:^|\n)\d+\.?\n\d+\.?\Z|^\d+\.\Z")
_TITLES = ("exercise", "problem", "task", "ex", "solution", "answer")


@dataclass
class LabelledText:
    """One text, cut up. A question has several answers if its label was used again."""

    answers: dict[str, list[str]] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)  # where the cut itself is not sure
    heading: list[str] = field(default_factory=list)
    strays: list[str] = field(default_factory=list)  # under labels that the sheet does not have
    student: str = ""
    variant: str = ""


@dataclass
class _Block:
    label: Label
    lines: list[str]

    @property
    def tail(self) -> str:
        return "\n".join(self.lines[-_LOOK_BACK:]).strip()


@dataclass
class _Steps:
    """Numbered lines within one answer. Unless `is_sure`, they may be other answers."""

    style: tuple[str, ...]
    next: int
    is_sure: bool
    is_like_a_label: bool = False
    indent: int = 0


def cut(text: str, ids: Sequence[str], free: Collection[str] = ()) -> LabelledText:
    """Cut at the labels. The answers to `free` questions may hold numbered lines of their own."""
    return _Cutter(labelled_lines(text, ids), ids, set(free)).cut()


class _Cutter:
    def __init__(self, lines: list[str], ids: Sequence[str], free: set[str]) -> None:
        self.labels, self.free, self.has_zero = labels_of(tuple(ids)), free, "0" in ids
        self.waiting = [(line, self.labels.at_start_of(line)) for line in reversed(lines)]
        marked = [label for _, label in self.waiting if label and (label.mark or label.prefix)]
        # The labels below the line in hand, by question and style.
        self.below = Counter((label.question, label.style) for label in marked)
        self.styles = Counter(label.style for label in marked)
        self.plain = Counter(label.question for label in marked if not label.hashes)
        self.script = LabelledText()
        self.blocks: list[_Block] = []
        self.seen: set[str] = set()
        self.lines = self.script.heading
        self.steps: _Steps | None = None
        self.is_in_advice = False
        # Where a question's answer may be, if it has none, or if it has not even a label.
        self.maybe_answered: dict[str, str] = {}
        self.unlabelled: dict[str, str] = {}

    @property
    def block(self) -> _Block | None:
        return self.blocks[-1] if self.blocks and self.blocks[-1].lines is self.lines else None

    def cut(self) -> LabelledText:
        script = self.script
        while self.waiting:
            line, label = self.waiting.pop()
            if label:
                self.below[label.question, label.style] -= 1
            self.take(line, label)
        for block in self.blocks:
            script.answers.setdefault(block.label.question, []).append(
                "\n".join(block.lines).strip()
            )
        missed = {q: place for q, place in self.unlabelled.items() if q not in script.answers}
        for question, place in (missed | self.maybe_answered).items():
            if not any(script.answers.get(question, ())):
                script.doubts[question] = f"The answer may be {place}."
        script.heading = [line for line in script.heading if line.strip()]
        return script

    def take(self, line: str, label: Label | None) -> None:
        is_free = bool(self.block and self.block.label.question in self.free)
        if variant := _VARIANT.fullmatch(line):
            self.script.variant = variant[1].lower()
        elif not self.blocks and (student := _STUDENT.fullmatch(line)):
            self.script.student = student[1].strip()
        elif self.is_step(line, label, is_free) or (label and self.is_value(label)):
            self.lines.append(line)
        elif label and self.is_label(label, line, is_free):
            self.suspect(line, None)
            self.begin(label)
        elif _COMMENT.match(line):
            self.pass_over(line, label)
        else:
            self.suspect(line, label)
            if not is_free and _STRAY.match(line) and not self.is_open():
                self.lines = self.script.strays
            self.lines.append(line)

    def suspect(self, line: str, label: Label | None) -> None:
        """A line that was not taken for a label may be one all the same."""
        questions = self.labels.in_disguise(line)
        if questions[1:]:
            self.script.doubts[questions[0]] = f"The line {shown(line)} may head a table."
        if label and not self.blocks and not _DATE.match(line):
            questions.append(label.question)
        if self.labels.following:  # a sheet of one question needs no label
            self.unlabelled |= dict.fromkeys(questions, f"at the line {shown(line)}")

    def pass_over(self, comment: str, label: Label | None) -> None:
        self.is_in_advice |= bool(_ADVICE.match(comment))
        if self.is_in_advice:
            return
        if label and label.rest.startswith(" "):
            self.unlabelled[label.question] = "in a comment"
        if self.block and re.search(r"\d", comment):
            self.maybe_answered[self.block.label.question] = "in a comment"

    def begin(self, label: Label) -> None:
        if (block := self.block) and not block.tail and block.label.style != label.style:
            own = block.label.question
            if self.labels.following.get(own) != label.question:
                self.maybe_answered[own] = "in the numbered lines below its label"
        rest, following = label.rest, self.labels.following.get(label.question)
        if following and label.question not in self.free and re.search(r"[:.)]\s", rest):
            next_id = id_pattern(following)  # as in `1: 0110; 2: 7`
            found = re.search(rf"(?i)(?<=[\s;])(?:q?{next_id}:|(?:q|(?<=\t)){next_id}[.)])\s", rest)
            if found and re.search(r"[^a-z\s]\s*$|yes\s*$|no\s*$", rest[: found.start()]):
                rest, more = rest[: found.start()], rest[found.start() :]
                self.wait(more)
        step = _NUMBERED.match(rest)
        if step and step[3] == "1" and rest[step.end() :].strip() and self.has_second_step(step):
            self.wait(rest.strip())  # as in `4: 1. n = 7`
            rest = ""
        self.lines, self.steps, self.is_in_advice = [rest], None, False
        self.blocks.append(_Block(label, self.lines))
        self.seen.add(label.question)

    def wait(self, line: str) -> None:
        """Take the rest of a line as the next line."""
        self.waiting.append((line, label := self.labels.at_start_of(line)))
        if label:
            self.below[label.question, label.style] += 1

    def has_second_step(self, first: re.Match[str]) -> bool:
        below = (_NUMBERED.match(line) for line, _ in reversed(self.waiting[-_LOOK_BACK:]))
        second = next(filter(None, below), None)
        return bool(second and second.group(2, 3, 4) == (first[2], "2", first[4]))

    def is_open(self) -> bool:
        tail = self.block.tail if self.block else ""
        return sum(map(tail.count, "([{")) > sum(map(tail.count, ")]}"))

    def is_step(self, line: str, label: Label | None, is_free: bool) -> bool:
        block, found = self.block, _NUMBERED.match(line)
        if not (block and found) or self.is_open():
            return False
        number, style = int(found[3]), ("", "", found[2], found[4].strip())
        steps, indent = self.steps, len(found[1].expandtabs(4))
        if not (steps and (steps.style, steps.next) == (style, number) and indent >= steps.indent):
            if is_free and number == 0 and not self.has_zero:
                steps = _Steps(style, 0, True)  # a table whose rows are numbered from 0
            elif number == 1 and line[found.end() :].strip():
                steps = self.first_step(block, label, style, indent)
            else:
                return False
        elif label and steps.is_like_a_label and self.is_due(label, block):
            for question in (block.label.question, label.question):
                self.script.doubts[question] = (
                    f"The line {label.question}{label.mark} may be a step or a label."
                )
            return False
        if steps is None:
            return False
        self.steps, steps.next = steps, number + 1
        if label and not steps.is_sure:
            self.maybe_answered[label.question] = f"a step of answer {block.label.question}"
        return True

    def first_step(
        self, block: _Block, label: Label | None, style: tuple[str, ...], indent: int
    ) -> _Steps | None:
        """The steps that a line numbered 1 begins, unless it is the label of question 1."""
        own, tail = block.label, block.tail
        is_announced = not tail or tail.endswith(":")
        if label is None or indent > own.indent:
            return _Steps(style, 1, True, indent=min(indent, own.indent + 1))
        is_elsewhere = label.question in self.seen or self.below[label.question, own.style] > 0
        if style != own.style:
            is_title = own.prefix in _TITLES and self.styles[own.style] == 1 and not tail
            if is_title and (own.question == label.question or self.below[own.question, style]):
                return None
            return _Steps(style, 1, not is_title and (is_announced or is_elsewhere))
        if is_announced and self.below[self.labels.following.get(label.question, ""), style]:
            return _Steps(style, 1, is_elsewhere, is_like_a_label=True)
        if label.question in self.seen and own.question != label.question:
            earlier = next(each for each in self.blocks if each.label.question == label.question)
            if earlier.lines[0].strip() != label.rest.strip():
                self.script.doubts[own.question] = "The numbered lines below it may belong to it."
        return None

    def is_due(self, label: Label, block: _Block) -> bool:
        """Whether this is the last line that could be the next question's label."""
        is_next = self.labels.following.get(block.label.question) == label.question
        return is_next and self.below[label.question, label.style] <= 0

    def is_value(self, label: Label) -> bool:
        """Whether a line such as `3.` is the number 3 with a full stop."""
        block = self.block
        if not block or label.rest.strip() or label.style != ("", "", "", "."):
            return False
        own = block.label
        is_next = self.labels.following.get(own.question) == label.question
        is_unlike = own.style != label.style or self.below[label.question, label.style] > 0
        below = next((each for each in reversed(self.waiting) if each[0].strip()), None)
        heads_nothing = below is None or bool(below[1] and (below[1].mark or below[1].prefix))
        if block.tail:  # it may end a column of numbers
            return heads_nothing and not is_next and bool(_COLUMN_END.search(block.tail))
        if is_unlike or (not is_next and (heads_nothing or label.question in self.seen)):
            return True
        if is_next and below is None and self.styles[label.style] == 2:
            return True
        earlier = [each for each in self.blocks[-_LOOK_BACK:] if each.tail]
        if earlier and all(not e.lines[0].strip() and e.tail.endswith(".") for e in earlier):
            self.script.doubts[own.question] = f"The line {label.question}. may be its answer."
        return False

    def is_label(self, label: Label, line: str, in_free_answer: bool) -> bool:
        mark, rest = label.mark, label.rest
        if mark in ("", ".") and re.match(r"\.?\d", rest) and (label.prefix or not mark):
            return False  # the start of a longer label, such as Q1.5
        if label.hashes:
            return self.is_heading(label)
        if label.prefix:
            return self.is_spelt_label(label)
        if mark == ":":
            return not label.opener
        if mark in ("", "=") or (label.question in self.seen and in_free_answer):
            return False
        return self.is_faint_label(label, line)

    def is_heading(self, label: Label) -> bool:
        """`#2 3` and `## 2. 3` are labels. `# 2: 4` is a comment if question 2 has another."""
        is_comment = label.hashes != "#" and label.hashes.strip() == "#"
        is_only = bool(label.mark or label.prefix) and not self.plain[label.question]
        block = self.block
        if block and not block.tail and block.label.prefix and not (label.prefix or label.mark):
            return False  # `### 3` under `## Question 2`
        return not label.rest.strip() or (not label.opener and (is_only or not is_comment))

    def is_spelt_label(self, label: Label) -> bool:
        """`Answer 3`, `No. 2 errors are ...` and `Question 2 shows ...` may be within an answer."""
        if not self.block or label.style == self.block.label.style:
            return True
        if label.prefix != "a" and label.mark.strip(".="):
            return True
        if label.prefix in ("a", "answer", "ans", "no", "solution"):
            return False
        return not (label.question in self.seen and re.match(r" [a-z]{2}|,", label.rest))

    def is_faint_label(self, label: Label, line: str) -> bool:
        """Marks such as `2.`, `2)`, `(2)` and `2 -` turn up in values and sums too."""
        mark, rest, block = label.mark, label.rest, self.block
        is_seen, is_open = label.question in self.seen, self.is_open()
        is_awaited = bool(block and not block.tail)
        is_usual = not self.blocks or self.blocks[-1].label.style == label.style
        if mark[-1] in ">→":
            return is_usual
        if mark[0] == "]":
            return is_usual and label.opener == "[" and bool(re.match(r" +[\w{<$]|$", rest))
        if mark[0] in "-–—" or label.opener:
            is_sum = not label.opener and not is_usual and "=" in rest
            return not (is_seen or is_open or is_sum) and bool(rest.strip() or not is_awaited)
        if mark == "." and rest[:1].isdigit():  # `2.5` is a number, `2.0110` may be an answer
            is_number = _FLOATS.fullmatch(line) or _DATE.match(line)
            return not (is_seen or is_awaited or is_open or is_number)
        if mark == "." and _FLOATS.fullmatch(line):
            is_wrapped = block and re.search(r"(?:[,=+]|\band|\bis)$", block.tail)
            return not (is_open or is_wrapped or line.count(".") > 2 or (is_seen and is_awaited))
        return not is_open or not re.match(r"[\s,;.)\]}]*$|[,;)\]}]|\s*[(+*]", rest)
