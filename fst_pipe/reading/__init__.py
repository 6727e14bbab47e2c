"""From bytes to passages of clean text."""
