"""The slots that the entities' own data gives: months, units, currencies and denominators."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import pynini
from pynini.lib.pynutil import delete

from ..alphabet import alphabet
from ..build import Build
from ..entities.settings import Settings
from ..entities.units import measure_names
from ..notation import NotationError
from ..strings import compact, one_of, text
from .names import Names, changed
from .sides import Sides

# A shorter symbol is read only in its own case: `ma` is a word, and `mw` may be mega or milli.
_LEAST_CASELESS_SYMBOL = 3
_LINKED = "linked"


class Currency(NamedTuple):
    """An entry of [currencies]. Its key is an ISO 4217 code, or a kind of local money."""

    key: str
    names: Sequence[str]  # One for each class of `plurals`.
    cents: Sequence[str] = ()
    other_cents: Sequence[str] = ()  # These are only heard.
    form: str = ""
    signs: Sequence[str] = ()  # Besides those of units.toml.
    written: str = ""  # Without it, a transcript's word is left as it is.
    said_when: str = ""
    heard_when: str = ""


class Tables:
    """Each slot maps a written form to its name. A name has a class, as in `{unit.other}`."""

    def __init__(self, build: Build, data: Settings, sides: Sides, names: Names) -> None:
        self._data = data
        self._sides = sides
        self._names = names
        self._dates = Settings(build, "dates.toml")
        self._units = Settings(build, "units.toml")

    @cached_property
    def currencies(self) -> list[Currency]:
        return [Currency(key, **entry) for key, entry in self._data["currencies"].items()]

    def slot(self, name: str, form: str) -> pynini.Fst | None:
        match name.split("."):
            case ["month"]:
                return pynini.union(*self._months())
            case ["month_number"]:
                numbers = ([f"{n:02}", str(n)] for n in range(1, 13))
                return pynini.union(*map(self._sides.name, numbers, self._month_names))
            case ["money_name"]:
                names = {name for each in self.currencies for name in each.names}
                return pynini.union(
                    pynini.Fst(), *(self._sides.name([n], n) for n in sorted(names))
                )
            case ["denominator", plural]:
                return self._denominators(
                    "denominators" if plural == "one" else "plural_denominators"
                )
            case ["unit", plural]:
                return self._unit(plural, form)
            case ["any_unit", plural]:
                return self._unit(plural, None)
        return None

    def money_slot(self, name: str, currency: Currency) -> pynini.Fst | None:
        """A slot of a rule that stands for each currency."""
        sides, units, key = self._sides, self._units, currency.key
        match name.split("."):
            case ["sign"]:
                codes = [key] * (key in units["currency_codes"] + units["codes_after_number"])
                listed = units["currency_signs"].get(key, []) + units["local_signs"].get(key, [])
                signs = list(filter(None, [currency.written, *currency.signs, *listed, *codes]))
                is_used = sides.speaks or currency.written
                return (
                    sides.name([*signs, *_in_other_cases(signs)], "") if is_used else pynini.Fst()
                )
            case ["money", plural]:
                heard = units["currencies"].get(key, []) + units["local_money"].get(key, [])
                return self._named(currency.names, plural, heard)
            case ["cent", plural]:
                return (
                    self._named(currency.cents, plural, currency.other_cents)
                    if currency.cents
                    else pynini.Fst()
                )
        return None

    def month_words(self) -> pynini.Fst:
        """The names of the months as a context, whichever the direction."""
        names = (name for own in self._dates["months"] for name in own)
        spelt = (Sides(speaks=True).written(n if self._sides.speaks else n.lower()) for n in names)
        return compact(pynini.union(pynini.Fst(), *spelt))

    @cached_property
    def _month_names(self) -> list[str]:
        return [self._cased(names[0], "months") for names in self._dates["months"]]

    def _months(self) -> Iterator[pynini.Fst]:
        sides, dates = self._sides, self._dates
        stop = delete(text(".")).ques
        for said, names, short in zip(
            self._month_names, dates["months"], dates["short_months"], strict=True
        ):
            if sides.speaks:
                spellings = [*map(sides.written, names), *(sides.written(s) + stop for s in short)]
                yield pynini.union(*spellings) + sides.spoken(said)
            else:
                yield sides.name([said], said, names)

    def _denominators(self, table: str) -> pynini.Fst:
        entries = self._names.denominators(table).items()
        return pynini.union(
            pynini.Fst(),
            *(self._sides.name([str(n)], said, heard) for n, (said, *heard) in entries),
        )

    def _cased(self, name: str, kind: str) -> str:
        return name[:1].upper() + name[1:] if kind in self._data["capitalised"] else name

    def _in_class(self, names: Sequence[str], plural: str) -> str:
        """The last name serves for the later classes. A linked one follows `millions`."""
        if plural == _LINKED:
            return changed(names[-1], self._data["linked"])
        if plural not in self._data["plurals"]:
            raise NotationError(f"`plurals` has no class {plural!r}")
        return names[min(self._data["plurals"].index(plural), len(names) - 1)]

    def _heard(self, names: Sequence[str], plural: str) -> list[str]:
        """A recogniser may not hear a plural."""
        own = (name for name in names if set(name) <= set(alphabet().letters + " '-"))
        return [self._in_class([name], plural) for name in own]

    def _named(self, names: Sequence[str], plural: str, heard: Sequence[str]) -> pynini.Fst:
        own = [self._in_class(names, plural)]
        if not self._sides.speaks:
            own += self._heard([*names, *heard], plural)
        return pynini.union(*map(self._sides.spoken, dict.fromkeys(own)))

    def _unit(self, plural: str, form: str | None) -> pynini.Fst:
        """The units whose number takes this form, or all of them."""
        found = []
        for code, symbols in self._symbols.items():
            named = self._unit_names(code)
            if not named or form not in (None, named[1]):
                continue
            if self._sides.speaks or code not in self._data["units_left_in_words"]:
                names = [
                    self._cased(changed(n, self._data["unit_changes"]), "units") for n in named[0]
                ]
                heard = self._named(names, plural, self._other_names.get(code, []))
                found.append(self._sides.name(symbols, "") + heard)
        return pynini.union(pynini.Fst(), *found)

    @cached_property
    def _symbols(self) -> dict[str, list[str]]:
        """Each unit's symbols. The first is written, so the language's own come first."""
        found: dict[str, list[str]] = {}
        tables = (
            self._data["own_symbols"],
            self._data["symbols"],
            self._units["symbols"],
            self._units["own_symbols"],
        )
        for code, symbols in (entry for table in tables for entry in table.items()):
            found.setdefault(code, []).extend(symbols)
        taken = {symbol for symbols in found.values() for symbol in symbols}
        for symbols in found.values():
            symbols += [each for each in _in_other_cases(symbols) if each not in taken]
        return found

    def _unit_names(self, code: str) -> tuple[list[str], str] | None:
        """A unit's names, and the form of its number. Prefixes and derivations make new ones."""
        data = self._data
        if code in data["units"]:
            forms = (form for form, codes in data["unit_forms"].items() if code in codes)
            return data["units"][code], next(forms, data["usual_form"])
        for suffix, phrases in data["derivations"].items():
            if code.endswith(suffix) and (base := self._unit_names(code.removesuffix(suffix))):
                count = len(data["plurals"])
                return [
                    phrases[min(n, len(phrases) - 1)].replace(
                        "*", base[0][min(n, len(base[0]) - 1)]
                    )
                    for n in range(count)
                ], base[1]
        prefixes = self._units["prefixes"].get(code[:1])
        if prefixes and code[1:] in data["units"] and (base := self._unit_names(code[1:])):
            return [prefixes[0] + name for name in base[0]], base[1]
        return None

    @cached_property
    def _other_names(self) -> Mapping[str, list[str]]:
        """All the names that the entities read, by code."""
        units: Mapping[str, Any] = self._units
        return measure_names(units) | {
            "%": units["measures"].get("%", []) + units["percent_phrases"]
        }


def _in_other_cases(symbols: Sequence[str]) -> list[str]:
    longer = (each for each in symbols if len(each) >= _LEAST_CASELESS_SYMBOL and each.isascii())
    return sorted({case(each) for each in longer for case in (str.lower, str.upper)})


def letter_slot(name: str, vowels: str) -> pynini.Fst | None:
    """Letters that are copied. Those of another script have no label of their own, and are not."""
    small = [char for char in alphabet().lower if char.isalpha()]
    capitals = [char for char in alphabet().upper if char.isalpha()]
    match name:
        case "letter":
            copied = one_of(small)
        case "letters":
            copied = one_of(small).plus
        case "capital":
            copied = one_of(capitals)
        case "consonant":
            copied = one_of(
                char for char in capitals if char.isascii() and char.lower() not in vowels
            )
        case _:
            return None
    return copied + pynini.cross("", " ")
