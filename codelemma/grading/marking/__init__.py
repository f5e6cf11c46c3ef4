"""What each answer earns."""
