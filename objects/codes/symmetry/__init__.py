"""The maps that keep distance, and the codes that they make equivalent."""
