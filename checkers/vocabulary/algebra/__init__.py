"""The terms for numbers, collections, fields, polynomials and vectors."""
