"""From syntax trees to typed terms, which every later stage reads."""
