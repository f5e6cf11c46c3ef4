"""Text into syntax trees. The trees still need elaboration before they have a meaning."""

from __future__ import annotations

from dataclasses import replace

from codelemma._core.checkers.syntax.blocks import cut_blocks
from codelemma._core.checkers.syntax.diagnostics import MOST_LISTED, Diagnostic, InvalidSyntax
from codelemma._core.checkers.syntax.grammar import parse_tokens
from codelemma._core.checkers.syntax.recovery import errors_of
from codelemma._core.checkers.syntax.size_limits import require_tractable
from codelemma._core.checkers.syntax.spans import NO_SPAN, SourceText, Span
from codelemma._core.checkers.syntax.tokens import scan, source_text
from codelemma._core.checkers.syntax.tree import Expr, Let, Module, Proof, Statement
from codelemma._core.objects.base.errors import InputError


def parse_module(text: str, file: str = "", first_line: int = 1) -> Module:
    """The blocks of a `.thm` file. The one `InvalidSyntax` that it may raise lists every error."""
    module, errors = _read_blocks(source_text(text, file, first_line), InvalidSyntax)
    if errors:
        raise InvalidSyntax.of(*errors)
    return module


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
        module: Module = parse_tokens("module", scan(span), span)
    except InvalidSyntax as error:
        raise InvalidSyntax.of(*errors_of(span) or error.diagnostics) from None
    return module


def parse_statement(text: str, file: str = "", first_line: int = 1) -> Statement:
    """Clauses without a heading, as a theorem named `claim`."""
    span = source_text(text, file, first_line).whole
    statement: Statement = parse_tokens("body", scan(span), span)
    return replace(statement, span=span) if statement.span is NO_SPAN else statement


def parse_proof(text: str, file: str = "", first_line: int = 1) -> Proof:
    """Steps and a closing `qed`, with or without the opening `proof`."""
    span = source_text(text, file, first_line).whole
    first = next(scan(span), None)
    rule = "proof" if first and first.kind == "PROOF" else "steps"
    proof: Proof = parse_tokens(rule, scan(span), span)
    return proof


def parse_expression(text: str, file: str = "", first_line: int = 1) -> Expr:
    span = source_text(text, file, first_line).whole
    return require_tractable(parse_tokens("expr", scan(span, clauses=False), span))


def parse_settings(text: str, file: str = "") -> tuple[Let, ...]:
    """Settings such as `n = 7, d = 2*t + 1`."""
    span = source_text(text, file, 1).whole
    settings: tuple[Let, ...] = parse_tokens("settings", scan(span, clauses=False), span)
    return settings
