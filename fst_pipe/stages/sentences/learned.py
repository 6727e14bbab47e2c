"""Sentence boundaries decided by a classifier, from the tokens on either side.

The classifier is logistic regression, and replaces the sentence grammar within a line. A lower-case
word straight after another word is no candidate, so no sentence can start there.
"""

from collections.abc import Iterator

from fst_pipe.kernel import Passage
from fst_pipe.reading.typography import plain
from fst_pipe.stages.local_grammars.tag_alphabet import TAG_LENGTH, Gap, Shape
from fst_pipe.stages.tokens.linear_model import LinearModel

PART = "model/sentences"

_LOWER = Shape.LOWER, Shape.CASELESS
# Of a token's spelling, the features see this many characters.
_LONGEST_WORD = 20


def boundaries(model: LinearModel, passage: Passage) -> list[int]:
    """The tokens that start a sentence. Line breaks, which treebanks lack, stay with the rules."""
    tags = passage.tags
    at_lines = {index for index in passage.boundaries if _tag(tags, index)[:1] == Gap.LINE}
    return sorted(at_lines | {i for i, features in candidates(passage) if model.accepts(features)})


def candidates(passage: Passage) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Each token that follows a sign or is not a lower-case word, with its features."""
    tags, texts = passage.tags, [text for text, _, _ in passage.tokens()]
    words = ["", *(plain(text[:_LONGEST_WORD]).lower() for text in texts), ""]
    for index in range(1, len(texts)):
        tag = _tag(tags, index)
        if tag[0] == Gap.LINE or (tag[1] in _LOWER and texts[index - 1][-1].isalnum()):
            continue
        yield index, _features(words[index - 1 : index + 3], tags, index)


def _features(words: list[str], tags: str, index: int) -> tuple[str, ...]:
    """Two tokens on each side: their spelling, spacing, shape, word class and lexicon status."""
    earlier, last, first, later = (_tag(tags, index + step) for step in (-2, -1, 0, 1))
    earlier_word, last_word, first_word, later_word = words
    gap = "+" if first[0] == Gap.GLUED else "_"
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
        f"earlier-tag {earlier[1:]} {last[0] == Gap.GLUED:d}{ending}",
        f"later {first[1:3]} {later_word}",
        f"later-tag {joint} {later[0] == Gap.GLUED:d}{later[1:3]}",
    )


def _tag(tags: str, index: int) -> str:
    """A token's gap, shape, status and class. The passage's edge comes before token 0."""
    return tags[(index + 1) * TAG_LENGTH : (index + 2) * TAG_LENGTH]
