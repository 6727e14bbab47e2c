"""The public import path of the spaCy tokenizer. The code is in `fst_pipe.tools`."""

from fst_pipe.tools.spacy_tokenizer import Tokenizer, create_tokenizer

__all__ = ["Tokenizer", "create_tokenizer"]
