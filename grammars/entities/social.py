"""Smileys and emoji, hashtags and mentions."""

import string

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.engine.families import Family

from ..alphabet import DIGITS, EMOJI, EMOJI_MODIFIER, JOINER, REGIONAL_INDICATOR, SPACES, alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..signatures import Status
from ..strings import minimal, one_of, text
from .characters import digit, none_of, space, word_edge
from .settings import Settings

_MOST_JOINED = 4  # A family of four, or a couple with a heart and a kiss.
_MOST_MODIFIERS = 8  # The tags of a regional flag.
_MOST_MOUTHS = 12


def smileys(build: Build) -> Parts:
    data = Settings(build, "smileys.toml")
    repeated = pynini.union(
        *(
            one_of(face for face in data["faces"] if face.endswith(mouth))
            + one_of(mouth) ** (1, _MOST_MOUTHS)
            for mouth in data["repeated_mouths"]
        )
    )
    face = delete(one_of(data["faces"]) | repeated)
    # Before a figure, such a face is a reference or a formula: `:p. 12`, `<3,5`.
    closing = one_of(".,!?)") + (
        none_of(alphabet().alphanumeric + SPACES) | space() + none_of(DIGITS)
    )
    spaced_face = delete(one_of(data["faces_between_spaces"]))
    return family_parts(
        Family("smiley", "_SMILEY", status=Status.EMOTICON),
        marked(delete(none_of(":;(=")), face, word_edge(), one_token=True),
        marked(
            delete(space()),
            spaced_face,
            delete(space() + none_of(DIGITS) | closing),
            one_token=True,
        ),
        marked("", delete(_emoji()), "", one_token=True),
    )


def _emoji() -> pynini.Fst:
    """One emoji: pictures with their modifiers and joiners, a flag, or a keycap."""
    modifier = one_of(EMOJI_MODIFIER)
    picture = text(EMOJI) + modifier ** (0, _MOST_MODIFIERS)
    return pynini.union(
        picture + (text(JOINER) + picture) ** (0, _MOST_JOINED - 1),
        REGIONAL_INDICATOR * 2,
        (digit() | one_of("#*")) + modifier ** (1, 2),
    )


def hashtags(build: Build) -> Parts:
    """`#tag`, whose value is the tag. Not `#1`, which is a rank, nor the colour `#80D000`."""
    inside = one_of(alphabet().alphanumeric + "_")
    name = minimal(one_of(DIGITS + "_").star + one_of(alphabet().letters) + inside.star)
    colour = one_of(string.hexdigits) ** 6 @ (inside.star + digit() + inside.star)
    tag = delete("#") + pynini.difference(name, minimal(colour))
    # `&#x41;`, `/#top` and `[[#Notes]]` are markup.
    before = none_of(alphabet().alphanumeric + "&/#[") | none_of("[") + text("[")
    after = none_of(alphabet().alphanumeric + "_")
    first = marked(delete(before), tag, delete(after), one_token=True)
    chained = marked(delete("#" + inside.plus), tag, delete(after), one_token=True)
    return family_parts(Family("hashtag", "_HASHTAG"), first, chained)


def mentions(build: Build) -> Parts:
    """`@name` or `@name@server.org`, with the name as its value. `@5` is a price or a time."""
    in_name = alphabet().alphanumeric + "_"
    inside = one_of(in_name)
    small = one_of(alphabet().lower + DIGITS)
    name = (
        one_of(DIGITS + "_").star
        + one_of(alphabet().letters)
        + (inside | "-" + inside | "." + small).star
    )
    server = text("@") + small.plus + (one_of(".-") + small.plus).plus
    joint = text(".") + none_of(alphabet().lower + DIGITS) | "-" + none_of(in_name)
    after = delete(none_of(in_name + ".-") | joint)
    before = delete(none_of(in_name + "/@"))
    pattern = marked(before, delete("@") + name + server.ques, after, one_token=True)
    return family_parts(Family("mention", "_MENTION"), pattern)
