"""Sentence boundaries decided by a classifier, from the tokens on either side.

The classifier is logistic regression, and replaces the sentence grammar within a line. A lower-case
word straight after another word is no candidate, so no sentence can start there.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fst_pipe.engine.learned.classifier import Classifier
from fst_pipe.reading.typography import plain

PART = "model/sentences"

# The labels of grammars/signatures.py that the features name. A trained model depends on them.
_GLUED, _NEW_LINE, _LOWER_CASE = "+", "\n", "ax"
_SIGNATURE_LENGTH = 4
# Of a token's spelling, the features see this many characters.
_LONGEST_WORD = 20


class Segmentation(NamedTuple):
    """A passage as the grammars have cut it."""

    tokens: list[tuple[str, int]]  # The text and the start of each.
    signatures: str
    boundaries: list[int]  # The tokens that start a sentence, but for the first.


def boundaries(
    model: Classifier, fields: tuple[list[tuple[str, int]], str, list[int]]
) -> list[int]:
    """The tokens that start a sentence. Line breaks, which treebanks lack, stay with the rules."""
    passage = Segmentation(*fields)
    at_lines = {i for i in passage.boundaries if _signature(passage.signatures, i)[:1] == _NEW_LINE}
    return sorted(at_lines | {i for i, features in candidates(passage) if model.accepts(features)})


def candidates(passage: Segmentation) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Each token that follows a sign or is not a lower-case word, with its features."""
    signatures, texts = passage.signatures, [text for text, _ in passage.tokens]
    words = ["", *(plain(text[:_LONGEST_WORD]).lower() for text in texts), ""]
    for index in range(1, len(texts)):
        signature = _signature(signatures, index)
        if signature[0] == _NEW_LINE or (
            signature[1] in _LOWER_CASE and texts[index - 1][-1].isalnum()
        ):
            continue
        yield index, _features(words[index - 1 : index + 3], signatures, index)


def _features(words: list[str], signatures: str, index: int) -> tuple[str, ...]:
    """Two tokens on each side: their spelling, spacing, shape, word class and lexicon status."""
    earlier, last, first, later = (_signature(signatures, index + step) for step in (-2, -1, 0, 1))
    earlier_word, last_word, first_word, later_word = words
    gap = "+" if first[0] == _GLUED else "_"
    ending = last[1] if last_word[-1].isalnum() else last_word[-1]
    joint = f"{ending}{gap}{first[1]}"
    return (
        f"gap {gap}",
        f"ending {ending}{gap}",
        f"joint {joint}",
        f"last {last_word}",
        f"last-tag {last[1:]}",
        f"last-joint {last[1:]} {joint}",
        f"first {first_word}",
        f"first-tag {first[1:]}",
        f"first-status {first[1:3]}",
        f"first-joint {first[2:]} {joint}",
        f"statuses {last[1:3]} {first[1:3]}",
        f"pair {last_word}{gap}{first_word}",
        f"earlier {earlier_word} {ending}",
        f"earlier-tag {earlier[1:]} {last[0] == _GLUED:d}{ending}",
        f"later {first[1:3]} {later_word}",
        f"later-tag {joint} {later[0] == _GLUED:d}{later[1:3]}",
    )


def _signature(signatures: str, index: int) -> str:
    """A token's gap, shape, status and class. The passage's edge comes before token 0."""
    return signatures[(index + 1) * _SIGNATURE_LENGTH : (index + 2) * _SIGNATURE_LENGTH]
