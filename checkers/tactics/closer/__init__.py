"""The step closer: the routine that a marker lets pass unsaid. Nothing here is trusted."""
