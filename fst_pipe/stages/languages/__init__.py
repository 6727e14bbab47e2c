"""Text that mixes languages: each sentence is diagnosed, then converted in its own."""
