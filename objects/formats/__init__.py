"""Text as people save it, and the elements, words, polynomials and matrices written in it."""
