"""A sheet of questions, and each student's variant of it."""
