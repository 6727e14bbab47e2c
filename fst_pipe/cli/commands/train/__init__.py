"""Train on your own data: spelling costs, context, a tagger, or where to cut text."""
