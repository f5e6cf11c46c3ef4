"""The search that makes the recipes in `checkers/existence/lower/found/`."""
