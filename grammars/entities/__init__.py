"""Local grammars over characters: one builder a family, fed by each language's data."""
