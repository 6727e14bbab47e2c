"""phonenumbers for telephone numbers, and spaCy's tokenizer for URLs and e-mail addresses."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import NamedTuple

from benchmarks.quality.peers import spacy_pipelines

# A text's entities: each one's special word and offsets.
Find = Callable[[str], list[tuple[str, int, int]]]


class Peer(NamedTuple):
    """`finder` sets it up for a language."""

    name: str
    module: str
    finder: Callable[[str], Find]


def _telephones(lang: str) -> Find:
    """Any number of a possible length: test data is full of numbers that no one has."""
    library = import_module("phonenumbers")
    region = "US" if lang == "en" else lang.upper()
    matches = partial(library.PhoneNumberMatcher, region=region, leniency=library.Leniency.POSSIBLE)
    return lambda text: [("_PHONE", match.start, match.end) for match in matches(text)]


def _tokens(form: str, attribute: str, lang: str) -> Find:
    nlp = spacy_pipelines.rules(lang)
    return lambda text: [(form, t.idx, t.idx + len(t)) for t in nlp(text) if getattr(t, attribute)]


PEERS = {
    "_PHONE": Peer("phonenumbers", "phonenumbers", _telephones),
    "_URL": Peer("spaCy", "spacy", partial(_tokens, "_URL", "like_url")),
    "_EMAIL": Peer("spaCy", "spacy", partial(_tokens, "_EMAIL", "like_email")),
}
