"""Elements, polynomials and matrices as people type them."""
