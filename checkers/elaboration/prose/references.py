"""From citations in words to the reasons of keyword steps."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from codelemma._core.checkers.elaboration.elaborator import has_definition
from codelemma._core.checkers.elaboration.headings import Citable, named_by, plain_words
from codelemma._core.checkers.elaboration.proof_walk import label_of
from codelemma._core.checkers.elaboration.statements import RULES, Rule, Statement
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import Named, Phrase
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import did_you_mean

HYPOTHESIS = "hypothesis"
_INDUCTION = re.compile(r"ih|induction|induct(?:ion|ive) (?:hypothesis|assumption)")
_DEFINITION = re.compile(r"(?:definitions?|defn?)\b ?(.*)")
_CALCULATION = re.compile(r"(?:direct )?(?:computation|calculation)|inspection")
# Every step may use the facts before it and the routine laws, so these cite nothing.
_IN_VIEW = re.compile(
    r"(?:other |case )?(?:assumptions?|hypothes[ie]s|supposition|premise|given)(?: .*)?"
    r"|(?:previous|last|preceding|above|earlier|first|second|these|this|both|same)(?: .*)?"
    r"|(?:.* )?above|claim|cases?|what .*|(?:choice|construction|minimality|maximality)(?: .*)?"
    r"|(?:bi)?linearity(?: .*)?|(?:symmetry|closure|transitivity|commutativity|associativity"
    r"|distributivity|parity|counting|substitution|cancellation|positivity)(?: .*)?"
    r"|pigeonhole(?: principle)?|(?:field|ring|vector space) axioms|(?:basic|simple) arithmetic"
)
_TERMS_IN_WORDS = {
    "minimum distance": "min_distance",
    "dimension": "dim",
    "wt": "weight",
    "dot product": "dot",
    "inner product": "dot",
    "extended": "extend",
    "punctured": "puncture",
    "shortened": "shorten",
}


@dataclass
class References:
    statement: Statement
    scope: Citable
    allowed: Container[str] | None

    @cached_property
    def assumed(self) -> set[str]:
        return {each.label for each in self.statement.assumptions if each.label}

    def is_name(self, name: str) -> bool:
        """Whether it is a reason as it stands."""
        return (
            name in (*RULES, HYPOTHESIS, "sorry")
            or name in self.assumed
            or self.scope.has_statement(name)
            or has_definition(name, self.scope)
        )

    def meant_by(self, reason: Reason, variables: Container[str] = ()) -> list[Reason]:
        """The reasons that a citation in words stands for."""
        words = " ".join(plain_words(reason.name))
        plain = Reason(HYPOTHESIS, reason.args, span=reason.span, caret=reason.caret)
        if _INDUCTION.fullmatch(words):
            return [plain]
        if _CALCULATION.fullmatch(words):
            return [replace(plain, name=Rule.COMPUTATION, args=None)]
        of, is_one_name = _DEFINITION.fullmatch(words), isinstance(reason, Named)
        if of and not of[1][:1].isdigit() and not (is_one_name and of[1]):
            return self._unfolding(of[1], plain, variables, reason.name.split()[-1])
        if names := named_by(reason.name, self.statement, self.scope, self.allowed):
            return [replace(plain, name=name, args=self._fitting(names, reason)) for name in names]
        is_idle = _IN_VIEW.fullmatch(words) or (isinstance(reason, Phrase) and reason.may_be_idle)
        if is_idle and not is_one_name:
            return []
        near = did_you_mean(words.replace(" ", "_"), [*RULES, *self.scope.statement_names()])
        message = f"No rule, step or result is called `{reason.name[:100]}`. {near}"
        raise InputError(message.strip(), reason.place)

    def _fitting(self, names: list[str], reason: Reason) -> tuple[tree.Expr, ...] | None:
        """Unless the arguments are all those of one result, the checker is left to find them."""
        wanted = None if names[1:] else self.scope.variables_of(names[0])
        return reason.args if wanted and len(wanted) == len(reason.args or ()) else None

    def _unfolding(
        self, words: str, place: Reason, variables: Container[str], last: str
    ) -> list[Reason]:
        if not words:
            return [replace(place, name=Rule.DEFINITION, args=None)]
        words = re.sub(r"(?<=\w\w) \w$", "", words)
        core = re.sub(r"^(?:hamming|being) | codes?$", "", words)
        stem = _TERMS_IN_WORDS.get(core, core.replace(" ", "_"))
        names = (stem, words.replace(" ", "_"), f"is_{stem}", last.partition("(")[0])
        term = next((name for name in names if has_definition(name, self.scope)), None)
        if term and words not in variables:
            return [replace(place, name=Rule.UNFOLD, args=(tree.Name(term, span=place.span),))]
        is_symbolic = len(words.split()[0]) == 1
        if last in variables or is_symbolic or any(map(meanings, names)):
            return []  # an abbreviation is written out anyway, and a basic term has its laws
        raise InputError(f"There is no term `{words[:100]}`.", place.place)

    def within(self, proof: tree.Proof) -> tree.Proof:
        """A proof in keywords, with one-word citations such as `Singleton` looked up."""
        if all(each.args is not None or self.is_name(each.name) for each in proof.all_reasons()):
            return proof
        return self._looked_up(proof, {*map(label_of, proof.nodes())})

    def _looked_up(self, proof: tree.Proof, labels: Container[str | None]) -> tree.Proof:
        steps = []
        for step in proof.steps:
            match step:
                case tree.Have(_, links):
                    read = (replace(k, reasons=self._words(k.reasons, labels)) for k in links)
                    step = replace(step, links=tuple(read))
                case tree.Obtain():
                    step = replace(step, reasons=self._words(step.reasons, labels))
                case tree.HaveByProof() | tree.Case() | tree.Suppose():
                    step = replace(step, proof=self._looked_up(step.proof, labels))
            steps.append(step)
        return replace(proof, steps=tuple(steps), reasons=self._words(proof.reasons, labels))

    def _words(
        self, reasons: Sequence[Reason], labels: Container[str | None]
    ) -> tuple[Reason, ...]:
        found: list[Reason] = []
        for reason in reasons:
            meant = [reason]
            is_word = reason.args is None and reason.name.isalpha() and reason.name not in labels
            if is_word and not self.is_name(reason.name):
                with suppress(InputError):  # the checker says which name is unknown
                    meant = self.meant_by(reason) or meant
            found += meant
        return tuple(found)
