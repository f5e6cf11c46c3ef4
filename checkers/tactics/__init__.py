"""The steps of a proof. They decide what to ask of the kernel."""
