"""Reports: the work that comes before the printing."""
