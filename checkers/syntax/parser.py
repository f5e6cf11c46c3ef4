"""Text into syntax trees. The trees still need elaboration before they have a meaning."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from codelemma._core.checkers.syntax.blocks import cut_at_proof, cut_blocks
from codelemma._core.checkers.syntax.diagnostics import MOST_LISTED, Diagnostic, InvalidSyntax
from codelemma._core.checkers.syntax.grammar import parse_tokens
from codelemma._core.checkers.syntax.recovery import are_keyword_clauses, errors_of
from codelemma._core.checkers.syntax.sentences.reader import has_full_stop, read_prose
from codelemma._core.checkers.syntax.size_limits import require_tractable
from codelemma._core.checkers.syntax.spans import NO_SPAN, SourceText, Span
from codelemma._core.checkers.syntax.tokens import BLOCKS, scan, source_text
from codelemma._core.checkers.syntax.tree import Expr, Let, Module, Proof, Statement
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require

_STATEMENT = re.compile(
    rf"(?m)(?:^|;)\s*(?:claim [^:]|(?:{'|'.join(BLOCKS)}|define|axiom) [^\W\d])"
)


def parse_module(text: str, file: str = "", first_line: int = 1) -> Module:
    """The blocks of a `.thm` file. The one `InvalidSyntax` that it may raise lists every error."""
    return parse_sources([source_text(text, file, first_line)])[0]


def parse_sources(sources: Iterable[SourceText]) -> list[Module]:
    """A module for each, such as the passages of some notes. One error lists those of them all."""
    modules: list[Module] = []
    errors: list[Diagnostic] = []
    for source in sources:
        require("source_size", len(source.text), source.file or "This text")
        module, more = _read_blocks(source, InvalidSyntax)
        modules.append(module)
        if len(errors := errors + more) > MOST_LISTED:
            break
    if errors:
        raise InvalidSyntax.of(*errors)
    return modules


def read_module(
    text: str, file: str = "", first_line: int = 1
) -> tuple[Module, tuple[Diagnostic, ...]]:
    """The blocks that parse, and the first errors of the others. No text makes it raise."""
    try:
        module, errors = _read_blocks(source_text(text, file, first_line), InputError)
    except InputError as error:
        return Module(()), (Diagnostic(error.message, source_text("", file, first_line).whole),)
    return module, tuple(errors[:MOST_LISTED])


def _read_blocks(source: SourceText, survived: type[InputError]) -> tuple[Module, list[Diagnostic]]:
    parts: list[Module] = []
    errors: list[Diagnostic] = []
    for block in cut_blocks(source):
        try:
            parts.append(parse_block(block.span))
        except InvalidSyntax as error:
            errors += error.diagnostics
        except survived as error:  # a limit, or a later format
            errors.append(Diagnostic(error.message, block.span))
        if len(errors) > MOST_LISTED:
            break
    blocks = tuple(block for part in parts for block in part.blocks)
    return Module(blocks, tuple(each for part in parts for each in part.imports)), errors


def parse_block(span: Span) -> Module:
    """One of the pieces that `cut_blocks` gives."""
    try:
        return _keyword_block(span)
    except InvalidSyntax as error:
        if not (parts := cut_at_proof(span)):
            raise _every_error(span, error) from None
        refusal = error
    head, body = parts
    errors: list[Diagnostic] = []
    try:
        module = _keyword_block(head)
    except InvalidSyntax as error:
        module, errors = Module(()), [*_every_error(head, error).diagnostics]
    try:
        prose = _prose(body, refusal)
    except InvalidSyntax as error:
        if error is refusal or (not has_full_stop(body) and _reads_no_further(error, span, body)):
            raise _every_error(span, refusal) from None
        raise InvalidSyntax.of(*errors, *error.diagnostics) from None
    if errors or not module.statements:
        raise InvalidSyntax.of(*errors or refusal.diagnostics)
    return Module((_with_proof(module.statements[0], prose),))


def _keyword_block(span: Span) -> Module:
    module: Module = parse_tokens("module", scan(span), span)
    return module


def _every_error(block: Span, first: InvalidSyntax) -> InvalidSyntax:
    return InvalidSyntax.of(*errors_of(block) or first.diagnostics)


def _reads_no_further(error: InvalidSyntax, block: Span, body: Span) -> bool:
    """Whether sentences fail as soon as keywords do, so that keywords were meant."""
    slips = (each for each in errors_of(block) if each.span.start >= body.start)
    first = next(slips, None)
    return first is not None and error.diagnostics[0].place.line <= first.place.line


def _prose(body: Span, refusal: InvalidSyntax) -> Proof:
    """A proof that the keyword grammar has refused. If it has only keyword steps, that stands."""
    if not has_full_stop(body) and are_keyword_clauses(body):
        raise refusal
    return read_prose(body)


def _with_proof(statement: Statement, proof: Proof) -> Statement:
    start = proof.span if statement.span is NO_SPAN else statement.span
    return replace(statement, proof=proof, span=start.to(proof.span))


def parse_statement(text: str, file: str = "", first_line: int = 1) -> Statement:
    """Clauses without a heading, as a theorem named `claim`."""
    span = source_text(text, file, first_line).whole
    try:
        statement: Statement = parse_tokens("body", scan(span), span)
    except InvalidSyntax as error:
        if not (parts := cut_at_proof(span)):
            raise
        head, body = parts
        return _with_proof(parse_tokens("body", scan(head), head), _prose(body, error))
    return replace(statement, span=span) if statement.span is NO_SPAN else statement


def parse_proof(text: str, file: str = "", first_line: int = 1) -> Proof:
    """Steps and a closing `qed`, or sentences, with or without the opening `proof`."""
    span = source_text(text, file, first_line).whole
    try:
        first = next(scan(span), None)
        rule = "proof" if first and first.kind == "PROOF" else "steps"
        proof: Proof = parse_tokens(rule, scan(span), span)
    except InvalidSyntax as error:
        head, body = cut_at_proof(span) or (span, span)
        if head is not span and _STATEMENT.search(head.text):
            raise
        is_opened = all(line.strip()[:1] in ("", "#") for line in head.text.splitlines())
        return _prose(body if is_opened else span, error)
    return proof


def parse_expression(text: str, file: str = "", first_line: int = 1) -> Expr:
    span = source_text(text, file, first_line).whole
    return require_tractable(parse_tokens("expr", scan(span, clauses=False), span))


def parse_settings(text: str, file: str = "") -> tuple[Let, ...]:
    """Settings such as `n = 7, d = 2*t + 1`."""
    span = source_text(text, file, 1).whole
    settings: tuple[Let, ...] = parse_tokens("settings", scan(span, clauses=False), span)
    return settings
