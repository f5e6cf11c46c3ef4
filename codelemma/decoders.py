"""The decoders. Each returns a `Decoding`, which has its steps."""

from codelemma._core.objects.codes.cosets import slepian_array, syndrome_table
from codelemma._core.objects.decoders.bch import decode_bch
from codelemma._core.objects.decoders.coset import decode_slepian, decode_syndrome
from codelemma._core.objects.decoders.grs import decode_expanded, decode_grs
from codelemma._core.objects.decoders.hamming import decode_hamming
from codelemma._core.objects.decoders.nearest import decode_most_likely, decode_nearest
from codelemma._core.objects.decoders.result import Decoding
from codelemma._core.objects.decoders.two_error_bch import decode_two_errors
from codelemma._core.objects.decoders.walsh import decode_first_order, decode_hadamard

__all__ = [
    "Decoding",
    "decode_bch",
    "decode_expanded",
    "decode_first_order",
    "decode_grs",
    "decode_hadamard",
    "decode_hamming",
    "decode_most_likely",
    "decode_nearest",
    "decode_slepian",
    "decode_syndrome",
    "decode_two_errors",
    "slepian_array",
    "syndrome_table",
]
