"""The settings with which the kernel gives each token its tag, for the grammars over tags."""

from typing import NamedTuple

from fst_pipe.stages.local_grammars.tag_alphabet import CLASS_FOLLOWS, NO_CLASS, Gap, Shape, Status


class TagAlphabet(NamedTuple):
    """The labels of a tag, and the punctuation marks that the choice of a label depends on."""

    gap: type[Gap] = Gap
    shape: type[Shape] = Shape
    status: type[Status] = Status
    edge_tag: str = Gap.LINE + Shape.EDGE + Status.UNKNOWN + NO_CLASS
    no_class: str = NO_CLASS
    class_follows: str = CLASS_FOLLOWS
    # A capital before this is an elided word, and no initial.
    apostrophe: str = "'"
    # With a space on each side, this is glued to what it quotes. The marks beside it say which way.
    quote: str = '"'
    before_opening_quote: str = ":("
    after_closing_quote: str = ",.;:)"
