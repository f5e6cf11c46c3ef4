"""How many false conjectures the search refutes, and what it spends on true ones.

    python -m benchmarks.conjectures [false | true] [KIND ...]

The conjectures are model-written, each from a counterexample in the textbooks.
"""

from __future__ import annotations

import sys
import time

import codelemma

_BINARY, _LINEAR = "for C: [n,k,d]_2 code; ", "for C: [n,k,d]_q code; "
_WORDS, _ANY = "for C: (n,M,d)_2 code; ", "for C: (n,M,d)_q code; "
_PAIR = "for C, D: [n,k,d]_2 code; "
_DOUBLY_EVEN = "all(weight_count(C, i) = 0 for i in 1..n if i mod 4 != 0)"
_SAME_WEIGHTS = "weights(C) = weights(D)"

# Each conjecture, with the code that is known to refute it.
FALSE = {
    "self-dual": {
        _BINARY + "assume is_self_dual(C); claim d <= 8": "extended residue [48,24,12]",
        _BINARY + "assume C = dual(C); claim d < 14": "extended residue [80,40,16]",
        _BINARY + "assume is_self_dual(C); claim d <= 4*floor(n/24) + 4": "[22,11,6]",
        _BINARY + "assume is_self_dual(C) and d > 6; claim d mod 4 = 0": "[46,23,10]",
        _BINARY + f"assume is_self_dual(C) and {_DOUBLY_EVEN}; claim d <= 8": "[48,24,12]",
        _BINARY + "assume is_self_dual(C) and d = 8; claim n = 24": "reed_muller(2, 5)",
        _BINARY + "assume is_self_dual(C) and n = 18; claim d = 2": "[18,9,4]",
        _BINARY + "assume is_self_dual(C) and n = 26; claim d <= 4": "[26,13,6]",
        "for C: [n,k,d]_3 code; assume is_self_dual(C); claim d <= 6": "[24,12,9]",
        "for C: [n,k,d]_3 code; assume is_self_dual(C) and n < 40; claim d <= 9": "Pless [36,18]",
        "for C: [n,k,d]_3 code; claim is_self_dual(C) implies d <= 12": "[48,24,15]",
        "for C: [n,k,d]_4 code; assume is_self_dual(C); claim d <= 6": "[20,10,8]",
        "for C: [n,k,d]_4 code; assume C = conjugate(dual(C)); claim d <= 8": "[30,15,12]",
        "for C: [n,k,d]_5 code; assume is_self_dual(C); claim d <= 6": "[18,9,7] or [20,10,8]",
        "for m: Nat, C: [2*m,m,d]_2 code; assume is_self_dual(C); claim d <= 10": "[48,24,12]",
        "for C: [n,k,d]_7 code; assume is_self_dual(C); claim d <= 6": "[16,8,7]",
        _BINARY + "assume is_self_dual(C) and n = 36; claim d <= 6": "[36,18,8]",
        _BINARY + "assume is_self_dual(C) and n mod 8 = 0 and d >= 6; "
        "claim all(weight_count(C, i) = 0 for i in 1..n if i mod 4 = 2)": "the odd Golay code",
        "for C: [n,k,d]_3 code; assume is_self_dual(C) and n = 28; claim d <= 6": "[28,14,9]",
        _LINEAR + "assume is_self_dual(C) and is_mds(C); claim n <= 8": "[10,5,6] over GF(9)",
        "for C: [n,k,d]_4 code; assume C = conjugate(dual(C)) and n = 18; claim d <= 6": "[18,9,8]",
        "for C: [n,k,d]_3 code; assume is_self_dual(C); claim d <= n/4 + 2": "the Golay code",
        _BINARY + "assume is_self_dual(C) and n > 24; claim 5*d <= n + 8": "[48,24,12]",
        _BINARY + "assume 2*k = n and n >= 32; claim d <= 10": "[48,24,12]",
    },
    "mds": {
        _LINEAR + "assume is_mds(C) and 2 <= k <= n - 2 and q != 4; claim n <= q + 1": "[10,3,8]",
        _LINEAR + "assume d = n - k + 1 and k = 3 and q > 8; claim n <= q + 1": "[18,3,16]",
        _LINEAR + "assume is_mds(C) and 3 < k < n - 1 and q > 16; claim n < q + 2": "[34,31,4]",
        _LINEAR + "assume is_mds(C) and 4 <= k <= n - 4 and q >= 11; claim n <= q": "[12,4,9]",
        _LINEAR + "assume k = 4 and q >= 4 and n > q^2; claim d < q^2 - q": "ovoid [17,4,12]",
        "for C: [n,3,d]_q code; assume q >= 8 and d >= n - 2 and "
        "all(weight_count(C, i) = 0 for i in 1..n if i mod 2 = 1); claim n <= q": "[10,3,8]",
        _LINEAR + "assume d = 4 and n - k = 3 and q > 4; "
        "claim n <= q + 1": "the dual of a hyperoval",
        _LINEAR + "assume is_mds(C) and k = 3 and q >= 32; claim n <= q + 1": "[34,3,32]",
        _LINEAR + "assume is_mds(C) and n = q + 2 and 2 <= k <= q; "
        "claim is_self_dual(C) or q <= 8": "[18,3,16]",
    },
    "alphabets": {
        _ANY + "assume is_mds(C) and n = 4 and d = 3; claim is_prime_power(q)": "q = 12",
        _ANY + "assume n = 4 and d = 3 and q mod 4 = 2; claim M < q^2": "q = 10",
        _ANY + "assume n = 5 and d = 4 and M = q^2; claim is_prime_power(q)": "q = 12 or 20",
        "for C: (4,M,3)_14 code; claim M < 196": "orthogonal squares of order 14",
        "for C: (n,M,d)_15 code; assume is_mds(C) and M > 15; claim d <= 2": "3 times 5",
        "for C: (n,M,d)_12 code; assume M = 144 and d = n - 1; claim n <= 4": "three squares",
        "for C: (n,M,d)_6 code; assume n = 5 and d = 3; claim M <= 64": "4 times 18 words",
        "for C: (n,M,d)_6 code; assume n = 4 and d = 3; claim M <= 32": "(4,34,3)",
        _ANY + "assume is_mds(C) and M = q^3 and d = 3; claim is_prime_power(q)": "4 times 5",
        _ANY + "assume is_mds(C) and d >= 5 and M > q; claim is_prime_power(q)": "5 times 7",
        "for C: (n,M,d)_10 code; assume d = 3 and n = 4; claim M <= 90": "squares of order 10",
        _ANY + "assume n = 4 and d = 3 and M = q^2 and q mod 2 = 0; claim q mod 4 = 0": "q = 10",
        _ANY + "assume not is_prime_power(q) and M = q^2 and q > 12; claim d <= 3": "q = 20",
    },
    "nonlinear": {
        _WORDS + "assume is_perfect(C) and d = 3 and zero_word(n, 2) in C; claim is_linear(C)": (
            "Vasil'ev's code"
        ),
        _WORDS + "assume n = 16 and d = 4 and M = 2048 and zero_word(n, 2) in C; "
        "claim is_linear(C)": "Vasil'ev's code, extended",
        _ANY + "assume q > 2 and M > q and d = 3 and is_perfect(C) and zero_word(n, q) in C; "
        "claim is_linear(C)": "a relabelled Hamming code",
        _WORDS + "assume n = 10 and d >= 3; claim M <= 64": "(10,72,3)",
        _WORDS + "assume n = 10 and d >= 4; claim M <= 38": "Best's code",
        _WORDS + "assume n = 8 and d >= 3; claim M <= 16": "(8,20,3)",
        _WORDS + "assume n = 13 and d >= 5; claim M <= 32": "(13,64,5)",
        _WORDS + "assume n = 16 and d >= 3; claim M <= 2^11": "Sloane and Whitehead",
        _WORDS + "assume n = 20 and d >= 4; claim M <= 2^14": "Sloane and Whitehead",
        _WORDS + "assume n = 2*d and M = 2*n; claim any(n = 2^i for i in 0..n)": "(12,24,6)",
        _WORDS + "assume n = 27 and d >= 14; claim M <= 16": "(27,28,14)",
        _WORDS + "assume n = 17 and d >= 8; claim M <= 32": "conference (17,36,8)",
        _WORDS + "assume n = 64 and d >= 28; claim M <= 2^11": "Kerdock's code",
        _WORDS + "assume n = 21 and d >= 12; claim M <= 7": "Levenshtein (21,8,12)",
        "for C: (6,M,d)_3 code; assume d >= 4; claim M <= 9": "(6,18,4)",
        "for C: (6,M,d)_3 code; assume d >= 3; claim M <= 27": "(6,37,3)",
        _WORDS + "assume n = 12 and d >= 5; claim M <= 24": "Nadler's (12,32,5)",
        _WORDS + "assume n = 11 and d >= 4; claim any(M <= 2^k and "
        "exists_linear_code(2, n, k, 4) for k in 1..n)": "(11,72,4)",
        _WORDS + "assume n = 20 and d >= 6; claim M <= 2048": "(20,2560,6)",
        _WORDS + "assume d = 5 and n = 15; "
        "claim M <= 128": "Nordstrom and Robinson's code, punctured",
        _WORDS + "assume n = 9 and d >= 3; claim M <= 38": "(9,40,3)",
        "for C: (n,M,d)_3 code; assume is_perfect(C) and n = 13 and d = 3 and "
        "zero_word(n, 3) in C; claim is_linear(C)": "a switched Hamming code",
    },
    "pairs": {
        "for C, D: [n,k]_2 code; assume is_self_dual(C) and is_self_dual(D) and "
        f"{_SAME_WEIGHTS}; claim permutation_equivalent(C, D)": "e8 + e8 and d16",
        _PAIR + f"assume {_SAME_WEIGHTS} and d >= 3; "
        "claim covering_radius(C) = covering_radius(D)": "short codes",
        _PAIR + f"assume {_SAME_WEIGHTS} and d >= 4; claim equivalent(C, D)": "short codes",
        _PAIR + f"assume {_SAME_WEIGHTS} and d >= 3; "
        "claim dim(intersection(C, dual(C))) = dim(intersection(D, dual(D)))": "short codes",
        _PAIR + "assume is_self_dual(C) and is_self_dual(D) and d >= 8; "
        "claim permutation_equivalent(C, D)": "two [32,16,8] codes",
        _PAIR + "assume d >= 6; claim min_distance(dual(C)) = min_distance(dual(D))": "any",
        f"for C, D: [n,k,d]_3 code; assume {_SAME_WEIGHTS} and d >= 3; "
        "claim monomially_equivalent(C, D)": "short codes",
        "for C, D: (n,M,3)_2 code; assume is_perfect(C) and is_perfect(D); "
        "claim equivalent(C, D)": "Hamming and Vasil'ev",
        "for C, D: [n,k,d]_q code; assume is_mds(C) and is_mds(D) and k >= 3 and d >= 4; "
        "claim monomially_equivalent(C, D)": "two [6,3,4] codes over GF(7)",
        "for C, D: [n,k]_2 code; assume weights(C) = weights(D) and is_self_dual(C) and n >= 10; "
        "claim is_self_dual(D)": "a formally self-dual code",
        "for C, D: [n,k]_3 code; assume is_self_dual(C) and is_self_dual(D) and "
        "weights(C) = weights(D); "
        "claim monomially_equivalent(C, D)": "Pless's code and the residue code of length 24",
        _PAIR + "assume is_cyclic(C) and is_cyclic(D) and weights(C) = weights(D); "
        "claim permutation_equivalent(C, D)": "two [31,16,7] or [31,10,12] codes",
        "for C, D: (n,M,d)_2 code; assume weights(C) = weights(D) and is_linear(C) and "
        "d >= 3 and M >= 64; claim is_linear(D)": "Hamming and Vasil'ev",
        _PAIR + "assume is_self_dual(C) and is_self_dual(D) and weights(C) = weights(D); "
        "claim covering_radius(C) = covering_radius(D) and equivalent(C, D)": "e8 + e8 and d16",
        "for C, D: [n,k]_4 code; assume weights(C) = weights(D) and k >= 3 and "
        "min_distance(dual(C)) >= 3; claim monomially_equivalent(C, D)": "short codes",
    },
    "columns": {
        _BINARY + "assume k >= 2; claim d <= n/2 + 1": "[9,2,6]",
        _BINARY + "assume k >= 3; claim d <= n/2 + 3": "[49,3,28]",
        _BINARY + "assume k >= 4; claim 2*d <= n + 9": "[150,4,80]",
        "for C: [n,k,d]_3 code; assume k >= 3; claim 3*d <= 2*n + 2": "[39,3,27]",
        _BINARY + "assume k >= 3 and all(weight(c) in {0, d} for c in C) and "
        "min_distance(dual(C)) > 1; claim n = 2^k - 1": "[14,3,8]",
        _BINARY + "assume d >= 7 and 2*k >= n; claim covering_radius(C) <= 7": "a direct sum",
        "for C: [n,k,d]_4 code; assume k >= 3; claim 4*d <= 3*n + 2": "[63,3,48]",
        _BINARY + "assume k >= 5 and n = sum(ceil(d/2^i) for i in 0..k - 1); "
        "claim d <= 2^(k - 1)": "[62,5,32]",
        "for C: [n,k,d]_3 code; assume is_self_dual(C) and d = 6; claim n <= 20": "two Golay codes",
        _BINARY + "assume is_self_dual(C) and d = 4; "
        "claim covering_radius(C) <= 7": "four copies of e8",
        "for C: [n,k,d]_3 code; assume k = 2; claim d <= 2*n/3 + 1": "the tetracode four times",
        _LINEAR + "assume k >= 2 and q >= 5; "
        "claim d <= n - n/q + 1": "a simplex code over GF(5), 6 times",
        _BINARY + "assume is_self_dual(C) and d >= 8; "
        "claim n <= 48 or d >= 10": "three Golay codes",
        _BINARY + "assume k >= 4 and size({weight(c) for c in C}) = 2; claim d <= 16": "[45,4,24]",
        _BINARY + "assume k = 3; claim 7*d <= 4*n - 1 or n <= 20": "[21,3,12]",
        _LINEAR + "assume k >= 2 and d >= 10 and q > 2; claim n >= d + 5": "[14,2,10] over GF(3)",
        _BINARY + "assume is_self_dual(C) and n >= 40 and n mod 8 = 0 and "
        "all(weight_count(C, i) = 0 for i in 1..n if i mod 4 != 0); "
        "claim d >= 8": "five copies of e8",
    },
    "best": {
        "for C: [18,9,d]_2 code; claim d <= 5": "[18,9,6]",
        "for C: [n,k,d]_2 code; assume n = 28 and k = 14; claim d <= 7": "[28,14,8]",
        "for C: [n,k,d]_2 code; assume n <= 32 and d >= 12; claim k <= 10": "[32,11,12]",
        "for C: [n,k,d]_2 code; assume n = 63 and d >= 11; claim k < 36": "[63,36,11]",
        "for C: [n,k,d]_3 code; assume n = 14 and k = 7; claim d <= 5": "[14,7,6]",
        "for C: [n,k,d]_4 code; assume n = 12 and d >= 6; claim k < 6": "[12,6,6]",
        "for C: [n,k,d]_5 code; assume n = 12 and k = 6; claim d <= 5": "[12,6,6]",
        _BINARY + "assume is_cyclic(C) and n = 21 and k >= 12; claim d <= 4": "[21,12,5]",
        _BINARY + "assume n <= 36 and k >= 8; claim d <= 15": "[36,8,16]",
        "for C: [n,k,d]_3 code; assume n <= 20 and k >= 10; claim d <= 5": "[20,10,6]",
        _BINARY + "assume n = 23 and d >= 5; claim k <= 13": "Wagner's [23,14,5]",
        _BINARY + "assume n = 17 and k = 9; claim d <= 4": "[17,9,5]",
        "for C: [n,k,d]_4 code; assume n = 17 and d >= 4; claim k <= 12": "[17,13,4]",
        _BINARY + "assume n - k <= 8 and d >= 5; claim n <= 16": "[17,9,5]",
    },
    "local": {
        "for C: [13,6]_2 code; claim weight_count(C, 6) <= 34": "many words of one weight",
        "for C: [14,6]_2 code; claim covering_radius(C) >= 4": "a covering code of radius 3",
        "for C: (7,M,d)_2 code; assume d >= 2; claim weight_count(C, 3) <= 33": "all triples",
        "for C: (9,M,d)_2 code; assume d >= 4 and all(weight(c) = 3 for c in C); "
        "claim M <= 11": "the affine plane of order 3",
        "for C: (n,M)_2 code; assume n = 6 and covering_radius(C) <= 1; "
        "claim M >= 14": "a covering with 12 words",
        _BINARY + "assume n - k = 5 and covering_radius(C) = 2; "
        "claim n >= 10": "a [9,4] code of radius 2",
        "for C: [n,k]_2 code; assume n - k = 6 and covering_radius(C) <= 2; "
        "claim n >= 14": "a [13,7] code of radius 2",
        _WORDS + "assume n = 8 and d = 4; claim weight_count(C, 3) <= 7": "eight triples",
        "for C: (n,M)_3 code; assume n = 5 and covering_radius(C) <= 1; "
        "claim M > 27": "football pools",
        _BINARY + "assume n = sum(ceil(d/2^i) for i in 0..k - 1) and k >= 4 and d >= 9; "
        "claim d mod 2 = 0": "a punctured Griesmer code",
        _WORDS + "assume 2*d > n and M = 2*floor(d/(2*d - n)) and M >= 6; claim n <= 2*d - 1 and "
        "M mod 4 = 0": "(10,6,6)",
        "for C: (n,M)_2 code; assume n = 7 and covering_radius(C) <= 2; "
        "claim M >= 8": "seven words",
    },
}

