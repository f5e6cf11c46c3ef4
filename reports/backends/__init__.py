"""A document in each format: LaTeX, PDF, HTML, Markdown and notebook cells."""
