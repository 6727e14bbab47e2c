"""Words that a spreadsheet takes for values, and the answers that people type in one."""

import re
from collections.abc import Sequence

# A spreadsheet saves these in capitals, and in its own language.
_TRUE = {"true", "vrai", "wahr", "verdadero", "vero", "waar", "verdadeiro"}
_FALSE = {"false", "faux", "falsch", "falso", "onwaar"}
YES = _TRUE | {"yes", "y", "ok", "accept", "accepted", "oui", "ja", "j", "si", "sí", "sì", "s"}
YES |= {"1", "1.0", "+", "✓", "✔", "☑", "✅"}
NO = _FALSE | {"no", "n", "reject", "rejected", "non", "nein", "0", "0.0", "-", "✗", "✘", "☐", "❌"}
NO |= {""}
UNDECIDED = {"?", "??", "maybe"}
# A tick on a form, but a cross beside the word `yes`.
CROSS = "x"

_ERROR = re.compile(r"#[\w/¿¡]+[?!]|#N/[AD]|Err ?:\d+")
_NUMBER = re.compile(r"[-+$€£]?[\d.,' ]*\d(?:E[-+]?\d+)? ?[%$€£]?")
_DATE = re.compile(r"\d+(?:[-/:. T]\d+)+(?: [AP]M)?|\d+-\w{3,5}\.?(?:-\d+)?|\w{3,5}\.?-\d\d")
_WHOLE_NUMBER = re.compile(r"(\d{1,12}|\d{1,3}(?:[.,'’\s]\d{3}){1,3})(?:[.,](?:00?|0{4,}))?")


def is_value(cell: str) -> bool:
    """Whether a spreadsheet may have written this cell in place of another text."""
    is_boolean = cell.isupper() and cell.casefold() in _TRUE | _FALSE
    return is_boolean or any(pattern.fullmatch(cell) for pattern in (_ERROR, _NUMBER, _DATE))


def restored(cell: str, spellings: Sequence[str]) -> str | None:
    """Which text a value stands for, given the likely ones. None if that cannot be told."""
    for words in _TRUE, _FALSE:
        if cell.casefold() in words:
            return next((each for each in spellings if each.casefold() in words), None)
    is_typed_number = cell.isdecimal() and not any(map(str.isdigit, spellings[0]))
    return cell if is_typed_number else None


def whole_number(cell: str) -> int | None:
    """A count as a spreadsheet may show it, such as `1,200` or `7.00`."""
    found = _WHOLE_NUMBER.fullmatch(cell)
    return int(re.sub(r"\D", "", found[1])) if found else None
