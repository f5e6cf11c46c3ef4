"""The sorts, and one table of terms, which the modules of `algebra` and `coding` fill."""
