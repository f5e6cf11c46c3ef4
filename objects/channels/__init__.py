"""Channels, and the information that they carry."""
