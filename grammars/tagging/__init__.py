"""Builders of the tagger, the morphology and the chunker.

The tagger is a trigram hidden Markov model (HMM). Its hidden states are categories: UPOS tags,
refined by the features that neighbours depend on, and for frequent words by the word itself. So
`de` and `dans` predict different things. A bundle holds the model as three FSTs:

- `tagger` reads categories, at the cost −ln P(category | the two before it). Each state is a
  history. Its epsilon arc backs off to a shorter history, and is taken only if no other arc fits.
- `morphology` reads a form. It writes one symbol for each analysis, which gives the category, the
  tag, the features and the way from form to lemma. The cost is −ln P(category | form).
- `guesser` does the same for any other word, from its shape and the longest ending that it knows.

`transitions` come from a treebank's trigrams. To weigh a form's readings, `evidence` gathers what
the dictionary and the `endings` say of it, `prior` turns that into probabilities, and `counted`
adds the form's own counts. `morphology` compiles the result.
"""
