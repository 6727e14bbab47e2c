"""From tokens to sentences, by grammars over the tokens' tags."""
