"""Terms for correcting errors: what a code can do, general decoders, and Tanner graphs."""

from __future__ import annotations

import operator
from functools import partial

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.codes import capability
from codelemma._core.objects.codes.tanner import TannerGraph
from codelemma._core.objects.decoders import hamming, nearest, processes, walsh
from codelemma._core.objects.families.nonlinear import hadamard

term = Glossary("Decoding")

_SPACE = "words(length(C), alphabet(C))"
_RECEIVABLE = "alphabet(w) = alphabet(C) and length(w) = length(C)"
_RECEIVED = (
    "alphabet_size(C) = inputs(W) and alphabet_size(w) = outputs(W) and length(w) = length(C)"
)

term(
    "detects(C: Code, t: Int): Bool",
    "Different codewords are more than t apart. So C is t-error-detecting.",
    latex=r"#1 \text{ detects } #2 \text{ errors}",
    domain="true",
    definition="all(distance(u, v) > t for u, v in C if u != v)",
)(capability.detects)
term(
    "corrects(C: Code, t: Int): Bool",
    "No word is within t of two different codewords. So C is t-error-correcting.",
    latex=r"#1 \text{ corrects } #2 \text{ errors}",
    domain="true",
    definition="all(distance(u, w) > t or distance(v, w) > t"
    f" for u, v in C if u != v for w in {_SPACE})",
)(capability.corrects)

term(
    "succeeds(D: Decoding): Bool",
    "The decoder gave a codeword.",
    latex=r"#1 \text{ succeeds}",
    domain="true",
)(operator.attrgetter("succeeded"))
term("decoded(D: Decoding): Word", "The codeword that the decoder gave.", domain="succeeds(D)")(
    operator.attrgetter("decoded")
)
term("error_found(D: Decoding): Word", "The received word minus the decoded one.")(
    operator.attrgetter("error")
)

term(
    "nearest_codewords(C: Code, w: Word): Set(Word)",
    "The codewords at least distance from w.",
    domain=_RECEIVABLE,
    definition="{c for c in C if all(distance(c, w) <= distance(v, w) for v in C)}",
)(nearest.nearest_codewords)
term(
    "most_likely_codewords(C: Code, W: Channel, w: Word): Set(Word)",
    "The codewords from which w is most likely to be received.",
    domain=_RECEIVED,
    definition="{c for c in C if all(likelihood(W, c, w) >= likelihood(W, v, w) for v in C)}",
)(nearest.most_likely_codewords)

for _suffix, _complete, _tie in (
    ("", True, "A tie goes to the first codeword."),
    ("_incomplete", False, "A tie is a failure."),
):
    term(
        f"decode_nearest{_suffix}(C: Code, w: Word): Decoding",
        f"Nearest-neighbour decoding, with its steps. {_tie}",
        domain=_RECEIVABLE,
    )(partial(nearest.decode_nearest, complete=_complete))
    term(
        f"decode_most_likely{_suffix}(C: Code, W: Channel, w: Word): Decoding",
        f"Maximum-likelihood decoding, with its steps. {_tie}",
        domain=_RECEIVED,
    )(partial(nearest.decode_most_likely, complete=_complete))
    term(
        f"nearest_process{_suffix}(C: Code): DecodingProcess",
        f"Nearest-neighbour decoding of every word. {_tie}",
        domain="true",
    )(partial(processes.nearest_process, complete=_complete))
    term(
        f"most_likely_process{_suffix}(C: Code, W: Channel): DecodingProcess",
        f"Maximum-likelihood decoding of every word. {_tie}",
        domain="alphabet_size(C) = inputs(W)",
    )(partial(processes.most_likely_process, complete=_complete))

term(
    "decoding_process(C: Code, images: List(Word)): DecodingProcess",
    "The function from words to codewords with these values, in lexicographic order of the words.",
)(processes.DecodingProcess.of_images)
term("of(f: DecodingProcess, w: Word): Word", "The codeword that f decodes w to.")(operator.call)
term(
    "decoding_processes(C: Code): List(DecodingProcess)",
    "Every function from words to codewords.",
    domain="true",
)(processes.decoding_processes)
term(
    "nearest_processes(C: Code): List(DecodingProcess)",
    "Every function that takes each word to a nearest codeword.",
    domain="true",
)(processes.nearest_processes)

term(
    "decode_hamming(H: Matrix, w: Word): Decoding",
    "Correct one error by matching the syndrome with a multiple of a column of H.",
    domain="is_field(alphabet(H)) and alphabet(w) = alphabet(H) and length(w) = width(H)",
)(hamming.decode_hamming)
term(
    "walsh_transform(L: List(Int)): List(Int)",
    "The Walsh-Hadamard transform of 2^k numbers, by the fast method.",
)(walsh.walsh_transform)
term(
    "walsh_stages(L: List(Int)): List(List(Int))",
    "L, then the list after each stage of the fast transform.",
)(walsh.walsh_stages)
term(
    "decode_hadamard(w: Word): Decoding",
    "The nearest word of the Hadamard code, by the fast transform. A tie is a failure.",
)(walsh.decode_hadamard)
term(
    "decode_first_order(w: Word): Decoding",
    "The nearest word of reed_muller(1, m), by the fast transform. A tie is a failure.",
)(walsh.decode_first_order)

term.topic = "Families"

term(
    "hadamard(k: Int): Code",
    "The values of the linear forms on GF(2)^k at the 2^k - 1 points other than zero.",
    latex=r"\operatorname{Had}(#1)",
    domain="k >= 1",
)(hadamard.hadamard)
term(
    "first_order_reed_muller(m: Nat, q: PrimePower): Code",
    "The values on GF(q)^m of the polynomials of degree at most 1.",
    latex=r"\mathcal{R}_{#2}(1, #1)",
    domain="true",
)(hadamard.first_order_reed_muller)

term.topic = "Tanner graphs"

term(
    "tanner_graph(H: Matrix): TannerGraph",
    "Check node i is joined to variable node j where H[i, j] is not zero.",
    domain="true",
)(TannerGraph.of_matrix)
term(
    "variables_of(graph: TannerGraph, i: Int): Set(Int)", "The variable nodes next to check node i."
)(TannerGraph.variables_of)
term("checks_of(graph: TannerGraph, j: Int): Set(Int)", "The check nodes next to variable node j.")(
    TannerGraph.checks_of
)
term("has_four_cycle(graph: TannerGraph): Bool", "Some cycle has length 4.", domain="true")(
    operator.attrgetter("has_four_cycle")
)
term("girth(graph: TannerGraph): Int", "The length of a shortest cycle, if there is a cycle.")(
    operator.attrgetter("girth")
)
