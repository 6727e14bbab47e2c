"""The units of amounts, from units.toml: ISO 4217 for money, UCUM for measures, and `%`."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers

from ..build import Build
from ..strings import compact, costing, one_of
from . import costs
from .characters import LETTERS, accents_optional, caseless, digit, figure_end, space
from .contexts import but, word_gap
from .figures import UNIT
from .settings import Settings

_Table = Mapping[str, Iterable[str]]

# The UCUM codes of the units that times.toml names.
_DURATIONS = {"H": "h", "M": "min", "S": "s"}
_PERIODS = {"D": "d", "W": "wk", "M": "mo", "Y": "a"}


class Money(NamedTuple):
    signs: pynini.Fst  # They stand before or after a number.
    names: pynini.Fst  # They stand after it.

    @property
    def after(self) -> pynini.Fst:
        return self.signs | self.names


class Units:
    """Transducers from the names and the symbols of units to the field that holds their code."""

    def __init__(self, build: Build) -> None:
        self.data = Settings(build, "units.toml")
        self._times = Settings(build, "times.toml")

    @cached_property
    def of_measures(self) -> pynini.Fst:
        """The units of what may have three decimals."""
        return compact(self._measures | self._fixed_money.after)

    @cached_property
    def of_things(self) -> pynini.Fst:
        """Those of what is mostly counted whole, and the words that only show a number."""
        data = self.data
        nouns = _loose({"": [*data["counted"], *data["degrees"]]})
        nouns |= _exact({"": data["unclear_symbols"]})
        durations = {_DURATIONS[key]: names for key, names in self._times["units"].items()}
        periods = {_PERIODS[key]: names["many"] for key, names in self._times["periods"].items()}
        timed = _loose(durations | periods)
        return compact(costing(nouns, costs.NO_UNIT) | timed | self._guessed_money.after)

    @cached_property
    def any_money(self) -> Money:
        both = zip(self._fixed_money, self._guessed_money, strict=True)
        return Money(*(compact(fixed | guessed) for fixed, guessed in both))

    @cached_property
    def with_hundredths(self) -> pynini.Fst:
        return compact(self.any_money.after | self.among("m"))

    @cached_property
    def temperatures(self) -> pynini.Fst:
        return compact(self.among("Cel", "[degF]") | _loose({"": self.data["degrees"]}))

    def among(self, *codes: str) -> pynini.Fst:
        return compact(self._measures @ one_of(map(_written, codes)))

    def local_money(self, kind: str, code: str) -> Money:
        """The dollar, the peso or the like, where its code is `code`."""
        signs = self.data["local_signs"].get(kind, [])
        return Money(_exact({code: signs}), _loose({code: self.data["local_money"].get(kind, [])}))

    def touching(self, unit: pynini.Fst) -> pynini.Fst:
        """The right context of a figure that its unit touches."""
        return unit + _unit_end()

    def apart(self, unit: pynini.Fst, *, after_scale: bool = False) -> pynini.Fst:
        """The same after a space or a hyphen. A lone letter may start a word: `5 t-shirts`."""
        letter = one_of(LETTERS)
        longer = but(unit, letter) + _unit_end()
        short = (letter @ unit) + but(_unit_end(), one_of("-"))
        spaced = delete(space() + one_of(self.data["unit_links"]) ** (0, int(after_scale)))
        return compact((spaced | delete("-")) + longer | delete(space()) + short)

    def percent_phrase(self) -> pynini.Fst:
        """It belongs to the match, or the `cent` of `pour cent` would be a number too."""
        return word_gap() + _loose({"%": self.data["percent_phrases"]})

    @cached_property
    def _fixed_money(self) -> Money:
        data = self.data
        signs = _exact({code: [code] for code in data["currency_codes"]})
        signs |= _exact(data["currency_signs"])
        names = _exact({code: [code] for code in data["codes_after_number"]})
        return Money(compact(signs), compact(names | _loose(data["currencies"])))

    @cached_property
    def _guessed_money(self) -> Money:
        signs, names = pynini.Fst(), pynini.Fst()
        for kind in {**self.data["local_money"], **self.data["usual_money"]}:
            code = self.data["usual_money"].get(kind, "")
            money = self.local_money(kind, code)
            names |= costing(money.names, costs.GUESSED)
            # Dearer than a name, which says more: `$85 pesos`.
            if code:
                signs |= costing(money.signs, 2 * costs.GUESSED)
        return Money(compact(signs), compact(names))

    @cached_property
    def _measures(self) -> pynini.Fst:
        data = self.data
        names = {code: list(listed) for code, listed in data["measures"].items()}
        for code, bases in data["metric"].items():
            for prefix in "", *data["prefixed"][code]:
                starts = data["prefixes"][prefix] if prefix else [""]
                names.setdefault(prefix + code, []).extend(s + b for s in starts for b in bases)
        for code, derived in data["derived"].items():
            for suffix in derived:
                phrases, plain = data["derivations"].get(suffix, []), names.get(code, [])
                names[code + suffix] = [p.replace("*", name) for p in phrases for name in plain]
        return compact(_loose(names) | _exact(data["symbols"]) | _exact(data["own_symbols"]))


def _unit_end() -> pynini.Fst:
    out_of = delete("/" + digit()) + figure_end()  # `7d/7`
    return figure_end() | out_of


def _written(code: str) -> str:
    return markers.FIELDS[UNIT] + (code and markers.UNIT + code)


def _exact(table: _Table) -> pynini.Fst:
    # The code comes last, so that names with one beginning share their states.
    coded = (delete(one_of(names)) + insert(one_of([_written(c)])) for c, names in table.items())
    return compact(pynini.union(pynini.Fst(), *coded))


def _loose(table: _Table) -> pynini.Fst:
    return compact(caseless(accents_optional(_exact(table))))
