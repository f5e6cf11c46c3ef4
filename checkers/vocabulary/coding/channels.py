"""Terms for channels, and for the chance that decoding goes wrong."""

from __future__ import annotations

import operator

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.channels import channel, information
from codelemma._core.objects.channels.channel import Channel
from codelemma._core.objects.decoders import error_rates

term = Glossary("Channels")

_SYMBOLS_AND_CHANCE = "q >= 2 and 0 <= p <= 1"

term(
    "channel(rows: List(List(Rat))): Channel",
    "The memoryless channel whose row for each input lists the probabilities of the outputs.",
)(Channel.of_rows)
term(
    "symmetric_channel(q: Int, p: Rat): Channel",
    "Each symbol is changed with probability p, to any other alike.",
    latex=r"\operatorname{SC}_{#1}(#2)",
    domain=_SYMBOLS_AND_CHANCE,
)(channel.symmetric_channel)
term(
    "erasure_channel(q: Int, p: Rat): Channel",
    "Each symbol is replaced with probability p by the extra symbol q.",
    latex=r"\operatorname{EC}_{#1}(#2)",
    domain=_SYMBOLS_AND_CHANCE,
)(channel.erasure_channel)
term("inputs(W: Channel): Int", "The number of symbols that can be sent.", domain="true")(
    operator.attrgetter("inputs")
)
term("outputs(W: Channel): Int", "The number of symbols that can be received.", domain="true")(
    operator.attrgetter("outputs")
)
term(
    "transition(W: Channel, a, b: Int): Rat",
    "The probability that the symbol a comes out as b. Symbols count from 0.",
    latex=r"#1(#3 \mid #2)",
    domain="0 <= a < inputs(W) and 0 <= b < outputs(W)",
)(Channel.transition)
term(
    "likelihood(W: Channel, c, w: Word): Rat",
    "The probability that w is received when c is sent.",
    latex=r"P_{#1}(#3 \mid #2)",
    domain="alphabet_size(c) = inputs(W) and alphabet_size(w) = outputs(W)"
    " and length(c) = length(w)",
    definition="prod(transition(W, number(c[i]), number(w[i])) for i in 1..length(c))",
)(Channel.likelihood)

term("entropy(P: List(Rat)): Real", "The entropy of these probabilities, in bits.", latex="H(#1)")(
    information.entropy
)
term(
    "mutual_information(W: Channel, P: List(Rat)): Real",
    "The bits that an output tells of the input, when the inputs have the probabilities P.",
    latex="I(#2; #1)",
)(information.mutual_information)
term(
    "capacity(W: Channel): Real",
    "The greatest mutual information, in bits, where it has a closed form.",
    domain="true",
)(information.capacity)
term(
    "approximate_capacity(W: Channel, places: Int): Rat",
    "The capacity of any channel, to within 10^-places, for up to 12 places.",
)(information.approximate_capacity)
term(
    "bhattacharyya(W: Channel): Real",
    "The Bhattacharyya parameter of a channel with two inputs.",
    latex=r"\gamma(#1)",
    domain="inputs(W) = 2",
    definition="sum(sqrt(transition(W, 0, y)*transition(W, 1, y)) for y in 0..outputs(W) - 1)",
)(information.bhattacharyya)

term(
    "decoding_probability(f: DecodingProcess, W: Channel, c, v: Word): Rat",
    "The probability that f gives the codeword v when the codeword c is sent.",
)(error_rates.decoding_probability)
term(
    "word_error_probability(f: DecodingProcess, W: Channel, c: Word): Rat",
    "The probability that f does not give c when c is sent.",
)(error_rates.word_error_probability)
term(
    "pairwise_error_probability(W: Channel, c, v: Word): Rat",
    "The probability, when c is sent, that what is received makes v at least as likely.",
    domain="alphabet_size(c) = inputs(W) and alphabet(c) = alphabet(v) and length(c) = length(v)",
    definition="sum(likelihood(W, c, w) for w in words(length(c), outputs(W))"
    " if likelihood(W, v, w) >= likelihood(W, c, w))",
)(error_rates.pairwise_error_probability)
term(
    "word_error_polynomial(f: DecodingProcess, c: Word): ErrorPolynomial",
    "The word error probability of c on the symmetric channel, as a polynomial in p.",
)(error_rates.word_error_polynomial)
term(
    "word_error_polynomial(C: Code): ErrorPolynomial",
    "The same for nearest-neighbour decoding, averaged over the codewords.",
    domain="true",
)(error_rates.average_error_polynomial)
term("of(P: ErrorPolynomial, p: Rat): Rat", "The value at p.", domain="0 <= p <= 1")(operator.call)
term(
    "coefficients(P: ErrorPolynomial): List(Rat)",
    "The coefficients, constant first.",
    domain="true",
)(operator.attrgetter("coefficients"))
