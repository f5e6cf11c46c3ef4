"""The values that each variable may take, and the walk through them."""
