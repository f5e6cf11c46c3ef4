"""All that the solver is told about terms other than the operators of arithmetic.

A key is a term with its parameters. Its formulas hold for all values of those sorts, and are
given to the solver wherever the term occurs. `Any` is any collection, `Distinct` one without
repeats, `Ring` an element or polynomial, and `Object` those or a word, matrix or code. `Numerals`
and `Symbols` are lists of integers and of elements. Tests hold each formula to the evaluator.
"""

_WHOLE = "is_integer(n) and n >= 0"
_SAME = "alphabet(u) = alphabet(v)"
_ALIKE = f"{_SAME} and length(u) = length(v)"
_LISTED = "length(word(L, F)) = length(L) and alphabet(word(L, F)) = F"
_OVER_U = "alphabet({0}) = alphabet(u)"
_LIKE_U = "alphabet({0}) = alphabet(u) and length({0}) = length(u)"

AXIOMS = {
    "^(x: Real, n: Real)": [
        "(n = 0 or x = 1 implies x^n = 1) and (n = 1 implies x^n = x)",
        "(x > 0 implies x^n > 0) and (x = 0 and n > 0 implies x^n = 0)",
        "x >= 1 and n >= 0 implies x^n >= 1 and (n >= 1 implies x^n >= x)",
        "x > 1 and n < 0 or 0 < x < 1 and n > 0 implies x^n < 1",
        "x < 0 and is_integer(n) implies x^n != 0",
        "x = -1 and is_integer(n) implies x^n = 1 - 2*(n mod 2)",
        f"is_integer(x) and {_WHOLE} implies is_integer(x^n)",
    ],
    "^(x: Complex, n: Int)": [
        "(n = 0 or x = 1 implies x^n = 1) and (n = 1 implies x^n = x)",
        "x = 0 and n > 0 implies x^n = 0",
    ],
    "sqrt(x: Real)": ["x >= 0 implies sqrt(x) >= 0 and sqrt(x)*sqrt(x) = x"],
    "binom(n: Int, k: Int)": [
        "(k < 0 or 0 <= n < k implies binom(n, k) = 0) and (0 <= k <= n implies binom(n, k) >= 1)",
        "(k = 0 or 0 <= k = n implies binom(n, k) = 1) and (k = 1 implies binom(n, k) = n)",
    ],
    "factorial(n: Int)": ["n >= 0 implies factorial(n) >= 1 and (n <= 1 implies factorial(n) = 1)"],
    "is_prime(p: Int)": [
        "(is_prime(p) implies is_prime_power(p)) and (2 <= p <= 3 implies is_prime(p))"
    ],
    "is_prime_power(q: Int)": [
        "(is_prime_power(q) implies q >= 2) and (2 <= q <= 5 implies is_prime_power(q))"
    ],
    "..(a: Int, b: Int)": ["size(a..b) = max(0, b - a + 1)"],
    "size(S: Any)": ["size(S) >= 0"],
    "size(C: Code)": ["size(C) >= 1"],
    "size(F: Alphabet)": ["size(F) >= 2"],
    "size(w: Word)": ["size(w) = length(w)"],
    "length(S: Any)": ["length(S) >= 0"],
    "length(L: List)": ["length(L) = size(L)"],
    "set(S: Distinct)": ["size(set(S)) = size(S)"],
    "alphabet(q: Int)": ["q >= 2 implies size(alphabet(q)) = q"],
    "alphabet_size(x: Object)": ["alphabet_size(x) = size(alphabet(x))"],
    "GF(q: Int)": ["is_prime_power(q) implies GF(q) = alphabet(q)"],
    "is_field(F: Alphabet)": ["is_field(F) iff is_prime_power(size(F))"],
    "number(x: Element)": [
        "0 <= number(x) < alphabet_size(x) and x = element(number(x), alphabet(x))"
    ],
    "element(i: Int, F: Alphabet)": [
        "0 <= i < size(F) implies number(element(i, F)) = i and alphabet(element(i, F)) = F"
    ],
    "=(x: Element, n: Int)": ["0 <= n < alphabet_size(x) implies (x = n iff number(x) = n)"],
    "+(u: Element, v: Element)": [f"{_SAME} implies alphabet(u + v) = alphabet(u)"],
    "-(u: Element, v: Element)": [f"{_SAME} implies alphabet(u - v) = alphabet(u)"],
    "*(u: Element, v: Element)": [f"{_SAME} implies alphabet(u*v) = alphabet(u)"],
    **{
        f"{name}(u: Polynomial, v: Polynomial)": [
            f"{_SAME} implies " + _OVER_U.format(f"u {name} v")
        ]
        for name in "+-*"
    },
    "neg(u: Ring)": ["alphabet(-u) = alphabet(u)"],
    "zero(F: Alphabet)": ["alphabet(zero(F)) = F and zero(F) = 0"],
    "one(F: Alphabet)": ["alphabet(one(F)) = F and one(F) = 1"],
    "inverse(u: Element)": [
        "is_field(alphabet(u)) and u != 0 implies " + _OVER_U.format("inverse(u)")
    ],
    "^(u: Ring, n: Int)": ["n >= 0 implies " + _OVER_U.format("u^n")],
    "*(n: Int, u: Element)": [_OVER_U.format("n*u")],
    "alphabet(f: Polynomial)": ["is_field(alphabet(f))"],
    "variable(F: Alphabet)": ["is_field(F) implies alphabet(variable(F)) = F"],
    "constant(u: Element)": ["is_field(alphabet(u)) implies " + _OVER_U.format("constant(u)")],
    "coefficient(u: Polynomial, i: Int)": [_OVER_U.format("coefficient(u, i)")],
    "degree(u: Polynomial)": ["u != 0 implies degree(u) >= 0"],
    "mod(u: Polynomial, v: Polynomial)": [
        f"{_SAME} and v != 0 implies " + _OVER_U.format("u mod v")
    ],
    "quotient(u: Polynomial, v: Polynomial)": [
        f"{_SAME} and v != 0 implies " + _OVER_U.format("quotient(u, v)")
    ],
    "of(u: Polynomial, v: Element)": [f"{_SAME} implies " + _OVER_U.format("of(u, v)")],
    "+(u: Word, v: Word)": [f"{_ALIKE} implies " + _LIKE_U.format("u + v")],
    "-(u: Word, v: Word)": [f"{_ALIKE} implies " + _LIKE_U.format("u - v")],
    "*(v: Element, u: Word)": [f"{_SAME} implies " + _LIKE_U.format("v*u")],
    "neg(u: Word)": [_LIKE_U.format("-u")],
    "at(w: Word, i: Int)": ["1 <= i <= length(w) implies alphabet(w[i]) = alphabet(w)"],
    "zero_word(n: Int, F: Alphabet)": [
        "n >= 0 implies length(zero_word(n, F)) = n and alphabet(zero_word(n, F)) = F"
    ],
    "word(L: Numerals, F: Alphabet)": [
        "all(0 <= L[i] < size(F) for i in 1..length(L)) implies"
        f" {_LISTED} and all(number(word(L, F)[i]) = L[i] for i in 1..length(L))"
    ],
    "word(L: Symbols, F: Alphabet)": [
        "all(alphabet(L[i]) = F for i in 1..length(L)) implies"
        f" {_LISTED} and all(word(L, F)[i] = L[i] for i in 1..length(L))"
    ],
    "dot(u: Word, v: Word)": [f"{_ALIKE} implies alphabet(dot(u, v)) = alphabet(u)"],
    "weight(w: Word)": ["0 <= weight(w) <= length(w)"],
    "distance(u: Word, v: Word)": [f"{_ALIKE} implies 0 <= distance(u, v) <= length(u)"],
    "height(G: Matrix)": ["height(G) >= 0"],
    "*(G: Matrix, u: Word)": [
        "alphabet(G) = alphabet(u) and width(G) = length(u) implies"
        " alphabet(G*u) = alphabet(u) and length(G*u) = height(G)"
    ],
    "*(u: Word, G: Matrix)": [
        "alphabet(G) = alphabet(u) and height(G) = length(u) implies"
        " alphabet(u*G) = alphabet(u) and length(u*G) = width(G)"
    ],
    "row(u: Matrix, i: Int)": [
        "1 <= i <= height(u) implies"
        " alphabet(row(u, i)) = alphabet(u) and length(row(u, i)) = width(u)"
    ],
    "column(u: Matrix, j: Int)": [
        "1 <= j <= width(u) implies"
        " alphabet(column(u, j)) = alphabet(u) and length(column(u, j)) = height(u)"
    ],
    "width(G: Matrix)": ["width(G) >= 0"],
    "is_linear(C: Code)": ["is_linear(C) implies is_field(alphabet(C))"],
    "dim(C: Code)": ["is_linear(C) implies 0 <= dim(C) <= length(C)"],
    "min_distance(C: Code)": ["size(C) > 1 implies 1 <= min_distance(C) <= length(C)"],
}

