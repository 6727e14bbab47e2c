"""The import path that docs/spacy.md promises. The code is in tools/."""

from fst_pipe.tools.spacy_tokenizer import Tokenizer, create_tokenizer

__all__ = ["Tokenizer", "create_tokenizer"]