TRUE = {
    "bounds": (
        _LINEAR + "claim d <= n - k + 1",
        _LINEAR + "claim n >= sum(ceil(d/q^i) for i in 0..k - 1)",
        _ANY + "claim M*ball(q, n, floor((d - 1)/2)) <= q^n",
        _WORDS + "assume 2*d > n; claim M <= 2*d/(2*d - n)",
        "for C: [n,k]_q code; claim covering_radius(C) <= n - k",
        _WORDS + "assume n = 10 and d >= 4; claim M <= 40",
        "for C: (4,M,d)_6 code; assume d >= 3; claim M <= 34",
        "for C: (6,M)_2 code; assume covering_radius(C) <= 1; claim M >= 12",
    ),
    "structure": (
        _BINARY + "assume is_self_dual(C); claim d <= 4*floor(n/24) + 6",
        "for C: [n,k,d]_3 code; assume is_self_dual(C); claim d mod 3 = 0",
        _LINEAR + "assume is_mds(C) and k < n; claim is_mds(dual(C))",
        _WORDS + "assume is_perfect(C); claim d mod 2 = 1",
        "for C: [n,k]_q code; claim sum(weight_count(C, i) for i in 0..n) = q^k",
        "for C: [n,k]_2 code; claim 2*sum(1 for c in C if weight(c) mod 2 = 0) >= 2^k",
        _LINEAR + "for i in 1..n; assume d >= 2; claim min_distance(puncture(C, i)) >= d - 1",
        f"for C, D: [n,k]_2 code; assume {_SAME_WEIGHTS}; "
        "claim weights(dual(C)) = weights(dual(D))",
        f"for C, D: [n,k]_q code; assume monomially_equivalent(C, D); claim {_SAME_WEIGHTS}",
    ),
}


def main(arguments: list[str]) -> int:
    """Prints a line for each conjecture. Fails if a true one is refuted."""
    is_sound = True
    for truth, kinds in ("false", FALSE), ("true", TRUE):
        wanted = kinds.keys() & arguments if truth not in arguments and arguments else kinds
        texts = [text for kind in kinds if kind in wanted for text in kinds[kind]]
        refuted, first = 0, time.process_time()
        for text in texts:
            start = time.process_time()
            result = codelemma.claim(text)
            found = result.counterexample
            refuted += found is not None
            outcome = found.paste[:150] if found else f"{result.instances:,} instances"
            seconds = time.process_time() - start
            print(f"{result.verdict:9} {seconds:4.1f} s  {text}\n{'':18}{outcome}", flush=True)
        seconds = time.process_time() - first
        print(f"Refuted {refuted} of {len(texts)} {truth} ones, in {seconds:.0f} s of CPU.")
        is_sound &= truth == "false" or not refuted
    return int(not is_sound)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
