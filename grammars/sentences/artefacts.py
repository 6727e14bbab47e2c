"""What transcribed speech adds to a sentence: hesitations and repetitions."""

from fst_pipe.engine.families import Family

from ..build import Build, Parts
from ..family import family_parts
from ..signatures import Gap, Shape
from . import costs
from .tokens import FREE, SAME_LINE, SMALL, WORD, TokenPatterns, either, rule

_NO_ECHO = tuple(gap for gap in Gap if gap is not Gap.ECHO)


def hesitations(build: Build) -> Parts:
    """`euh`, with the comma or the dots that follow. `Hum !` is a remark, and stays."""
    token = TokenPatterns(build)
    shapes = *SMALL, Shape.CAPITALISED
    filler = token("hesitation", shape=shapes, status=FREE)
    pause = token("comma", "ellipsis", gap=SAME_LINE)
    run = (filler + pause.ques) ** (1, 4)
    after = token(but=["hesitation", "comma", "ellipsis", "mark"])
    family = Family("hesitation", role="skip", over="tokens")
    return family_parts(family, rule("", run, after, costs.ARTEFACT))


def repetitions(build: Build) -> Parts:
    """All but the last of a word said three times or more, or twice if it never doubles."""
    token = TokenPatterns(build)
    first = token(shape=WORD, status=FREE, gap=_NO_ECHO, but=["hesitation", "letter"])
    # A repeat with a capital belongs to a name: `de De Gaulle`.
    echo = token(shape=SMALL, status=FREE, gap=Gap.ECHO)
    stutter = token("never_doubled", status=FREE, gap=_NO_ECHO)
    extra = either(first + echo.plus, stutter + echo.star)
    family = Family("repetition", role="skip", over="tokens")
    return family_parts(family, rule("", extra, echo + token(gap=_NO_ECHO), costs.ARTEFACT))
