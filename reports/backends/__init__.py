"""A document in each format: LaTeX, PDF, HTML, Markdown, notebook cells and plain text."""
