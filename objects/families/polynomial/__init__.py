"""Families that polynomials define: cyclic codes, and GRS codes with their subcodes."""
