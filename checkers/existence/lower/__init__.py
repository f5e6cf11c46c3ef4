"""Codes that do exist: recipes, and the distances that they reach."""
