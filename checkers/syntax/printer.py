"""Syntax trees as text that parses back to the same tree."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Apply, Binder, Expr, Over, Proof, Reason

# For each operator: its own level, then the least level that each operand needs unbracketed.
LEVELS: dict[str, tuple[int, ...]] = {
    "if": (0, 0, 0, 0),
    "iff": (1, 2, 2),
    "implies": (2, 3, 2),
    "or": (3, 3, 4),
    "and": (4, 4, 5),
    "not": (5, 5),
    **dict.fromkeys((*tree.RELATIONS, "in"), (6, 7, 7)),
    "..": (7, 8, 8),
    **dict.fromkeys("+-", (8, 8, 9)),
    **dict.fromkeys(("*", "/", "mod"), (9, 9, 10)),
    "neg": (10, 10),
    "^": (11, 12, 10),
}
ATOM = 12
_ENCLOSING = ("⌊#⌋", "⌈#⌉", "⟨#⟩", "[# : #]")
_SUFFIXED = (tree.SUBSCRIPT, tree.CALL, "#!", "#′", "|#|")
_RESPELLED = {
    **{"size #": "size(#)", "list #": "list(#)", "# is # code": "# is a # code"},
    **{"#⁺": "floor(#) + 1", "#⁻": "ceil(#) - 1", "min #": "min#", "max #": "max#"},
}
_RANGE = LEVELS[".."][0]


def digits(value: int) -> str:
    """An integer in decimal; `str` refuses long ones, and is slow on them."""
    if value.bit_length() < 2000:
        return str(int(value))
    import flint

    return str(flint.fmpz(value))


def numeral(value: int | Fraction) -> str:
    """A number of the syntax tree, which has a finite decimal expansion."""
    if value.denominator == 1:
        return digits(int(value))
    places = value.denominator.bit_length()
    scaled = digits(int(value * 10**places)).rjust(places + 1, "0")
    return f"{scaled[:-places]}.{scaled[-places:]}".rstrip("0")


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def level(expr: Expr) -> int:
    if isinstance(expr, Apply) and expr.name in LEVELS:
        return LEVELS[expr.name][0]
    if isinstance(expr, Apply) and "#" in expr.name and expr.name not in _ENCLOSING:
        return LEVELS["^"][0] if expr.name in _SUFFIXED else LEVELS["if"][0]
    return ATOM


def expression_text(expr: Expr, least: int = 0) -> str:
    """`expr` as text, in brackets if it binds less tightly than `least`."""
    text = _bare(expr)
    # `(uG)^2` and `(n(n - 1))^2` need their brackets, if these turn out to be products.
    is_word = (
        isinstance(expr, tree.Name | Apply) and expr.name.isidentifier() and level(expr) == ATOM
    )
    is_kept = is_word and expr.is_bracketed and least > LEVELS["*"][0] and text[1:]
    return f"({text})" if level(expr) < least or is_kept else text


def _listed(items: Iterable[Expr]) -> str:
    return ", ".join(map(expression_text, items))


def _ranging(name: str, domain: Expr) -> str:
    return (
        name
        + (": " if isinstance(domain, tree.Every) else " in ")
        + expression_text(domain, _RANGE)
    )


def _bare(expr: Expr) -> str:
    match expr:
        case tree.Number(value):
            return numeral(value)
        case tree.Truth(truth):
            return "true" if truth else "false"
        case tree.Text(text):
            return quoted(text)
        case tree.Name(name):
            return name
        case tree.Every(members):
            return str(members.sort)
        case tree.Lambda(names, body):
            left = f"({', '.join(names)})" if names[1:] else names[0]
            return f"{left} -> {expression_text(body)}"
        case Over(kind, body, generators):
            inside = expression_text(body)
            for each in generators:
                inside += f" for {_ranging(each.name, each.domain)}"
                inside += f" if {expression_text(each.condition, 1)}" if each.condition else ""
            return {"list": f"[{inside}]", "set": f"{{{inside}}}"}.get(kind, f"{kind}({inside})")
        case Apply("[]" | "{}" | "()" as brackets, args):
            return brackets[0] + _listed(args) + brackets[1]
        case Apply("of", (tree.Name(name), argument)):
            return f"{name}({expression_text(argument)})"
        case Apply("at", args) if args[1:]:
            return f"{expression_text(args[0], ATOM)}[{_listed(args[1:])}]"
        case Apply(name, args) if len(LEVELS.get(name, ())) == len(args) + 1:
            return _operation(name, args)
        case Apply("⊥" | "∗" | "⊥⊥" as sign):
            return f"{{{sign}}}" if sign[1:] else sign
        case Apply(form, args) if "#" in form:
            return _filled(form, args)
    return f"{expr.name}({_listed(expr.args)})"


def _filled(form: str, args: tuple[Expr, ...]) -> str:
    """A form of ordinary notation. Its last place takes all the arguments that are left."""
    first, *after = _RESPELLED.get(form, form).split("#")
    places = [args[i : i + 1] for i in range(len(after) - 1)] + [args[len(after) - 1 :]]
    text = first
    for place, rest in zip(places, after, strict=True):
        is_enclosed = text[-1:] in tuple("({⌊⌈⟨") or form == "#; #"
        least = LEVELS["^"][0] if form in (tree.CALL, tree.SIDE_BY_SIDE) else ATOM
        text += ", ".join(expression_text(arg, 0 if is_enclosed else least) for arg in place) + rest
    return text


def _operation(name: str, args: tuple[Expr, ...]) -> str:
    parts = [expression_text(arg, least) for arg, least in zip(args, LEVELS[name][1:], strict=True)]
    if name == "^":  # where braces would only group, as in LaTeX
        parts = [f"({part})" if re.match(r"\{(?!⊥)", part) else part for part in parts]
    if name == "if":
        return "if {} then {} else {}".format(*parts)
    if len(parts) == 1:
        return ("-" if name == "neg" else "not ") + parts[0]
    tight = name in ("*", "^") or (name == ".." and " " not in "".join(parts))
    return (name if tight else f" {name} ").join(parts)


def binder_text(binder: Binder) -> str:
    """A binder without its `for`."""
    slots = [slot for slot in binder.slots if slot is not None]
    if binder.kind == "in":
        return _ranging(binder.name, slots[0])
    if binder.kind == "any" and len(slots) == 1:
        return f"{binder.name}: any {expression_text(slots[0])}"
    if binder.kind not in ("[]", "()"):
        return f"{binder.name}: {binder.kind}" + (f"({_listed(slots)})" if slots else "")
    subscript = ""
    if binder.slots[3] is not None:
        q = slots.pop()
        simple = isinstance(q, tree.Name | tree.Number)
        subscript = f"_{_bare(q)}" if simple else f"_({_bare(q)})"
    return f"{binder.name}: {binder.kind[0]}{_listed(slots)}{binder.kind[1]}{subscript} code"


def _labelled(keyword: str, label: str | None) -> str:
    return f"{keyword} {label}:" if label else keyword


def clause_text(clause: tree.Clause) -> str:
    match clause:
        case Binder():
            return f"for {binder_text(clause)}"
        case tree.Let(name, value):
            return f"let {name} = {expression_text(value)}"
        case tree.Assume(formula, label, tacit):
            return (
                f"{_labelled('tacitly' if tacit else 'assume', label)} {expression_text(formula)}"
            )
    return f"claim {expression_text(clause.formula)}"


def reason_text(reason: Reason) -> str:
    return reason.name if reason.args is None else f"{reason.name}({_listed(reason.args)})"


def _by(reasons: tuple[Reason, ...]) -> str:
    return " by " + ", ".join(map(reason_text, reasons)) if reasons else ""


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)


def _block(opening: str, proof: Proof, closing: str = "qed") -> Iterator[str]:
    yield opening
    if proof.prose:
        yield from _indented(line.strip() for line in proof.prose.splitlines())
        return
    for step in proof.steps:
        yield from _indented(_step_lines(step))
    yield f"  {closing}{_by(proof.reasons)}"


def _step_lines(step: tree.Step) -> Iterator[str]:
    match step:
        case tree.Have(label, (first, *rest)):
            yield f"{_labelled('have', label)} {expression_text(first.formula)}{_by(first.reasons)}"
            for link in rest:
                assert isinstance(link.formula, Apply)
                right = expression_text(link.formula.args[1], _RANGE)
                yield f"  {link.formula.name} {right}{_by(link.reasons)}"
        case tree.HaveByProof(label, formula, proof):
            yield f"{_labelled('have', label)} {expression_text(formula)}"
            yield from _block("proof", proof)
        case tree.Fix(name, by_induction):
            yield f"fix {name}" + (" by induction" if by_induction else "")
        case tree.Obtain(label, name, domain, formula, reasons):
            member = f"{_labelled('obtain', label)} {_ranging(name, domain)}"
            yield f"{member} such that {expression_text(formula)}{_by(reasons)}"
        case tree.Case(formula, proof):
            yield from _block(f"case {expression_text(formula)}", proof)
        case tree.Suppose(formula, proof):
            yield from _block(f"suppose {expression_text(formula)}", proof, "contradiction")
        case tree.Induction(measure):
            yield f"induction on {expression_text(measure)}"
        case tree.Let() | tree.Assume():
            yield clause_text(step)


def proof_text(proof: Proof) -> str:
    return "\n".join(_block("proof", proof))


def _clause_lines(clauses: tuple[tree.Clause, ...]) -> list[str]:
    lines: list[str] = []
    for previous, clause in zip((None, *clauses), clauses, strict=False):
        if isinstance(previous, Binder) and isinstance(clause, Binder):
            if (previous.kind, previous.slots) == (clause.kind, clause.slots):
                rest = binder_text(previous).removeprefix(previous.name)
                lines[-1] = f"{lines[-1].removesuffix(rest)}, {binder_text(clause)}"
            else:
                lines[-1] += f", {binder_text(clause)}"
        else:
            lines.append(clause_text(clause))
    return lines


def clauses_text(clauses: tuple[tree.Clause, ...]) -> str:
    return "; ".join(_clause_lines(clauses))


def trigger_text(trigger: tree.Trigger) -> str:
    term = expression_text(trigger.term)
    if trigger.late:
        return f"automatic late {term}"
    # Without brackets, a variable called `late` would be read as the keyword.
    return f"automatic ({term})" if re.match(r"late\b", term) else f"automatic {term}"


def block_text(block: tree.Statement | tree.Definition) -> str:
    """A statement or a definition as it would stand in a file."""
    title = "" if block.title is None else f" {quoted(block.title)}"
    lines = [f"source {source.key} {source.kind} {source.ref}" for source in block.sources]
    lines += [f"note {quoted(note)}" for note in block.notes]
    if isinstance(block, tree.Definition):
        parameters = ", ".join(f"{each.name}: {each.sort.sort}" for each in block.parameters)
        heading = f"define {block.name}({parameters}){title} = {expression_text(block.body)}"
        lines += [f"notation {quoted(block.notation)}"] if block.notation else []
        return "\n".join([heading, *_indented(lines)])
    lines += [f"idea {quoted(block.idea)}"] if block.idea else []
    lines += _clause_lines(block.clauses)
    lines += [f"decreasing {expression_text(block.decreasing)}"] if block.decreasing else []
    lines += map(trigger_text, block.automatic)
    for trial in block.trials:
        lines.append("try " + ", ".join(clause_text(each).removeprefix("let ") for each in trial))
    lines += [f"cited {quoted(block.cited)}"] if block.cited else []
    lines += [f"corrected by {block.corrected_by}"] if block.corrected_by else []
    lines += _block("proof", block.proof) if block.proof else []
    return "\n".join([f"{block.kind} {block.name}{title}", *_indented(lines)])
