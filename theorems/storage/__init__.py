"""Proofs and outcomes that are kept between runs: the library's store, and a user's."""
