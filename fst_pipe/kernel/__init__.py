"""The C++ that runs FSTs. It holds no language, no grammar's name and no cost.

_native.pyi describes what Python sees. Each folder is one part, and each header says what it is
for. In the order in which a text meets them, these are the headers to start from:

    engine/converter.h      calls the stages in order
    languages/runs.h        tells each sentence's language
    scanning/matcher.h      finds the matches of local grammars
    tokens/tokenizer.h      cuts tokens
    tokens/segmenter.h      cuts sentences
    search/search.h         finds a token's readings, with corrections
    ranking/ranker.h        prices each correction
    words/word_reader.h     makes a small lattice of them, for splicing
    lattice/lattice.h       the result; its folder prunes and writes it
    expansion/expand.h      adds agglutinates, compounds and entities to a lattice
    ranking/rank.h          ranks its paths by context, or by a user's model
    tagging/tagger.h        tags them

fst/ reads FSTs, base/ has texts and tables, and only bindings/ knows Python.
"""

from importlib.util import find_spec

if not find_spec("fst_pipe.kernel._native"):
    raise ModuleNotFoundError("fst-pipe's kernel is not built. Run `make` in the checkout.")

from fst_pipe.kernel._native import *  # noqa: F403
