"""Codes that are built to break a statement, where small and random ones do not."""
