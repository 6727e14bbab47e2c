"""A language's profile, by which its sentences are identified in mixed text."""
