"""Families that need not be linear."""
