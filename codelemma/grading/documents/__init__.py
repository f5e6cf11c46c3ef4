"""The text of a file in any format that students hand in. Conversion never changes a value."""
