"""The slots for numbers in digits. numbers.toml says which marks they have."""

import operator
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cached_property

import pynini
from pynini.lib.pynutil import delete, insert

from ..alphabet import DIGITS, SPACES
from ..entities.characters import below_thousand, digit, nonzero
from ..entities.contexts import excluding
from ..entities.figures import roman, unsettled
from ..entities.settings import Settings
from ..notation import NotationError
from ..strings import compact, costing, mapping, minimal, one_of, text
from . import costs
from .labels import FRACTIONS, NUMERALS, SUBSCRIPTS, SUPERSCRIPTS
from .sides import Sides

# `1-31`; `01-31`, with its zero; `10-`, with no end; `10- ending 1 2`; `0-11 as n+1`.
_RANGE = re.compile(r"(\d+)(?:(-)(\d*))?(?: ending ([\d ]+)| as (?:n([-+*])(\d+)|(\d+)-n))?")
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul}
# The fact that holds where each mark is a decimal mark.
MARK_FACTS = {".": "point", ",": "comma"}
# A smaller number is written without a mark between its groups, as years are.
_LEAST_GROUPED_DIGITS = 5
_MILLION_ZEROS = 6
# Larger Roman numerals are mostly other things: `XL`, `LI`.
_LAST_ROMAN = 39


class Figures:
    """Each slot maps a figure to its digits as numerals, its form and a space."""

    def __init__(self, sides: Sides, data: Settings, written_marks: Mapping[str, str]) -> None:
        self._sides = sides
        self._data = data
        self._written_marks = written_marks
        self._points = [*data["decimal_marks"], *data["foreign_decimal_marks"]]

    def slot(self, name: str, form_label: str) -> pynini.Fst | None:
        """The slot of that name, if it is a figure's."""
        as_numerals = mapping(zip(DIGITS, NUMERALS, strict=True)).star + insert(
            text(f"{form_label} ")
        )
        if _RANGE.fullmatch(name):
            return compact(_range(name) @ as_numerals)
        kind, _, limits = name.partition(" ")
        if (values := _values(kind)) is not None:
            said = _range(limits or "0-") @ values @ as_numerals
            return compact(self._grouped(said, has_decimals=kind == "units"))
        signs = _in_other_signs(kind)
        return None if signs is None else compact(signs @ _range(limits or "0-") @ as_numerals)

    def point(self) -> pynini.Fst:
        """The decimal mark, which is silent here."""
        if self._sides.speaks:
            return delete(one_of(self._points))
        return self._by_decimal_mark({mark: delete(mark) for mark in MARK_FACTS})

    def settled(self, decimals: pynini.Fst) -> pynini.Fst:
        """Let `1.500` be a decimal only where its mark is a decimal mark."""
        marks = self._doubtful_marks
        if not (self._sides.speaks and marks):
            return decimals
        found = excluding(decimals, unsettled(marks))
        for mark in marks:
            own = unsettled(mark) @ decimals + self._sides.only_if(MARK_FACTS[mark])
            found |= costing(own, costs.GRADES["also"])
        return found

    def vulgar_fractions(self) -> pynini.Fst:
        """From `½` to `1/2`."""
        spelt = (unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in FRACTIONS)
        return mapping(zip(FRACTIONS, spelt, strict=True))

    @cached_property
    def _doubtful_marks(self) -> list[str]:
        """Those that may part either thousands or thousandths."""
        groups = "".join([*self._data["group_marks"], *self._data["foreign_group_marks"]])
        return [mark for mark in MARK_FACTS if mark in groups and mark in self._points]

    def _grouped(self, said: pynini.Fst, *, has_decimals: bool) -> pynini.Fst:
        """`said`, made to read an integer with the marks between its groups."""
        if not self._sides.speaks:
            short = _integers() @ (digit() ** (1, _LEAST_GROUPED_DIGITS - 1))
            long = digit() ** _LEAST_GROUPED_DIGITS + digit().star
            return short @ said | self._by_decimal_mark(
                {mark: _groups([own], 1) @ long @ said for mark, own in self._written_marks.items()}
            )
        sure = _integers()
        for marks in self._data["group_marks"]:
            sure |= _groups(marks, 2 if marks in self._doubtful_marks else 1)
        for mark in set(self._data["foreign_group_marks"]) - set(SPACES):
            sure |= _groups(mark, 2)
        for mark in self._data["lakh_marks"]:
            pairs = (delete(mark) + digit() ** 2).plus
            sure |= nonzero() + digit().ques + pairs + delete(mark) + digit() ** 3
        found = compact(sure) @ said
        for mark in self._doubtful_marks:
            thousands = (below_thousand() + delete(mark) + digit() ** 3) @ said
            found |= thousands if has_decimals else thousands + self._no_decimal(mark)
        return found

    def _no_decimal(self, mark: str) -> pynini.Fst:
        """The conditions on which `1.500` is an integer."""
        sides = self._sides
        found = sides.only_if(MARK_FACTS[mark], wanted=False)
        if self._data["regions_often_differ"]:
            found |= sides.when(("region", False, costs.BARRED), ("noun", True, costs.UNLIKELY))
        return found

    def _by_decimal_mark(self, choices: Mapping[str, pynini.Fst]) -> pynini.Fst:
        """A region that has both marks writes the comma."""
        own = (
            fst + self._sides.only_if("comma", wanted=mark == ",") for mark, fst in choices.items()
        )
        return pynini.union(*own)


def _integers() -> pynini.Fst:
    return nonzero() + digit().star | "0"


def _values(kind: str) -> pynini.Fst | None:
    """The integers that a slot with groups takes."""
    millions = minimal(digit().plus + "0" * _MILLION_ZEROS)
    others = minimal(pynini.difference(digit().plus, millions))
    return {
        "whole": digit().plus,
        "units": digit().plus,
        "millions": millions,
        "unround": others,
    }.get(kind)


def _in_other_signs(kind: str) -> pynini.Fst | None:
    match kind:
        case "roman" | "long_roman":
            return roman(range(1, _LAST_ROMAN + 1), shortest=1 if kind == "roman" else 2)
        case "power":
            return mapping(zip(SUPERSCRIPTS, DIGITS, strict=True)).plus
        case "index":
            return mapping(zip(SUPERSCRIPTS + SUBSCRIPTS, DIGITS * 2, strict=True))
    return None


def _groups(marks: Iterable[str], fewest: int) -> pynini.Fst:
    group = delete(one_of(marks)) + digit() ** 3
    return below_thousand() + group**fewest + group.star


def _range(name: str) -> pynini.Fst:
    found = _RANGE.fullmatch(name)
    if not found:
        raise NotationError(f"{name!r} is no range, such as 1-31 or 10-")
    first, dash, last, endings, sign, operand, total = found.groups()
    if dash and not last:
        smaller = one_of(["", *map(str, range(int(first)))])
        fst = minimal(pynini.difference(minimal(_integers()), smaller))
    else:
        values = range(int(first), int(last or first) + 1)
        change = _OPERATORS[sign or "+"]
        said = (int(total) - n if total else change(n, int(operand or 0)) for n in values)
        fst = mapping(
            zip(
                (str(n).zfill(len(first) * first.startswith("0")) for n in values),
                map(str, said),
                strict=True,
            )
        )
    return fst @ (digit().star + one_of(endings.split())) if endings else fst
