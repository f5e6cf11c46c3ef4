"""Arguments that a code cannot exist."""
