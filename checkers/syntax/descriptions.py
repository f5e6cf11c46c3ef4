"""What kind of thing a variable is, in words: `a binary self-dual [n, k] code with d ≥ 3`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import joined, variable
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.formula_parser import FormulaParser
from codelemma._core.checkers.syntax.predicates import LINKING_WORDS, MEASURE_WORDS, VERBS, said_of
from codelemma._core.checkers.syntax.tokens import Token
from codelemma._core.checkers.syntax.tree import Apply, Binder, Expr, Name, Sort, WrittenSort

# The reports print the first noun of each kind.
NOUNS = {
    **{"truth value": "Bool", "integer": "Int", "non-negative integer": "Nat"},
    **{"natural number": "Nat", "prime power": "PrimePower", "prime number": "Prime"},
    **{"rational number": "Rat", "real number": "Real", "complex number": "Complex"},
    **{"finite field": "Field", "field": "Field", "symbol": "Element", "element": "Element"},
    **{"word": "Word", "vector": "Word", "matrix": "Matrix", "matrice": "Matrix", "code": "Code"},
    **{"decoding process": "DecodingProcess", "error polynomial": "ErrorPolynomial"},
    **{"matrix operation": "MatrixOperation", "Slepian array": "SlepianArray"},
    **{"syndrome table": "SyndromeTable", "Tanner graph": "TannerGraph", "isometrie": "Isometry"},
    **{
        noun: noun.title()
        for noun in (
            *("prime", "indeterminate", "alphabet", "polynomial", "permutation", "channel", "text"),
            *(
                "structure",
                "argument",
                "decoding",
                "isometry",
                "list",
                "set",
                "collection",
                "tuple",
            ),
            *("function", "value"),
        )
    },
}
_SPELLINGS = sorted(
    (
        (spelling + ending, kind)
        for noun, kind in NOUNS.items()
        for spelling in dict.fromkeys((noun.replace("-", " - "), noun.replace("-", "_")))
        for ending in ("", "s", "es")
    ),
    key=lambda pair: -len(pair[0]),
)
_ALPHABETS = {"binary": 2, "ternary": 3, "quaternary": 4}
_LINEAR = ("linear", "self dual", "selfdual", "self orthogonal", "cyclic")
_MEASURES = {
    **{"length": "n", "block length": "n", "dimension": "k", "size": "M"},
    **{"minimum distance": "d", "distance": "d"},
}
_SLOTS = {"Word": "nq", "Matrix": "hnq", "Element": "q", "Polynomial": "q", "Permutation": "n"}
_ANY = {"of any length": "Code", "over any alphabet": "Matrix"}


@dataclass
class Description:
    """`slots` are by their usual letters. If `is_open`, those that are missing will get names."""

    kind: str = ""
    slots: dict[str, Expr] = field(default_factory=dict)
    adjectives: list[tuple[str, tuple[Expr, ...]]] = field(default_factory=list)
    written: tuple[Expr | None, ...] | None = None  # the slots, where they are given as in a binder
    is_open: bool = False
    is_over_a_field: bool = False

    def binder(self, name: Token) -> Binder:
        kind, slots = self.kind, self.written
        if slots is None:
            is_linear = "k" in self.slots or any(word in _LINEAR for word, _ in self.adjectives)
            if kind == "Code" and not self.is_open:
                kind = "LinearCode" if is_linear else kind
            elif kind == "Code":
                kind = "[]" if is_linear else "()"
            letters = {"[]": "nkdq", "()": "nMdq"}.get(kind) or _SLOTS.get(kind, "") * self.is_open
            unsaid = Name(tree.UNSAID, span=name.span, caret=name.span.start)
            slots = tuple(self.slots.get(letter, unsaid) for letter in letters)
        return Binder(name.text, kind, slots, span=name.span, caret=name.span.start)

    def conditions(self, name: Token) -> list[Expr]:
        """What the adjectives say that the binder does not."""
        subject, kind = variable(name), self.binder(name).kind
        found: list[Expr] = [
            joined(f"# is {words}", subject, *values)
            for words, values in self.adjectives
            if words != "distinct" and (words != "linear" or kind not in ("[]", "LinearCode"))
        ]
        if kind == "[]" and "M" in self.slots:
            found.append(joined("# has size #", subject, self.slots["M"]))
        return found


class Describer(FormulaParser):
    def starts_description(self) -> bool:
        """Whether a noun comes here, after any adjectives and parameters."""
        depth = 0
        start = self.position
        for position in range(start, min(start + 80, len(self.tokens))):
            self.go_to(position)
            kind, text, _ = self.token
            if not depth and (found := self._noun()) is not None:
                is_term = self.token.kind == "LPAR" and self.touches()
                self.go_to(start)
                return bool(found) and not is_term
            depth += (text in "([{") - (text in ")]}")
            is_part = kind in ("NAME", "NUMBER", "MINUS", "UNDER", "TIMES", "PLUS", "POWER")
            is_linking = text in LINKING_WORDS and text != "error"
            if not depth and (is_linking or not (is_part or text in ")]}")):
                break
        self.go_to(start)
        return False

    def _noun(self) -> str | None:
        return next((kind for noun, kind in _SPELLINGS if self.accept(noun)), None)

    def description(self) -> Description:
        """Up to the noun."""
        found, first = Description(), self.token
        brackets, parameters = "", list[Expr]()
        while (kind := self._noun()) is None:
            token = self.token
            if self._is_shape():
                shape = self.until("word", self.product)
                if not (isinstance(shape, Apply) and shape.name == "# × #"):
                    raise invalid("Expected the shape of a matrix, as in k × n.", shape.span)
                found.slots["h"], found.slots["n"] = shape.args
            elif token.kind in ("LSQB", "LPAR"):
                brackets = "[]" if token.text == "[" else "()"
                parameters = self.inside(brackets[1], self.items)
                if self.accept("_"):
                    found.slots["q"] = self.argument()
                self.accept("-")
            elif token.text in _ALPHABETS:
                found.slots["q"] = tree.Number(_ALPHABETS[self.take().text], span=token.span)
            elif token.kind in ("NAME", "NUMBER") and token.text not in LINKING_WORDS:
                self._adjective(found)
            else:
                raise self.unexpected("a noun such as `code`, `word` or `integer`")
        found.kind = kind
        if parameters:
            if len(parameters) not in (2, 3) or kind != "Code":
                message = "A code has two or three parameters, as in [n, k] or (n, M, d)."
                raise invalid(message, self.since(first))
            found.kind = brackets
            found.slots |= zip("nkd" if brackets == "[]" else "nMd", parameters, strict=False)
        elif kind in ("List", "Set", "Collection", "Tuple", "Function", "Value"):
            self._of_sort(found, self._sort_after(kind))
        found.is_open = bool(found.slots or any(word != "linear" for word, _ in found.adjectives))
        return found

    def _is_shape(self) -> bool:
        later = (self.peek(i).text for i in range(40))
        ends = ("×", "matrix", "matrices", "code", "codes", ",", ".", "")
        is_word = self.token.text.isalpha() and len(self.token.text) > 2
        return not is_word and next((text for text in later if text in ends), "") == "×"

    def _adjective(self, found: Description) -> None:
        if self.peek().kind == "MINUS" and self.peek(2).text.startswith(("ary", "error")):
            count = self.atom()
            self.take()
            words = self._hyphenated()
            if words == "ary":
                found.slots["q"] = count
            else:
                found.adjectives.append((f"# {words}", (count,)))
        elif self.token.kind == "NUMBER":
            raise self.unexpected("a noun such as `code`, `word` or `integer`")
        else:
            found.adjectives.append((self._hyphenated(), ()))

    def _hyphenated(self) -> str:
        words = [self.take().text]
        while words[-1] in ("self", "doubly", "non", "error") or (
            self.sees("-") and self.touches()
        ):
            if self.accept("-") and self.sees("code", "codes"):
                break
            words.append(self.take().text)
        return " ".join(words).replace("_", " ").lower()

    def _sort(self) -> Sort:
        kind = self._noun()
        if kind is None:
            raise self.unexpected("a noun such as `words` or `integers`")
        return self._sort_after(kind)

    def _sort_after(self, kind: str) -> Sort:
        args = []
        if kind == "Value":
            self.expect("of")
            self.expect("sort")
            return Sort(self.name().text)
        if kind == "Function":
            self.expect("from")
            args.append(self._sort())
            while self.accept("and"):
                args.append(self._sort())
            self.expect("to")
            args.append(self._sort())
        elif kind in ("List", "Set"):
            self.expect("of")
            args.append(self._sort())
        elif kind in ("Tuple", "Collection"):
            while self.accept(",") if args else self.expect("("):
                args.append(self._sort())
            self.expect(")")
        return Sort(kind, tuple(args))

    @staticmethod
    def _of_sort(found: Description, sort: Sort) -> None:
        found.kind = sort.name
        found.written = tuple(WrittenSort.of(arg).as_slot() for arg in sort.args)

    def within(self, found: Description, space: Expr) -> None:
        """The length and the alphabet of `C ⊆ F_q^n`."""
        if not (isinstance(space, Apply) and space.name == "^"):
            raise invalid("Expected a space of words here, such as F_q^n.", space.span)
        found.slots |= {"q": _as_slot(space.args[0]), "n": space.args[1]}
        found.is_open = found.is_over_a_field = True

    def role_after(self, found: Description) -> None:
        """The code in `a generator matrix of C`."""
        words = " ".join(word for word, _ in found.adjectives)
        if words in ("generator", "parity check", "check") and self.accept("of", "for"):
            found.adjectives = [(f"{words} matrix of #", (self.until("word", self.value),))]

    def parameters_after(self, found: Description) -> None:
        """`of length n over F_q with minimum distance d`."""
        for phrase, kind in _ANY.items():
            if found.kind == kind and self.accept(phrase):
                found.kind, found.written = "any", (Name(kind),)
        while self._parameter(found):
            found.is_open = True
        if found.kind in ("[]", "()"):
            found.written = tuple(map(found.slots.get, "nkdq" if found.kind == "[]" else "nMdq"))

    def _parameter(self, found: Description) -> bool:
        start, slots = self.position, found.slots
        letters = "nkMdq" if found.kind in ("Code", "[]", "()") else _SLOTS.get(found.kind, "")
        if "q" in letters and self.accept("over", "of" if found.kind == "Element" else "over"):
            found.is_over_a_field = self.token.text.startswith(("F_", "𝔽", "GF"))
            return self._fill(slots, "q", self._alphabet(), start)
        if found.kind == "Permutation" and self.accept("of"):
            match self.until("word", self.value):
                case Apply("..", (tree.Number(1), last)):
                    return self._fill(slots, "n", last, start)
            raise invalid("A permutation is of {1, ..., n}.", self.since(self.tokens[start]))
        if self.accept("of", "with", ", and", "and", ","):
            for phrase, letter in _MEASURES.items():
                if letter in letters and not self.sees(f"{phrase} (") and self.accept(phrase):
                    is_bound = self.sees("at", "less", "greater", "divisible")
                    if is_bound or self.token.kind in ("ORDER", "EQUALS"):
                        break
                    return self._fill(slots, letter, self.until("word", self.value), start)
            if "M" in letters and self.peek().text in ("words", "codewords"):
                size = self.atom()
                self.take()
                return self._fill(slots, "M", size, start)
        self.go_to(start)
        return False

    def _fill(self, slots: dict[str, Expr], letter: str, value: Expr, start: int) -> bool:
        if slots.setdefault(letter, value) != value:
            raise invalid("This is already given another value.", self.since(self.tokens[start]))
        return True

    def _alphabet(self) -> Expr:
        self.accept("the field", "a field")
        is_spelled_out = self.accept("an alphabet")
        if is_spelled_out and self.accept("of size"):
            return self.until("word", self.value)
        symbols = self.until("word", self.value) if not self.sees("of") else None
        if is_spelled_out and self.accept("of"):
            symbols = self.until("word", self.value)
            self.expect("symbols")
        if symbols is None:
            raise self.unexpected("an alphabet")
        return _as_slot(symbols)

    def condition_after(self, subject: Token) -> Expr | None:
        """`with F`, `of even length` or `that is perfect`."""
        start = self.position
        if self.accept("that", "which") and self.token.text in VERBS:
            return said_of(variable(subject), self)
        self.go_to(start)
        is_measure = self.peek().text in ("even", "odd", *MEASURE_WORDS)
        if self.sees("with", "of", "and") and is_measure and self.peek(2).kind != "LPAR":
            self.take()
            return said_of(variable(subject), self, "has")
        if self.accept("such that", "with", "where", ", where", "satisfying", "for which"):
            return self.until("verb", lambda: self.connected(3))
        return None


def _as_slot(symbols: Expr) -> Expr:
    """The q of `F_q` or `GF(q)`. An alphabet that has a name stays as it is."""
    match symbols:
        case Name(name) if size := re.fullmatch(r"[F𝔽A𝔸]_?([₀-₉]+|(?<=_)(?:[0-9]+|\D.*))", name):
            digits = size[1].translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
            if digits.isdecimal() and len(digits) < 20:
                return tree.Number(int(digits), span=symbols.span, caret=symbols.caret)
            return Name(digits, span=symbols.span, caret=symbols.caret)
        case Apply("GF", (size_given,)) | Apply(
            tree.SUBSCRIPT, (Name("F" | "𝔽" | "𝔸"), size_given)
        ):
            return size_given
    return symbols
