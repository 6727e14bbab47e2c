"""The labels, costs and thresholds that a bundle hands to the kernel, by stage."""

from enum import StrEnum
from typing import Any

from fst_pipe.lattice.arc import SENTENCE_BOUNDARY, UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE
from fst_pipe.tools.training.context.counts import PLAIN_DIGIT

from . import markers, signatures
from .alphabet import CLASS_LABELS, LINE_END
from .build import Build, Parts
from .signatures import Gap, Shape, Status
from .spelling import labels
from .tagging.settings import tagging_settings
from .words import costs
from .words.compound_odds import AFTER, BEFORE

# Text is usually wrapped at these widths; a narrower or wider line is a heading or a paragraph.
_WRAP_WIDTHS = 35, 132
# The width is the ninth decile of the lines, so a rare long one, such as a URL, does not set it.
_WIDTH_DECILE = 9
# A line is full if the next word would have taken it past this share of the width.
_FULL_SHARE = 0.8
# At any width, text is wrapped if more than one line in this many starts in lower case.
_RUNNING_ON = 3
# Context drops a history this far behind the best: two more words seldom make up for it.
_CONTEXT_BEAM = 7.0
# The context models see so many words before the one that they read.
_CONTEXT_WORDS = 2


def settings(_: Build) -> Parts:
    return settings_parts()


def settings_parts() -> Parts:
    return {
        "settings/markers": _constants(markers) | {"classes": CLASS_LABELS},
        # Two line ends go around a passage, so that a grammar can tell its edge from a line break.
        "settings/tokens": {"margin": LINE_END * 2, "doubtful": costs.LITERAL},
        "settings/signatures": _signatures(),
        "settings/lines": {
            "narrowest": _WRAP_WIDTHS[0],
            "widest": _WRAP_WIDTHS[1],
            "decile": _WIDTH_DECILE,
            "full_share": _FULL_SHARE,
            "running_on": _RUNNING_ON,
        },
        "settings/cascade": _constants(labels),
        "settings/words": _words(),
        "settings/context": {"beam": _CONTEXT_BEAM, "reach": _CONTEXT_WORDS, "digit": PLAIN_DIGIT},
        "settings/tagging": tagging_settings(),
    }


def _constants(module: object) -> dict[str, Any]:
    """A module's public constants, by their names in lower case."""
    found = vars(module).items()
    return {name.lower(): value for name, value in found if name.isupper() and name[0] != "_"}


def _signatures() -> dict[str, Any]:
    def named(members: type[StrEnum]) -> dict[str, str]:
        return {member.name.lower(): member.value for member in members}

    return _constants(signatures) | {
        "gap": named(Gap),
        "shape": named(Shape),
        "status": named(Status),
        "edge": Gap.LINE + Shape.EDGE + Status.UNKNOWN + signatures.NO_CLASS,
    }


def _words() -> dict[str, Any]:
    return {
        "costs": {
            "corrected": costs.CORRECTED,
            "close_split": costs.CLOSE_SPLIT,
            "compound": costs.COMPOUND,
            "other_separator": costs.OTHER_SEPARATOR,
            "literal": costs.LITERAL,
            "held_back": costs.HELD_BACK,
        },
        # The `rule` of each kind of arc. That of a correction goes on with the rules that fired.
        "rules": {
            "word": "lexicon",
            "variant": "variants",
            "unknown": "unknown",
            "part": "agglutinates",
            "compound": "compounds",
            "correction": "spelling: ",
        },
        # Either may stand between two words of a compound, whichever was typed.
        "space": " ",
        "hyphen": "-",
        "affix_mark": "_",  # It stands where an affix's word goes: `anti-_`.
        "unknown_name": UNKNOWN_CAPITALISED,
        "unknown_word": UNKNOWN_LOWER_CASE,
        "odds": {"before": BEFORE, "after": AFTER, "boundary": SENTENCE_BOUNDARY},
    }
