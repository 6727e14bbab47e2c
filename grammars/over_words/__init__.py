"""A user's grammars over words, which read the lattice and write named fields.

Such a grammar is a transducer over characters all the same. For each arc, the kernel offers it the
arc's spelling, and descriptions of the arc as an entity, a lemma or a tag. So a grammar does not
depend on where tokens are cut, nor on any alphabet.
"""
