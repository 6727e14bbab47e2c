"""Builders of the word-level FSTs: the lexicon, variants, agglutinates and compounds.

A word list becomes a lexicon in these steps:

1. The language's word_lists.py imports its dictionaries, or `dictionary` takes a Hunspell one.
2. `frequencies` gives each form its cost from wordfreq, or a flat high cost if it is not listed
   there. wordfreq also counts misspellings, so it never adds a word by itself: a dictionary or a
   rule must vouch for the form.
3. `newer_words` adds names and English loans.
4. `lexicon` adds the project's own words.tsv, abbreviations.tsv and names.tsv.
5. `variants`, `agglutinates`, `compounds` and `compound_odds` compile the FSTs that go with it.
"""
