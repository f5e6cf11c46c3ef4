"""The commands that set and grade assignments."""
