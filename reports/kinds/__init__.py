"""The kinds of report, and the parts that they are made of."""
