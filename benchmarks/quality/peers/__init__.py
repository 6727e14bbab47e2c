"""How each peer is set up. A module imports its peer only when that is run."""
