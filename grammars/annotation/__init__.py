"""Builders of the tagger, the morphology and the chunker.

The tagger is a hidden Markov model, whose `transitions` come from a treebank's trigrams. To weigh
a form's readings, `evidence` gathers what the dictionary and the `endings` say of it, `prior`
turns that into probabilities, and `counted` adds the form's own counts. `morphology` compiles the
result.
"""
