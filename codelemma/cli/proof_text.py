"""The verdicts on the lines of a proof, as text for a terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import FALSE
from codelemma._core.checkers.syntax.printer import proof_text
from codelemma._core.checkers.tactics.proof_report import ProofReport, StepReport
from codelemma._core.objects.algebra.integers import counted
from codelemma.cli.output import coloured

_COLOURS = {"justified": "green", "false": "red", "unjustified": "yellow", "skipped": "yellow"}
_LONGEST_QUOTE = 70


def proof_lines(proof: ProofReport, statement: Statement, every_line: bool) -> Iterator[str]:
    """A proof that fails is always shown in full."""
    if proof.valid:
        checked = sum(step.formula is not None for step in proof.steps)
        yield f"The proof is valid: {counted(checked, 'step')} checked."
    else:
        where = f" of {statement.place.file}" if statement.place.file else ""
        yield coloured(f"The proof is invalid at line {proof.failed_line}{where}.", "red")
    steps_on = Counter(step.line for step in proof.steps)
    for step in proof.steps if every_line or not proof.valid else ():
        status = coloured(f"{step.status:<11}", _COLOURS[step.status])
        yield f"  line {step.line}: {status}  {_quote(step, steps_on[step.line] > 1)}".rstrip()
        yield from (f"      {line}" for line in _details(step))
    written = getattr(statement.origin, "proof", None)
    if written and written.prose and statement.proof and (every_line or not proof.valid):
        yield "Its sentences were read as:"
        yield from proof_text(statement.proof.parsed).splitlines()[1:]


def _quote(step: StepReport, shares_its_line: bool) -> str:
    source = step.span.source
    row = step.line - source.first_line
    text = "".join(source.tidied.split("\n")[row : row + 1]).strip()
    if shares_its_line and step.span.text:
        text = str(step.formula) if step.formula else step.span.text.partition("\n")[0]
        text = "a contradiction" if step.formula == FALSE else text
    return text[:_LONGEST_QUOTE].rstrip() + " ..." * (len(text) > _LONGEST_QUOTE)


def _details(step: StepReport) -> Iterator[str]:
    if step.fault and step.fault != "skipped":
        is_finer = step.fault != step.status and not step.is_echo
        yield f"{step.fault.capitalize()}: " * is_finer + step.message
    if step.values and not step.is_echo:
        yield "For " + ", ".join(f"{name} = {text}" for name, text in step.values)
    if step.used and not step.fault:
        yield f"Uses {', '.join(step.used)}."
    yield from (f"This would close it: by {citation}" for citation in step.citations)
