"""Finding the matches of local grammars, over characters or over token tags."""
