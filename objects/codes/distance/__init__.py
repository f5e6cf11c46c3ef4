"""The minimum distance of a large linear code: a search, and what its structure shows."""