# These bring in new terms or are seldom needed, so they are used once, and only if the rest fail.
RECURRENCES = {
    "^(x: Real, n: Real)": [f"{_WHOLE} and n >= 1 implies x^n = x*x^(n - 1)"],
    "^(x: Complex, n: Int)": ["n >= 1 implies x^n = x*x^(n - 1)"],
    "binom(n: Int, k: Int)": [
        "binom(n, k) = binom(n - 1, k - 1) + binom(n - 1, k)",
        "k*binom(n, k) = (n - k + 1)*binom(n, k - 1)",
        "n >= 0 implies binom(n, k) = binom(n, n - k)",
    ],
    "factorial(n: Int)": ["n >= 1 implies factorial(n) = n*factorial(n - 1)"],
    "size(S: Any)": ["size(S) = 0 iff all(false for x in S)"],
    "size(S: Distinct)": ["size(S) <= 1 iff all(x = y for x, y in S)"],
    # A citation at one of these codes owes its alphabet, which few lemmas trouble to state.
    "dual(u: Code)": ["is_linear(u) implies is_linear(dual(u)) and " + _OVER_U.format("dual(u)")],
    "extend(u: Code)": [_OVER_U.format("extend(u)")],
    "puncture(u: Code, i: Int)": [
        "1 <= i <= length(u) implies " + _OVER_U.format("puncture(u, i)")
    ],
    "shorten(u: Code, i: Int)": [
        "1 <= i <= length(u) and any(c[i] = 0 for c in u) implies "
        + _OVER_U.format("shorten(u, i)")
    ],
}

