"""A run of `fst-pipe convert`: in one process, in several, or on a cluster."""
