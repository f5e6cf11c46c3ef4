"""The steps of a proof. They are not trusted: they decide what to ask of the kernel."""
