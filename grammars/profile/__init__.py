"""A language's profile, by which its sentences are recognised in mixed text."""
