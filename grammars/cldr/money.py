"""The names of the main currencies and of the region's own, with and without their country."""

import datetime
from collections import Counter
from collections.abc import Sequence

from babel import numbers

from fst_pipe.reading.typography import plain

from ..data import distinct
from .locales import COUNTS, Cldr, spelt

_CURRENCIES = "EUR", "USD", "GBP", "CHF", "JPY", "CNY", "RUB"
# The name of each of these, without its country, is that of several countries' money.
_LOCAL_MONEY = {"dollar": "CAD", "franc": "CHF", "pound": "EGP", "peso": "MXN"}
# What the names of these have in common shows where a name has its noun.
_DOLLARS = "CAD", "AUD", "SGD"
# These names are not a noun and a country, so a like currency gives the noun.
_NOUN_FROM = {"USD": "CAD", "GBP": "EGP"}


class Money:
    """`own` has the code of the region's currency, if it has one."""

    def __init__(self, cldr: Cldr) -> None:
        self._cldr = cldr
        # A fixed day, so that the same inputs always give the same folder.
        self.own = numbers.get_territory_currencies(cldr.region, datetime.date.max)[:1]
        names = (name.split() for code in _DOLLARS for name in self._names(code)[:1])
        ends = Counter((at, words[at]) for words in names for at in (0, -1))
        self._noun_at = max(ends, key=ends.__getitem__, default=(0, ""))[0]
        self.is_sign_first = cldr.locale.currency_formats["standard"].pattern.startswith("¤")

    def currencies(self) -> dict[str, list[str]]:
        """The names that settle each code."""
        local = {noun for nouns in self.local().values() for noun in nouns}
        return {
            code: [n for n in distinct(self._names(code) + self.nouns(code)) if n not in local]
            for code in distinct([*self.own, *_CURRENCIES])
        }

    def local(self) -> dict[str, list[str]]:
        return {kind: self.nouns(code) for kind, code in _LOCAL_MONEY.items()}

    def said(self) -> dict[str, str]:
        """The currencies that are said by their noun alone, under their keys in speech.toml."""
        codes = {code: code for code in distinct([*self.own, "EUR", "GBP", "JPY", "USD"])}
        return codes | {"dollar": "USD"}

    def sign(self, code: str) -> str:
        """The currency's sign, if it has one of its own."""
        sign = plain(numbers.get_currency_symbol(code, self._cldr.locale))
        return "" if sign in ("$", code) else sign

    def links(self) -> list[str]:
        """What comes between `million` and a unit: `de `."""
        few, many = (self._cldr.unit_names("length-meter", counts=(n,)) for n in (5, 1_000_000))
        pairs = zip(few, many, strict=False)
        return [linked.removesuffix(name) for name, linked in pairs if linked.endswith(f" {name}")]

    def nouns(self, code: str, counts: Sequence[float] = COUNTS) -> list[str]:
        names = self._names(_NOUN_FROM.get(code, code), counts)
        return distinct(name.split()[self._noun_at] for name in names)

    def _names(self, code: str, counts: Sequence[float] = COUNTS) -> list[str]:
        names = (numbers.get_currency_name(code, count, self._cldr.locale) for count in counts)
        return distinct(spelt(name) for name in names if name != code)
