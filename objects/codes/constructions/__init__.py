"""Codes made from other codes, or by a search."""
