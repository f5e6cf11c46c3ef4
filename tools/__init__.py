"""Programs that make stored data and pages. They are not installed."""
