"""A tagger's model file: the counts of a treebank, and none of its sentences.

Tabs part the fields of a line. The first names the record:

    fst-pipe tagger   the format's version, 1
    credit            who made the treebanks
    category          its number, from 1; tag; features, or `_`; the word, if it is for one word
    features          a number; a set of features
    w                 form; count; category; features' number; lemma, if it differs.
                      `‿` marks a part of a multiword token.
    t                 three categories, with 0 for a sentence's edge; count
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.files import written_aside
from fst_pipe.reading.tables import Row, read_table

FORMAT = "fst-pipe tagger"
FORMAT_VERSION = 1
# In a trigram, the start or the end of a sentence.
BOUNDARY = 0

UPOS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)

# The prefix of the key of an agglutinate's part, which has tags of its own: the `les` of `des` is
# never a pronoun. Alone, it is the guesser's key for the parts that the treebank lacks.
PART = "\N{UNDERTIE}"

# Far above any treebank, and low enough for every probability to fit in a float.
_LARGEST_COUNT = 10**15
_EMPTY = "_"
_RETRAIN = "Make the model with `fst-pipe train tagger`."


class Category(NamedTuple):
    """A hidden state of the HMM: a tag, refined by some features and perhaps by the word."""

    tag: str
    features: str = ""
    word: str = ""


class Analysis(NamedTuple):
    """A word's lemma, UPOS tag and UD features."""

    lemma: str
    tag: str
    features: str


@dataclass
class Model:
    """The counts from which a tagger is compiled.

    Categories are numbered from 1. `words` counts each form with its category and analysis, and
    `trigrams` each sequence of three categories.
    """

    credit: str = ""
    categories: dict[int, Category] = field(default_factory=dict)
    words: Counter[tuple[str, int, Analysis]] = field(default_factory=Counter)
    trigrams: Counter[tuple[int, ...]] = field(default_factory=Counter)


def parsed(features: str) -> dict[str, str]:
    """`Gender=Masc|Number=Sing` as a dict."""
    return dict(feature.partition("=")[::2] for feature in features.split("|") if feature)


def spelt(features: dict[str, str]) -> str:
    """Features as CoNLL-U writes them, but empty if there are none."""
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower))


def write_model(model: Model, path: Path) -> None:
    lines = ["# Counts for a part-of-speech tagger. The format is in docs/reference/bundles.md."]
    lines += ("\t".join(map(str, fields)).rstrip() for fields in _records(model))
    with written_aside(path) as scratch:
        scratch.write_text("\n".join(lines) + "\n", "utf-8")


def _records(model: Model) -> Iterator[tuple[str | int, ...]]:
    yield FORMAT, FORMAT_VERSION
    yield "credit", " ".join(model.credit.split())
    for number, (tag, features, word) in model.categories.items():
        yield "category", number, tag, features or _EMPTY, word
    sets = sorted({analysis.features for _, _, analysis in model.words})
    numbers = {features: number for number, features in enumerate(sets)}
    for features, number in numbers.items():
        yield "features", number, features or _EMPTY
    for (form, category, (lemma, _, features)), count in sorted(model.words.items()):
        yield "w", form, count, category, numbers[features], "" if lemma == form else lemma
    for trigram, count in sorted(model.trigrams.items()):
        yield "t", *trigram, count


def read_model(path: Path) -> Model:
    try:
        rows = list(read_table(path))
    except FstPipeError:  # Not even text.
        rows = []
    if not rows or rows[0][0] != FORMAT:
        raise FstPipeError(f"{path}: not a tagger's model. {_RETRAIN}")
    if rows[0][1] != str(FORMAT_VERSION):
        raise rows[0].error(
            f"the model has format {rows[0][1]}, and this fst-pipe reads {FORMAT_VERSION}. "
            "Upgrade fst-pipe, or train the model again."
        )
    model = Model()
    feature_sets: dict[str, str] = {}
    for row in rows[1:]:
        try:
            _read_record(row, model, feature_sets)
        except (ValueError, KeyError):
            raise row.error(f"this record is damaged. {_RETRAIN}") from None
    if not _adds_up(model):
        raise FstPipeError(f"{path}: the model is incomplete. {_RETRAIN}")
    return model


def _adds_up(model: Model) -> bool:
    """Whether the counts agree: each sentence that starts ends, and each word ends one trigram."""
    predicted: Counter[int] = Counter()
    counted: Counter[int] = Counter()
    for (_, previous, category), count in model.trigrams.items():
        predicted[category] += count
        counted[BOUNDARY] += count * (previous == BOUNDARY)
    for (_, category, _), count in model.words.items():
        counted[category] += count
    return bool(model.words) and predicted == counted and len(+counted) == len(model.categories) + 1


def _read_record(row: Row, model: Model, feature_sets: dict[str, str]) -> None:
    match row.fields:
        case "credit", *_:
            model.credit = row[1]
        case "category", number, tag, features, *_ if tag in UPOS:
            if int(number) != len(model.categories) + 1:
                raise ValueError(number)
            model.categories[int(number)] = Category(tag, features.strip(_EMPTY), row[4])
        case "features", number, features:
            feature_sets[number] = features.strip(_EMPTY)
        case "w", form, count, number, features, *_ if form and 0 < int(count) < _LARGEST_COUNT:
            tag = model.categories[int(number)].tag
            analysis = Analysis(row[5] or form, tag, feature_sets[features])
            model.words[form, int(number), analysis] += int(count)
        case "t", first, second, third, count if 0 < int(count) < _LARGEST_COUNT:
            trigram = int(first), int(second), int(third)
            if not all(0 <= number <= len(model.categories) for number in trigram):
                raise ValueError(trigram)
            model.trigrams[trigram] += int(count)
        case _:
            raise ValueError(row)
