"""Study a corpus: its tokens, vocabulary, concordances and collocations."""
