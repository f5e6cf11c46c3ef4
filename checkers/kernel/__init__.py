"""The trusted part of the proof checker. Nothing outside it can make a `Context` or a `Law`."""
