"""Class lists, hand-ins and gradebooks, as learning platforms keep them."""
