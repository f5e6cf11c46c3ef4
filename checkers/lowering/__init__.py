"""From the typed tree to the terms of the kernel, and back."""
