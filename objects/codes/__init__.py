"""Codes, and what can be measured of one."""
