"""The cascade that reads words: a channel, a filter, a grammar of joints, and what it calls."""
