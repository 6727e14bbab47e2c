"""The local page of `fst-pipe view`."""
