"""The commands on statements and codes."""
