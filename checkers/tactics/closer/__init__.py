"""The step closer: the routine that a marker lets pass unsaid. Like every tactic, it is untrusted."""
