"""Word classes, and patterns that match one token's tag."""

from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.matching.tag_alphabet import END, Gap, Shape, Status

from ..build import Build, Parts
from ..strings import mapping, one_of

_FIRST_CLASS_LABEL = 0x100


def classes(build: Build) -> Parts:
    """A word to the label of each class of classes.toml that lists it."""
    lists = build.toml("classes.toml")
    labels = {name: chr(_FIRST_CLASS_LABEL + number) for number, name in enumerate(lists)}
    members = ((word, labels[name]) for name, words in lists.items() for word in words)
    return {"classes": mapping(members), "class_labels": labels}


class TokenPatterns:
    """Call it for the pattern of one token; what is left out may be anything."""

    def __init__(self, build: Build) -> None:
        self._labels: dict[str, str] = build.data("class_labels")

    def __call__(
        self,
        *classes: str,
        but: Iterable[str] = (),
        gap: Iterable[str] = Gap,
        shape: Iterable[str] = Shape,
        status: Iterable[str] = Status,
    ) -> pynini.Fst:
        """A token in one of `classes` and in none of `but`. The pattern writes nothing."""
        banned = {self._labels[name] for name in but}
        labels = one_of(label for label in self._labels.values() if label not in banned).star
        if classes:
            labels = labels + one_of(self._labels[name] for name in classes) + labels
        return delete((one_of(gap) + one_of(shape) + one_of(status) + labels + END).optimize())
