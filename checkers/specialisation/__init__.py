"""A statement on given values, as `--on` and `--at` ask."""
