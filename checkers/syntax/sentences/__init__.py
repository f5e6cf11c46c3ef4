"""Proofs in sentences. This reads what each one says; elaboration turns them into steps."""
