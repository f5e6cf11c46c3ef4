"""From a search and a proof to a result."""
