"""Channels, their capacity, and the chance that a word is decoded wrongly."""

from codelemma._core.objects.channels.channel import Channel, erasure_channel, symmetric_channel
from codelemma._core.objects.channels.information import (
    bhattacharyya,
    capacity,
    entropy,
    mutual_information,
)
from codelemma._core.objects.decoders.error_rates import (
    average_error_polynomial,
    pairwise_error_probability,
    word_error_polynomial,
    word_error_probability,
)
from codelemma._core.objects.decoders.processes import most_likely_process, nearest_process

__all__ = [
    "Channel",
    "average_error_polynomial",
    "bhattacharyya",
    "capacity",
    "entropy",
    "erasure_channel",
    "most_likely_process",
    "mutual_information",
    "nearest_process",
    "pairwise_error_probability",
    "symmetric_channel",
    "word_error_polynomial",
    "word_error_probability",
]
