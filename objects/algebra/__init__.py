"""Numbers, finite fields, polynomials, words and matrices."""
