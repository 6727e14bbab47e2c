"""Text that mixes languages: each sentence's language is detected, then it is converted."""
