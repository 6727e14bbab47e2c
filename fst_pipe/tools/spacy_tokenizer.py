"""Stored pickles of the spaCy tokenizer look for its class under this module's name."""

from fst_pipe.corpus.spacy_tokenizer import Tokenizer

__all__ = ["Tokenizer"]
