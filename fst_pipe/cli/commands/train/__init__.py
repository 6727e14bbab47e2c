"""Train on your own data: spelling costs, the ranker, context, a tagger, or where to cut text."""
