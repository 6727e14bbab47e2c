"""The classes of words and marks that the grammars over tokens ask about, and the stop words."""

from collections import Counter
from collections.abc import Sequence

import regex
import Stemmer

from ..data import shared
from .folder import Folder, listed
from .material import WORD, Material
from .script import Script

_FUNCTION_TAGS = "ADP", "DET", "CCONJ", "SCONJ"
_OTHER_CLOSED_TAGS = "PRON", "AUX", "PART"
_LEAST_SEEN = 2
# The share of a word's uses that its tags, or of a mark's that one side of a word, must have.
_NEARLY_ALWAYS = 0.9
# With no treebank, so many of the commonest words are taken for grammatical ones.
_GRAMMATICAL = 60
_LEAST_QUOTATIONS = 5
_QUOTES = "«»“”„‹›"


def write_word_classes(
    folder: Folder,
    material: Material,
    commonest: Sequence[str],
    marks: Sequence[str],
    script: Script,
    quoting: Sequence[Sequence[str]],
) -> None:
    """`marks` are tokens of several signs. The texts overrule the pairs of marks in `quoting`."""
    usual = shared("classes.toml")
    closed = _grammatical(material, commonest)
    sides = _sides(quoting) | _quotation_marks(material, [*_QUOTES, *marks])
    quotes = {
        name: [
            *(m for m in usual[name].split() if m not in sides),
            *(m for m in sides if sides[m] == name),
        ]
        for name in ("open_quote", "close_quote", "quote")
    }
    classes = {
        "mark": [*usual["mark"].split(), *script.end_marks],
        **quotes,
        "weak_starter": [*closed, *_tagged(material, "ADV")],
        "function_word": _tagged(material, *_FUNCTION_TAGS),
        # A word of one letter may end a sentence.
        "letter": [c for c in usual["letter"].split() if c not in closed],
    }
    folder.toml(
        "classes.toml",
        "Classes of words, from the treebanks' tags or else from the commonest words.",
        {name: listed(words) for name, words in classes.items()},
    )


def write_corpus_data(
    folder: Folder, code: str, material: Material, commonest: Sequence[str]
) -> None:
    try:
        Stemmer.Stemmer(stemmer := code)
    except KeyError:
        stemmer = ""
    folder.toml(
        "corpus.toml",
        "For `fst-pipe corpus`: a stemmer of PyStemmer's, if it has one, and the stop words.",
        {
            "stemmer": stemmer,
            "stop_words": {"grammatical": listed(_grammatical(material, commonest))},
        },
    )
    comment = "Spellings that `fst-pipe corpus` replaces. Columns: the text, then each new token."
    folder.table("normalisations.tsv", comment, [])


def _grammatical(material: Material, commonest: Sequence[str]) -> list[str]:
    tagged = _tagged(material, *_FUNCTION_TAGS, *_OTHER_CLOSED_TAGS)
    return tagged or sorted(filter(WORD.fullmatch, commonest[:_GRAMMATICAL]))


def _tagged(material: Material, *wanted: str) -> list[str]:
    """The words that nearly always have one of the tags."""
    return sorted(
        word
        for word, tags in material.tags.items()
        if sum(tags[tag] for tag in wanted) >= max(_LEAST_SEEN, _NEARLY_ALWAYS * tags.total())
        and WORD.match(word)
        and " " not in word
    )


def _sides(pairs: Sequence[Sequence[str]]) -> dict[str, str]:
    opening = {first: "open_quote" for first, _ in pairs}
    return opening | {last: "quote" if last in opening else "close_quote" for _, last in pairs}


def _quotation_marks(material: Material, marks: Sequence[str]) -> dict[str, str]:
    """The class of each mark that the texts show: `»` opens a quotation in Danish."""
    text, classes = "\n".join(material.sample), {}
    for mark in marks:
        sign = regex.escape(mark)
        seen = Counter(
            open_quote=len(regex.findall(rf"(?<!\S){sign}\p{{L}}", text)),
            close_quote=len(regex.findall(rf"[\p{{L}}.!?]{sign}(?!\w)", text)),
        )
        [(name, count)] = seen.most_common(1)
        if seen.total() >= _LEAST_QUOTATIONS:
            classes[mark] = name if count >= _NEARLY_ALWAYS * seen.total() else "quote"
    return classes
