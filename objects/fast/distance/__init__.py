"""Searches for light words and near words, which visit only a part of a code."""
