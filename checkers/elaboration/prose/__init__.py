"""From sentences to keyword steps. Nothing here is trusted: the steps are checked as any are."""
