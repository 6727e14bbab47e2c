"""Hunspell dictionaries as automata. No step lists the forms, of which there may be billions.

`affix_file` and `word_file` read the two files. `suffixes` finds each stem's endings, and `uses`
says where a form with those affixes may stand. `forms` joins stems, endings and prefixes as the
minimal `word_graphs`, and `compounding` joins those into compounds. `automata` does it all.

`selections` serves the importers that choose among the entries, and `tagging` guesses their tags.
"""
