"""spaCy: its rules for any language, and its small French model."""

import re
from functools import cache
from typing import Any

from fst_pipe.reading.treebank import Token, TreebankWord
from fst_pipe.tools.evaluation.treebanks import Analysis

FRENCH_MODEL = "fr_core_news_sm"

_PARAGRAPH = re.compile(r"[^\n]+")


@cache
def rules(lang: str) -> Any:
    """The blank tokenizer, and the sentencizer."""
    import spacy

    nlp = spacy.blank(lang)
    nlp.add_pipe("sentencizer")
    return nlp


@cache
def french_model() -> Any:
    """Its parser cuts the sentences."""
    import spacy

    return spacy.load(FRENCH_MODEL, exclude=["ner"])


def analysis(nlp: Any, text: str) -> Analysis:
    """Paragraphs are given one by one, since spaCy ends no sentence at a blank line."""
    found = Analysis([], [])
    for paragraph in _PARAGRAPH.finditer(text):
        for sentence in nlp(paragraph[0]).sents:
            tokens = [_token(each, paragraph.start()) for each in sentence if not each.is_space]
            found.tokens.extend(tokens)
            if tokens:
                found.sentences.append((tokens[0].start, tokens[-1].end))
    return found


def _token(token: Any, offset: int) -> Token:
    word = TreebankWord(0, token.text, token.lemma_, token.pos_, {}, None, "")
    return Token(token.text, offset + token.idx, offset + token.idx + len(token), [word])
