"""A ranker's weights: their file, and their parts of a bundle.

The file is UTF-8, with a tab between two columns. Lines that start with `#` are remarks and
credits. The first rows are `ranker` and the format's version, 1; `lang`; and `noise`. Each other
row has a term of features.py and its weight, which lies within 1,000 of 0:

    unknown * prefixed * length[7:3]    -0.4

A correction costs the sum of each term's value times its weight, so a positive weight counts
against correcting. A term that is not listed weighs 0. `bias` has the value 1. `word_context` and
`class_context` are the costs from the context model's words and from its classes.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.engine.options import DEFAULT_NOISE, NOISES, part_for
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.tables import Row, read_table

from ..build import Build, Parts
from ..spelling.letter_model import LETTERS
from . import features
from .clues import CLUES
from .surroundings import LEAST_USES, USUAL_RATE
from .word_formation import END

RANKER = "ranker"
FEATURES = "ranker/features"
_FORMAT = 1
_REMEDY = "Give a file that `fst-pipe train ranker` wrote."
_NUMBER = r"-?\d{1,4}(?:\.\d+)?"
_RAMP = re.compile(rf"(\w+)(?:\[({_NUMBER}):({_NUMBER})\])?")
_LARGEST_WEIGHT = 1000

Weights = Mapping[str, float]


class Model(NamedTuple):
    """The weight of each conjunction, for one language and one kind of noise."""

    lang: str
    noise: str
    weights: Weights


class Ramp(NamedTuple):
    """How far a feature has gone from `start` towards `end`; if they are equal, the feature."""

    feature: str
    start: float
    end: float


def ramps_of(conjunction: str) -> list[Ramp]:
    """Raises ValueError if the text is no conjunction."""
    ramps = []
    for factor in conjunction.split("*") if conjunction != features.BIAS else ():
        if not (found := _RAMP.fullmatch(factor.strip())):
            raise ValueError(factor.strip())
        ramps.append(Ramp(found[1], float(found[2] or 0), float(found[3] or 0)))
    return ramps


def rankers(build: Build) -> Parts:
    """Each noise's ranker.tsv. One that has none takes the default noise's."""
    clues = build.data(CLUES)
    weights: dict[str, Weights] = {}
    for noise in NOISES:
        path = build.path("ranker.tsv" if noise == DEFAULT_NOISE else f"{noise}/ranker.tsv")
        default = weights.get(DEFAULT_NOISE, features.UNTRAINED)
        weights[noise] = read_model(path, clues).weights if path.exists() else default
    return ranker_parts(clues, weights)


def ranker_parts(clues: Mapping[str, Any], weights: Mapping[str, Weights]) -> Parts:
    """The parts for the weights of some kinds of noise."""
    described = {
        "clues": clues,
        "end_of_base": END,
        "categories": features.CATEGORIES,
        "situations": features.SITUATIONS,
        "usual_rate": USUAL_RATE,
        "least_uses": LEAST_USES,
        "letters": LETTERS,
    }
    compiled = {part_for(n, RANKER): _compiled(own, n, list(clues)) for n, own in weights.items()}
    return {FEATURES: described, **compiled}


def _compiled(weights: Weights, noise: str, clues: Sequence[str]) -> dict[str, Any]:
    """The conjunctions as the kernel reads them: a weight, and ramps over numbered features."""
    names = {"correction": features.of_correction(clues), "occurrence": features.OF_OCCURRENCE}
    compiled: dict[str, Any] = {"correction": [], "occurrence": []}

    def numbered(ramps: list[Ramp], part: str) -> list[tuple[int, float, float]]:
        return [(names[part].index(name), start, end) for name, start, end in ramps]

    for conjunction, weight in weights.items():
        if conjunction not in features.CONTEXT:
            ramps = ramps_of(conjunction)
            # A bundle without clues has no use for their weights.
            for part in [p for p in names if all(r.feature in names[p] for r in ramps)][:1]:
                compiled[part].append((weight, numbered(ramps, part)))
    bars = map(ramps_of, features.bars(clues, noise))
    compiled["bars"] = [(features.BARRED, numbered(ramps, "correction")) for ramps in bars]
    sure = map(ramps_of, features.sure(noise))
    compiled["ceilings"] = [(features.SURE, numbered(ramps, "correction")) for ramps in sure]
    word_scale, class_scale = (weights.get(name, 0.0) for name in features.CONTEXT)
    context = {"word_scale": word_scale, "class_scale": class_scale}
    return compiled | {"context": context, "weights": dict(weights)}


def read_model(path: Path, clues: Sequence[str]) -> Model:
    """`clues` are those of the bundle that the model is for."""
    rows = list(read_table(path))
    if [row[0] for row in rows[:3]] != ["ranker", "lang", "noise"]:
        raise FstPipeError(f"{path}: this is no ranker. {_REMEDY}")
    version, lang, noise, *weighted = rows
    if version[1] != str(_FORMAT):
        raise version.error(f"this fst-pipe reads rankers of format {_FORMAT}. Upgrade it.")
    if noise[1] not in NOISES:
        raise noise.error(f"the noise must be one of {', '.join(NOISES)}")
    groups = {*features.of_correction(clues)}, {*features.OF_OCCURRENCE}
    return Model(lang[1], noise[1], {row[0]: _weight(row, groups) for row in weighted})


def _weight(row: Row, groups: Sequence[set[str]]) -> float:
    try:
        named = {ramp.feature for ramp in ramps_of(row[0])}
        weight = float(row[1].replace(",", "."))
    except ValueError:
        raise row.error(f"expected features, a tab and a weight. {_REMEDY}") from None
    if row[0] not in features.CONTEXT and not any(named <= group for group in groups):
        raise row.error(f"this bundle has no features {row[0]!r}. Train the ranker on it again.")
    if math.isnan(weight) or abs(weight) > _LARGEST_WEIGHT:
        raise row.error(f"a weight must lie within {_LARGEST_WEIGHT} of 0")
    return weight


def format_model(model: Model, remarks: Sequence[str]) -> Iterator[str]:
    """The lines of its file."""
    yield from (f"# {remark}\n" for remark in remarks)
    yield f"ranker\t{_FORMAT}\nlang\t{model.lang}\nnoise\t{model.noise}\n"
    yield from (f"{name}\t{weight:g}\n" for name, weight in model.weights.items())
