"""What setting and grading write: handouts, solutions, marks and summaries."""
