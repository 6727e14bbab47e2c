"""Turns the scores of an SLF link into costs."""

import math
from collections.abc import Mapping

from fst_pipe.formats.source import Source

# Each kind of score, and the header's name for its scale. HTK's have a scale of 1 by default.
_HTK_SCALES = {"l": "lmscale", "n": "ngscale", "r": "prscale"}
# SRILM's count only where the header gives them a scale.
_SRILM_SCALES = {"ds": "duscale"} | {f"x{n}": f"x{n}scale" for n in range(1, 10)}
SETTINGS = {"base", "acscale", "wdpenalty", *_HTK_SCALES.values(), *_SRILM_SCALES.values()}


class Scores:
    """The header's scales, penalty and base, applied to the fields of links and nodes."""

    def __init__(self, header: Mapping[str, float], source: Source) -> None:
        given = source.options.acoustic_scale
        self._acoustic_scale = header.get("acscale", 1.0) if given is None else given
        self._scales = {key: header.get(name, 1.0) for key, name in _HTK_SCALES.items()}
        self._scales |= {key: header[name] for key, name in _SRILM_SCALES.items() if name in header}
        self._base = header.get("base", math.e)
        self._source = source
        penalty = header.get("wdpenalty")
        self.penalty = self._cost(penalty) if penalty else 0.0

    def language(self, *places: Mapping[str, str]) -> float:
        """The cost of all the scores that are not acoustic, on some links or nodes."""
        return sum(self._scaled(key, scale, places) for key, scale in self._scales.items())

    def acoustic(self, *places: Mapping[str, str]) -> float:
        return self._scaled("a", self._acoustic_scale, places)

    def unscaled_acoustic(self, *places: Mapping[str, str]) -> float:
        return self._scaled("a", 1.0, places)

    def _scaled(self, key: str, scale: float, places: tuple[Mapping[str, str], ...]) -> float:
        cost = sum(self._cost(fields[key]) for fields in places if key in fields)
        if not scale:
            return 0.0
        return cost if cost == math.inf else scale * cost

    def _cost(self, score: object) -> float:
        if self._base:
            cost = self._source.cost(score, negated=True)
            return cost if cost == math.inf else cost * math.log(self._base)
        if (probability := self._source.number(score)) < 0:
            raise self._source.error("with base=0, scores are probabilities, and cannot be below 0")
        return -math.log(probability) if probability else math.inf
