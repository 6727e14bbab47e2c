"""How text is cut into tokens and sentences, and the grammars that read tokens."""
