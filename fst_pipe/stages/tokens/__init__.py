"""From a passage to its tokens and entities."""
