"""Formulas with quantifiers in words, and the phrases that declare their variables."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.cursor import Cursor
from codelemma._core.checkers.syntax.sentences.fragments import compared, fragment, said_of, value
from codelemma._core.checkers.syntax.sentences.moves import Unstated, all_of, applied
from codelemma._core.checkers.syntax.tree import Expr
from codelemma._core.objects.base.limits import require

_NOUNS = {
    "codeword": r"code-?words?|code words?",
    "word": r"words?|vectors?",
    "position": r"(?:coordinate )?positions?|coordinates?|index|indices",
    "integer": r"integers?|whole numbers?",
    "natural": r"natural numbers?",
    "scalar": r"scalars?|symbols?",
    "": r"elements?|members?|numbers?|codes?",
}
_NOUN = "|".join(_NOUNS.values())
_DETERMINER = (
    r"(?:an?|the|some|any|two|three|arbitrary|fixed|given|pair of)"
    r"(?= (?!(?:in|with|such|be|and|satisfying) )[^\W\d_]| [(\[])"
)
_ADJECTIVE = (
    r"distinct|different|non-?zero|positive|non-?negative|even|odd|prime|binary|ternary|linear"
    r"|perfect|cyclic|self-dual|self-orthogonal|mds"
)
_WITH_ZERO = {"nonzero": "!=", "positive": ">", "nonnegative": ">="}
_NOT_A_NAME = rf"{wording.ENDS_FORMULA}|in|of|at|is|are|has|have|and|satisfies|lies"
_NAME_LIST = rf"{wording.VARIABLE}(?: (?:,|and) {wording.VARIABLE})*"
_PLURAL_VERBS = {"are": "is", "have": "has"}
_ANONYMOUS = "member"


class Declaration(NamedTuple):
    """`x, y ∈ C with F`. The generators have no conditions of their own."""

    generators: tuple[tree.Generator, ...]
    condition: Expr | None = None
    is_arbitrary: bool = False

    @property
    def variables(self) -> list[Expr]:
        return [tree.Name(g.name, span=g.span, caret=g.caret) for g in self.generators]

    def over(self, kind: str, body: Expr | None) -> tree.Over:
        *first, last = self.generators
        if kind == "all":
            last = replace(last, condition=self.condition)
        else:
            body = all_of(self.condition, body)
        where = self.generators[0]
        return tree.Over(
            kind, body or tree.Truth(True), (*first, last), span=where.span, caret=where.caret
        )

    def as_formula(self) -> Expr | None:
        """What it says of variables that have a meaning already."""
        memberships = (
            applied("in", variable, each.domain)
            for variable, each in zip(self.variables, self.generators, strict=True)
            if each.domain != Unstated("") and not isinstance(each.domain, tree.Every)
        )
        return all_of(*memberships, self.condition)


def assertion(cursor: Cursor, depth: int = 0) -> Expr:
    """A formula, with the quantifiers that stand before it or after it."""
    require("nesting", depth, "This sentence")
    start = cursor.at
    formula = _simple_assertion(cursor, depth + 1)
    while True:
        cursor.take(r"holds|is true")
        if cursor.sees(rf"(?:, )?{wording.FOR_ALL}") and not _leads(cursor):
            cursor.take(rf"(?:, )?{wording.FOR_ALL}")
            formula = declaration(cursor, depth + 1).over("all", formula)
        elif cursor.take(rf"(?:, )?{wording.FOR_SOME}"):
            formula = declaration(cursor, depth + 1).over("any", formula)
        elif cursor.take(r"(?:, )?if and only if"):
            formula = applied("iff", formula, assertion(cursor, depth + 1))
        elif cursor.take(r"implies that"):
            formula = applied("implies", formula, assertion(cursor, depth + 1))
        elif not cursor.word.starts_line and cursor.take(r"whenever|when|if"):
            formula = applied("implies", assertion(cursor, depth + 1), formula)
        elif cursor.take(r"(?:, )?or(?! otherwise| else| equivalently)"):
            formula = applied("or", formula, assertion(cursor, depth + 1))
        else:
            return replace(formula, span=cursor.span(start))
        require("nesting", depth := depth + 1, "This sentence")


def _leads(cursor: Cursor) -> bool:
    """Whether a `for all` after a line end or a full formula opens the next sentence."""
    return cursor.word.starts_line and cursor.word.text == "For"


def condition(cursor: Cursor, depth: int = 0) -> Expr:
    """Assertions joined by `and`, up to the first `and` that starts something else."""
    formula = assertion(cursor, depth)
    while not cursor.sees(rf"(?:, )?and {wording.VARIABLE} (?:with|such|be)"):
        before = cursor.at
        if not cursor.take(rf"(?:and|but)(?: that)?(?= {_NAME_LIST} (?:{wording.MEMBER}|are) )"):
            if not cursor.take(rf"(?:and|but) that(?! {wording.IT_HOLDS})|but(?! then| this)"):
                break
        elif _declares(cursor):
            cursor.at = before
            break
        formula = applied("and", formula, assertion(cursor, depth + 1))
        require("nesting", depth := depth + 1, "This sentence")
    return formula


def _declares(cursor: Cursor) -> bool:
    return bool(cursor.sees(r"(?:(?!\. |and )\S+ )+?(?:with|such that)"))


def _simple_assertion(cursor: Cursor, depth: int) -> Expr:
    cursor.take(r"either|both")
    if cursor.take(wording.FOR_ALL):
        declared = declaration(cursor, depth)
        while cursor.take(r"[,:]") or cursor.take_phrase(wording.FILLER):
            pass
        return declared.over("all", assertion(cursor, depth))
    if cursor.take(wording.THERE_IS):
        is_denied = cursor.take("no")
        existence = declaration(cursor, depth).over("any", None)
        return applied("not", existence) if is_denied else existence
    if cursor.sees(r"if (?:(?!\. |else )\S+ )+?then (?:(?!\. |else )\S+ )*\."):
        cursor.take("if")
        premise = condition(cursor, depth)
        cursor.take(r"(?:, )?then")
        return applied("implies", premise, assertion(cursor, depth))
    if cursor.sees(rf"(?:every|each|all|any|no|some)(?= (?!{wording.OPERATOR} )[^\W\d_])"):
        return _about_a_noun(cursor, depth)
    return _about_names(cursor, depth) or fragment(cursor)


def _about_a_noun(cursor: Cursor, depth: int) -> Expr:
    """`every codeword has even weight`, `some c ∈ C satisfies F`."""
    quantifier = cursor.word.key
    cursor.at += 1
    declared = declaration(cursor, depth)
    if cursor.take(r"satisf(?:y|ies)") or cursor.take(rf"has(?= \S+ \(| \S+ {wording.RELATION})"):
        body: Expr | None = assertion(cursor, depth)
    else:
        body = _predicate(cursor, declared.variables)
    formula = declared.over("any" if quantifier in ("no", "some") else "all", body)
    return applied("not", formula) if quantifier == "no" else formula


def _about_names(cursor: Cursor, depth: int) -> Expr | None:
    """`x, y ∈ C`, `x and y are distinct`, `x + y is a codeword`."""
    several = rf"{wording.VARIABLE}(?: , {wording.VARIABLE})+ {wording.MEMBER}"
    noun = rf"(?:(?:{_DETERMINER}|{_ADJECTIVE}) )*(?:code-?words?|distinct)"
    if cursor.sees(several) or cursor.sees(
        rf"{_NAME_LIST} (?:{wording.MEMBER} \S+ )?(?:is|are) {noun}"
    ):
        return declaration(cursor, depth, verb="is|are").as_formula()
    if cursor.sees(rf"{_NAME_LIST} (?:both )?(?:are|have|lie)"):
        return _predicate(cursor, _names(cursor))
    if cursor.sees(rf"{wording.VARIABLE} {wording.MEMBER} \S+ (?:has|is|with|such that|satisfies)"):
        declared = declaration(cursor, depth)
        if cursor.take(r"satisfies"):
            return all_of(declared.as_formula(), assertion(cursor, depth))
        said = _predicate(cursor, declared.variables) if cursor.sees("has|is") else None
        return all_of(declared.as_formula(), said)
    if cursor.sees(r"(?:(?![,.] |and |or |is )\S+ )+is (?:also )?a code-?word"):
        start, member = cursor.at, value(cursor)
        cursor.take(r"is (?:also )?a code-?word")
        code = (
            value(cursor) if cursor.take("of|in") else Unstated("codeword", **cursor.where(start))
        )
        return applied("in", member, code)
    return None


def _predicate(cursor: Cursor, subjects: list[Expr]) -> Expr | None:
    """The same said of each subject."""
    cursor.take("both")
    if cursor.take(r"(?:is|are|lies?)(?: both)? in|belongs? to"):
        collection = value(cursor)
        return all_of(*(applied("in", subject, collection) for subject in subjects))
    verb = _PLURAL_VERBS.get(cursor.word.key, cursor.word.key)
    if not cursor.take(r"(?:is|are|has|have)(?: both)?"):
        raise cursor.expected("`is`, `has` or `satisfies`")
    start, said = cursor.at, []
    for subject in subjects:
        cursor.at = start
        said.append(fragment(cursor, subject, verb))
    return all_of(*said)


def declaration(cursor: Cursor, depth: int = 0, verb: str = "be") -> Declaration:
    """Groups of variables, each with its range, and then a condition on them all."""
    groups = [_group(cursor, verb)]
    another = rf"(?:, )?and|,(?= {_NAME_LIST} {wording.MEMBER} \S+ (?:with|such|be|and|[.,]))"
    while (count := cursor.sees(another)) and _starts_group(cursor, cursor.at + count):
        cursor.at += count
        groups.append(_group(cursor, verb))
        require("nesting", len(groups), "This list of variables")
    stated = None
    if cursor.take(rf"(?:{verb} )?(?:chosen )?(?:{wording.SUCH_THAT}|so that|where)"):
        variables = [variable for group in groups for variable in group.variables]
        stated = _measure(cursor, variables, groups[-1].generators[0].domain)
        stated = stated or condition(cursor, depth + 1)
    return Declaration(
        tuple(each for group in groups for each in group.generators),
        all_of(*(group.condition for group in groups), stated),
        any(group.is_arbitrary for group in groups),
    )


def _starts_group(cursor: Cursor, at: int) -> bool:
    named = rf"{_NAME_LIST} (?:{wording.MEMBER}|with|such that|be (?:an?|any|the)|: \w+)"
    described = rf"(?:(?:{_DETERMINER}|all|every|{_ADJECTIVE}) )*(?:{_NOUN}) {wording.VARIABLE}"
    return bool(cursor.sees(named, at) or cursor.sees(described, at))


def _group(cursor: Cursor, verb: str) -> Declaration:
    start = cursor.at
    cursor.take("all|every")
    words, noun = _description(cursor)
    if cursor.sees(rf"\d+ {wording.RELATION} {wording.VARIABLE} {wording.RELATION}"):
        bounds = fragment(cursor)
        return _bounded(_middle(bounds), bounds)
    is_anonymous = noun is not None and cursor.sees(_NOT_A_NAME)
    count = 1 + ("two" in words)
    names = (
        [tree.Name(_ANONYMOUS + "'" * i, **cursor.where(start)) for i in range(count)]
        if is_anonymous
        else _names(cursor)
    )
    domain, facts = _range(cursor), []
    if not domain and cursor.sees(wording.RELATION):
        sign = cursor.word.text
        cursor.at += 1
        bound = value(cursor)
        facts += [compared(name, sign, bound) for name in names]
    if cursor.take(rf"(?:{verb})(?! such| chosen| so)") or cursor.sees(rf"{_ADJECTIVE}|arbitrary"):
        more, later_noun = _description(cursor)
        words, noun = words + more, noun or later_noun
        domain = domain or _range(cursor)
    if domain is None:
        domain = Unstated("integer" if noun == "natural" else noun or "", **cursor.where(start))
    words += ["nonnegative"] * (noun == "natural")
    facts += _adjectives(words, names)
    while measure := cursor.sees("of|at") and _measure(cursor, names, domain):
        facts.append(measure)
    if isinstance(domain, Unstated) and (later := _range(cursor)):
        domain = later
    generators = tuple(
        tree.Generator(name.name, domain, span=name.span, caret=name.caret)
        for name in names
        if isinstance(name, tree.Name)
    )
    return Declaration(generators, all_of(*facts), bool({"any", "arbitrary"} & {*words}))


def _middle(bounds: Expr) -> Expr:
    """The `i` of `1 <= i <= n`."""
    while isinstance(bounds, tree.Apply) and bounds.name == "and":
        bounds = bounds.args[0]
    return bounds.args[1] if isinstance(bounds, tree.Apply) and bounds.args[1:] else bounds


def _bounded(variable: Expr, bounds: Expr) -> Declaration:
    name = variable.name if isinstance(variable, tree.Name) else _ANONYMOUS
    domain = Unstated("integer", span=variable.span, caret=variable.caret)
    return Declaration(
        (tree.Generator(name, domain, span=domain.span, caret=domain.caret),), bounds
    )


def _description(cursor: Cursor) -> tuple[list[str], str | None]:
    """The words of `two distinct codewords`, and its noun."""
    start = cursor.at
    while cursor.take(rf"{_DETERMINER}|{_ADJECTIVE}|arbitrary|given"):
        cursor.take(rf"(?:,|and)(?= (?:{_ADJECTIVE}) )")
    words = [word.key.replace("-", "") for word in cursor.words[start : cursor.at]]
    return words, next((noun for noun, form in _NOUNS.items() if cursor.take(form)), None)


def _names(cursor: Cursor) -> list[Expr]:
    names: list[Expr] = []
    while not names or cursor.take(
        rf"(?:, and|,|and)(?= {_NAME_LIST} (?![-+*(\[^]))|,(?= \w+ in )"
    ):
        if not cursor.word.text[:1].isalpha() or cursor.sees(_NOT_A_NAME):
            raise cursor.expected("the name of a variable")
        cursor.at += 1
        spelling = cursor.words[cursor.at - 1].text.replace("’", "'").replace("′", "'")
        names.append(tree.Name(spelling, **cursor.where(cursor.at - 1)))
        require("nesting", len(names), "This list of variables")
    return names


def _range(cursor: Cursor) -> Expr | None:
    if cursor.take(r"(?:∈|in) (?:z|ℤ|the integers)(?= [,.]| with| such)"):
        return Unstated("integer", **cursor.where(cursor.at - 1))
    if cursor.take(rf"{wording.MEMBER}|of(?! (?:\S+ )?(?:weight|length) )"):
        return value(cursor)
    if cursor.sees(r": [^\W\d]\w\w+") and cursor.words[cursor.at + 1].text[0].isupper():
        cursor.take(":")
        written = value(cursor)
        return tree.Every(_sort(written), span=written.span, caret=written.caret)
    return None


def _sort(written: Expr) -> tree.WrittenSort:
    args = written.args if isinstance(written, tree.Apply) else ()
    name = getattr(written, "name", written.span.text)
    return tree.WrittenSort(name, tuple(map(_sort, args)), span=written.span, caret=written.caret)


def _adjectives(words: list[str], names: list[Expr]) -> list[Expr]:
    facts: list[Expr] = []
    for word in words:
        if word in ("distinct", "different"):
            facts += [applied("!=", *pair) for pair in combinations(names, 2)]
        elif word in _WITH_ZERO:
            facts += [applied(_WITH_ZERO[word], name, tree.Number(0)) for name in names]
        elif word.replace("self", "self-") in _ADJECTIVE.split("|"):
            adjective = word.replace("self", "self-").replace("mds", "MDS")
            facts += [said_of(name, f"is {adjective}", name.span) for name in names]
    return facts


def _measure(cursor: Cursor, names: list[Expr], domain: Expr) -> Expr | None:
    """`of weight d`, `of minimum weight`, `at distance d from x`."""
    least = r"(?:the )?(?:minimum|minimal|least|smallest)"
    weights = [applied("weight", name) for name in names]
    if cursor.take(rf"(?:of )?{least} (?:non-?zero )?weight"):
        minimum = applied("min_distance", domain)
        return all_of(*(applied("=", weight, minimum) for weight in weights))
    if names[1:] and cursor.take(rf"(?:at )?{least} distance(?= [,.;]| and)"):
        return applied("=", applied("distance", *names[:2]), applied("min_distance", domain))
    if count := cursor.sees(r"(?:of )?(?:even|odd) weight"):
        cursor.at += count
        parity = tree.Number(int(cursor.words[cursor.at - 2].key == "odd"))
        return all_of(*(applied("=", applied("mod", w, tree.Number(2)), parity) for w in weights))
    if not cursor.take(r"(?:of )?(?:weight|length)(?! \()|(?:at )?distance(?! \()"):
        return None
    term = cursor.words[cursor.at - 1].key
    bounds = {"at most": "<=", "at least": ">=", "less than": "<", "more than": ">", "exactly": "="}
    relation = next((sign for words, sign in bounds.items() if cursor.take(words)), "=")
    amount = value(cursor)
    if term != "distance":
        measured = [applied(term, name) for name in names]
    elif cursor.take("from"):
        centre = value(cursor)
        measured = [applied(term, centre, name) for name in names]
    else:
        cursor.take("apart")
        measured = [applied(term, *names)]
    return all_of(*(applied(relation, each, amount) for each in measured))
