"""Matrices as other programs print and store them."""
