"""The terms for codes, channels and decoding."""
