"""Users' own bundles: a compiled bundle plus their files. Nothing here reads lexicon/."""
