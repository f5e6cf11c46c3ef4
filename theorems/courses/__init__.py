"""A user's own files: lecture notes with all that they input, and the imports that join them."""