# When `member` belongs to the collection that a term names.
MEMBERS = {
    "..(a: Int, b: Int)": ["a <= member <= b"],
    "union(S: Set, R: Set)": ["member in S or member in R"],
    "intersection(S: Set, R: Set)": ["member in S and member in R"],
    "difference(S: Set, R: Set)": ["member in S and member not in R"],
    "words(n: Int, F: Alphabet)": ["length(member) = n and alphabet(member) = F"],
    "subsets(S: Distinct)": ["all(x in set(S) for x in member)"],
    "subsets(S: Distinct, k: Int)": ["size(member) = k and all(x in set(S) for x in member)"],
    "polynomials(k: Int, F: Alphabet)": [
        "alphabet(member) = F and (member = 0 or degree(member) < k)"
    ],
    "matrices(m: Int, n: Int, F: Alphabet)": [
        "height(member) = m and width(member) = n and alphabet(member) = F"
    ],
    "linear_codes(n: Int, k: Int, F: Alphabet)": [
        "is_linear(member) and length(member) = n and dim(member) = k and alphabet(member) = F"
    ],
    "codes(n: Int, M: Int, F: Alphabet)": [
        "length(member) = n and size(member) = M and alphabet(member) = F"
    ],
}

# Closed forms, for all numbers x and y and integers a and b: a premise and an equation.
CLOSED_FORMS = {
    "count": ("a <= b + 1", "size(a..b) = b - a + 1"),
    "linear": ("a <= b + 1", "2*sum(i for i in a..b) = b*(b + 1) - a*(a - 1)"),
    "square": (
        "a <= b + 1",
        "6*sum(i^2 for i in a..b) = b*(b + 1)*(2*b + 1) - a*(a - 1)*(2*a - 1)",
    ),
    "cube": ("a <= b + 1", "4*sum(i^3 for i in a..b) = (b*(b + 1))^2 - (a*(a - 1))^2"),
    "geometric": ("0 <= a <= b + 1", "(x - 1)*sum(x^i for i in a..b) = x^(b + 1) - x^a"),
    "binomial": ("b >= 0", "sum(binom(b, i)*x^i*y^(b - i) for i in 0..b) = (x + y)^b"),
}

# Given to the solver only on request, for real numbers: a premise and a conclusion.
REMINDERS = {
    "powers": ("x = y and x >= 1 and a <= b", "x^a <= y^b and (x > 1 and a < b implies x^a < y^b)"),
    "remainder": ("is_integer(a) and is_integer(b) and b != 0", "a mod b = a - b*floor(a/b)"),
    "binom": ("is_integer(a) and is_integer(b)", "b*binom(a, b) = (a - b + 1)*binom(a, b - 1)"),
}
