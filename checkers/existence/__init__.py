"""Is there a code with these parameters? Answers, with certificates that can be checked again.

`recipe_choice` and `arguments` search, and need not be trusted: `verification` checks a saved
answer without them.
"""
