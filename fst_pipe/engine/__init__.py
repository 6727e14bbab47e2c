"""Opens bundles, hands them to the kernel, and converts text with it."""
