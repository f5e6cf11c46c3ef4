"""Whether balls about the codewords fill the space. Decoders settle that for a large code."""

from codelemma._core.objects.decoders.proximity import covers as covers
from codelemma._core.objects.decoders.proximity import is_perfect as is_perfect
