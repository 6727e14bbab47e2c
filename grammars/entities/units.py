"""The units of amounts, from units.toml: ISO 4217 for money, UCUM for measures, and `%`."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..alphabet import alphabet
from ..build import Build
from ..strings import compact, costing, one_of
from . import costs
from .characters import accents_optional, caseless, digit, figure_end, space
from .contexts import excluding, word_gap
from .figures import UNIT
from .settings import Settings

# The names or symbols of each unit, by its code. The code "" is for words that give no unit.
_Table = Mapping[str, Iterable[str]]

# The UCUM codes of the units that times.toml names.
_DURATIONS = {"H": "h", "M": "min", "S": "s"}
_PERIODS = {"D": "d", "W": "wk", "M": "mo", "Y": "a"}


class Money(NamedTuple):
    """Transducers from the signs and the names of currencies to their codes."""

    signs: pynini.Fst  # They stand before or after a number.
    names: pynini.Fst  # They stand after it.

    @property
    def after(self) -> pynini.Fst:
        """All that may follow a number."""
        return self.signs | self.names


class Units:
    """Transducers from the names and the symbols of units to the field that holds their code."""

    def __init__(self, build: Build) -> None:
        self.data = Settings(build, "units.toml")
        self._times = Settings(build, "times.toml")

    @cached_property
    def of_measures(self) -> pynini.Fst:
        """The units of quantities that may have three decimals."""
        return compact(self._measures | self.fixed_money.after)

    @cached_property
    def of_things(self) -> pynini.Fst:
        """The units of what is mostly counted whole, and the nouns that only show a number."""
        data = self.data
        nouns = _loose({"": [*data["counted"], *data["degrees"]]})
        nouns |= _exact({"": data["unclear_symbols"]})
        durations = {_DURATIONS[key]: names for key, names in self._times["units"].items()}
        periods = {_PERIODS[key]: names["many"] for key, names in self._times["periods"].items()}
        timed = _loose(durations | periods)
        return compact(costing(nouns, costs.NO_UNIT) | timed | self._guessed_money.after)

    @cached_property
    def any_money(self) -> Money:
        """Every currency, whether its code is certain or guessed."""
        both = zip(self.fixed_money, self._guessed_money, strict=True)
        return Money(*(compact(fixed | guessed) for fixed, guessed in both))

    @cached_property
    def with_hundredths(self) -> pynini.Fst:
        """The units that hundredths may follow: `15 euros 50`, `1 m 80`."""
        return compact(self.any_money.after | self.among("m"))

    @cached_property
    def temperatures(self) -> pynini.Fst:
        return compact(self.among("Cel", "[degF]") | _loose({"": self.data["degrees"]}))

    def among(self, *codes: str) -> pynini.Fst:
        """The measures that have one of these codes."""
        return compact(self._measures @ one_of(map(_written, codes)))

    def local_money(self, kind: str, code: str) -> Money:
        """The dollar, the peso or the like, where its code is `code`."""
        signs = self.data["local_signs"].get(kind, [])
        return Money(_exact({code: signs}), _loose({code: self.data["local_money"].get(kind, [])}))

    def touching(self, unit: pynini.Fst) -> pynini.Fst:
        """The right context of a figure that its unit touches."""
        return unit + _unit_end()

    def apart(self, unit: pynini.Fst, *, after_scale: bool = False) -> pynini.Fst:
        """The right context of a figure that a space or a hyphen parts from its unit.

        A unit of one letter may not touch a hyphen, where it starts a word: `5 t-shirts`.
        """
        letter = one_of(alphabet().letters)
        longer = excluding(unit, letter) + _unit_end()
        short = (letter @ unit) + excluding(_unit_end(), one_of("-"))
        spaced = delete(space() + one_of(self.data["unit_links"]) ** (0, int(after_scale)))
        return compact((spaced | delete("-")) + longer | delete(space()) + short)

    def percent_phrase(self) -> pynini.Fst:
        """`pour cent`. It is part of the match, or its `cent` would be read as a number too."""
        return word_gap() + _loose({"%": self.data["percent_phrases"]})

    @cached_property
    def fixed_money(self) -> Money:
        """The currencies whose sign or name settles their code."""
        data = self.data
        signs = _exact({code: [code] for code in data["currency_codes"]})
        signs |= _exact(data["currency_signs"])
        names = _exact({code: [code] for code in data["codes_after_number"]})
        return Money(compact(signs), compact(names | _loose(data["currencies"])))

    @cached_property
    def _guessed_money(self) -> Money:
        """Money of several countries, with the language's usual code or none: `$`, `pesos`."""
        signs, names = pynini.Fst(), pynini.Fst()
        for kind in self.data["local_money"] | self.data["usual_money"]:
            code = self.data["usual_money"].get(kind, "")
            money = self.local_money(kind, code)
            names |= costing(money.names, costs.GUESSED)
            # A sign costs more than a name, which is more precise: `$85 pesos`.
            if code:
                signs |= costing(money.signs, 2 * costs.GUESSED)
        return Money(compact(signs), compact(names))

    @cached_property
    def _measures(self) -> pynini.Fst:
        data = self.data
        return compact(
            _loose(measure_names(data)) | _exact(data["symbols"]) | _exact(data["own_symbols"])
        )


def measure_names(data: Mapping[str, Any]) -> dict[str, list[str]]:
    """Every measure's names, with its metric prefixes and its squares, cubes and speeds."""
    names = {code: list(listed) for code, listed in data["measures"].items()}
    for code, bases in data["metric"].items():
        for prefix in "", *data["prefixed"][code]:
            starts = data["prefixes"][prefix] if prefix else [""]
            names.setdefault(prefix + code, []).extend(s + b for s in starts for b in bases)
    for code, derived in data["derived"].items():
        for suffix in derived:
            phrases, plain = data["derivations"].get(suffix, []), names.get(code, [])
            names[code + suffix] = [p.replace("*", name) for p in phrases for name in plain]
    return names


def _unit_end() -> pynini.Fst:
    out_of = delete("/" + digit()) + figure_end()  # `7d/7`
    return figure_end() | out_of


def _written(code: str) -> str:
    """What a unit writes: its field, then its code if it has one."""
    return markers.FIELDS[UNIT] + (code and markers.UNIT + code)


def _exact(table: _Table) -> pynini.Fst:
    """Maps the table's names, in exactly their case, to their codes."""
    # The code is written last, so that names with the same beginning share their states.
    coded = (delete(one_of(names)) + insert(one_of([_written(c)])) for c, names in table.items())
    return compact(pynini.union(pynini.Fst(), *coded))


def _loose(table: _Table) -> pynini.Fst:
    """Maps the table's names, in any case and with or without accents, to their codes."""
    return compact(caseless(accents_optional(_exact(table))))
