"""A language's locale in CLDR, and the names that several entities take from it."""

import logging
import re
from collections.abc import Iterator

from babel import Locale, UnknownLocaleError
from babel.core import get_global, parse_locale
from babel.dates import tokenize_pattern
from babel.units import format_unit

from fst_pipe.reading.typography import plain

from ..data import distinct, shared

# Among them, these numbers take every plural form of any language.
COUNTS = 1, 2, 3, 5, 11, 21, 100, 1_000_000, 1.5
_REGION = re.compile(r"[a-z]{2,3}[_-]([A-Z]{2})\b")
_FIGURE = re.compile(r"\d(?:[\d\s.,'٫٬]*\d)?")
# Marks of writing direction, and the soft hyphen.
_INVISIBLE = dict.fromkeys(map(ord, "\u200e\u200f\u061c\xad"))

_log = logging.getLogger("fst_pipe")


class Cldr:
    """`locale` is that of the region in the dictionary's name, as in `pt_BR`, or the likeliest."""

    def __init__(self, code: str, dictionary_name: str = "") -> None:
        self.code = code
        likely = parse_locale(get_global("likely_subtags").get(code, code))
        named = _REGION.match(dictionary_name)
        self.region: str = named[1] if named else likely[1] or ""
        self.is_known = True
        for identifier in f"{code}_{self.region}".strip("_"), code, "root":
            try:
                self.locale = Locale.parse(identifier)
                break
            except UnknownLocaleError:
                self.is_known = identifier != code
        if not self.is_known:
            _log.warning("CLDR lacks %r, so its dates and units have no names.", code)
        self.script: str = self.locale.script or likely[2] or "Latn"
        short = self.locale.date_formats["short"].pattern
        self.date_order = "".join(dict.fromkeys(re.sub("[^dMy]", "", short)))
        self.name: str = Locale("en").languages.get(code, code)

    def months(self, width: str) -> list[list[str]]:
        """Each month's names, in a date and alone."""
        contexts = [self.locale.months[context][width] for context in ("format", "stand-alone")]
        names = [distinct(spelt(own[month]) for own in contexts) for month in range(1, 13)]
        return [[name for name in own if not re.search(r"\d", name)] for own in names]

    def weekdays(self, width: str = "wide") -> list[str]:
        return (
            distinct(map(spelt, self.locale.days["format"][width].values()))
            if self.is_known
            else []
        )

    def unit_names(
        self, unit: str, counts: tuple[float, ...] = COUNTS, length: str = "long"
    ) -> list[str]:
        """What follows a number of a unit such as `length-meter`."""
        written = (format_unit(n, unit, length, locale=self.locale) for n in counts)  # type: ignore[arg-type]
        return distinct(map(after_figure, written)) if self.is_known else []

    def unit_symbol(self, unit: str) -> str:
        """A unit's short name, in its own case."""
        written = plain(format_unit(1, unit, "short", locale=self.locale).translate(_INVISIBLE))
        return written.removeprefix("1").strip() if written.startswith("1") else ""

    def after_year(self) -> list[str]:
        """The word, if any, that follows a date's year: `г.`."""
        pattern = self.locale.date_formats["long"].pattern
        return [spelt(word) for word in re.findall(r"y\s?'(\w+)\.?'\.?$", pattern)]

    def quotation_marks(self) -> list[list[str]]:
        """Each opening mark with its closing one, unless either is also an apostrophe."""
        table = shared("quotation_marks.toml")
        by_locale = {name: own for own, names in table["others"].items() for name in names.split()}
        own = by_locale.get(f"{self.code}_{self.region}", by_locale.get(self.code, table["usual"]))
        return [list(pair) for pair in distinct(own.split()) if "'" not in plain(pair)]

    def abbreviations(self) -> Iterator[str]:
        """The short names that have a full stop."""
        names = [name for own in self.months("abbreviated") for name in own]
        names += [*self.weekdays("abbreviated"), *self.locale.eras["abbreviated"].values()]
        pieces = tokenize_pattern(self.locale.date_formats["long"].pattern)
        names += (text for _, text in pieces if isinstance(text, str))
        for forms in self.locale.compact_decimal_formats["short"].values():
            names += (pattern.pattern.replace("'", "").lstrip("0") for pattern in forms.values())
        for name in names:
            yield from (word for word in plain(name).split() if word.endswith("."))


def spelt(name: str) -> str:
    """A name as the data files have it: in lower case, with plain marks and spaces."""
    return " ".join(plain(name.translate(_INVISIBLE)).replace("İ", "i").lower().split())


def after_figure(written: str) -> str:
    """The words after the figure that a text starts with, or nothing."""
    written = spelt(written)
    return written[found.end() :].strip() if (found := _FIGURE.match(written)) else ""
