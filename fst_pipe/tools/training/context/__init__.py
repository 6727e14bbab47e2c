"""Counts the n-gram models that rank a word's readings by its neighbours.

The models read terms. A term is one of the commonest words, or else a word's ending. Terms that
occur in similar places share a class. The classes are learned from raw text, and capture such
things as gender, number and tense.

Two back-off FSTs read a sentence side by side. One has trigrams of classes, and does most of the
work. The other has bigrams of terms, and adds what their classes do not explain. A cost says how
much less likely than usual a word is in its place, since the lattice already has its rarity.

grammars/spelling/context.py compiles the counts, and kernel/ranking/ applies the result.
"""
