"""Templates and formulas, which stand in a document's text though they are no prose.

In a match, the group `value` is set if the code takes the place of a word in the sentence.
"""

import re


def _between(opening: str, closing: str, never: str = "(?!)") -> str:
    """A pattern for delimited code. It gives up at the next opening, so time stays linear."""
    return rf"{opening}(?:(?!{closing}|{opening}|{never}).)*+{closing}"


_BLANK_LINE = r"\n[ \t\r]*\n"
# Braces that are this far apart belong to scripts, or to prose about templates.
_FAR = rf"{_BLANK_LINE}|</script|</style"
# Tags of Liquid, Jinja and Hugo that enclose code.
_ENCLOSING = "highlight", "codeblock", "comment", "javascript", "stylesheet", "schema"
_TAG_START = r"\{(?:%-?|\{[<%])\s*"
_TAG_END = r"\s*(?:-?%|[>%]\})\}"

_DIRECTIVES = "|".join(
    [
        *(
            _between(rf"{_TAG_START}{name}\b", rf"{_TAG_START}(?:end|/\s*){name}{_TAG_END}")
            for name in _ENCLOSING
        ),
        _between(r"<\?(?:php|\s)", r"\?>"),
        r"<\?php(?:(?!</|<\?).)*+\Z",  # PHP may leave its last block open.
        _between("<%(?!=)", "%>", _FAR),
        _between(r"\{%", r"%\}", _FAR),
        _between(r"\{#", r"#\}", _FAR),
        _between(r"\{\{[<%#/!]", r"\}\}", _FAR),
    ]
)
_PLACEHOLDERS = "|".join(
    [
        _between(r"<\?=", r"\?>"),
        _between("<%=", "%>", _FAR),
        _between(r"\{\{\{?+", r"\}\}\}?+", _FAR),
        r"\$?\{[\w.]+\}",
    ]
)
_FORMULAS = "|".join(
    [
        # Two prices are no formula, so a blank line needs signs on lines of their own.
        _between(r"\$\$[ \t\r]*\n", r"\$\$"),
        _between(r"\$\$", r"\$\$", _BLANK_LINE),
        _between(r"\\\(", r"\\\)", _BLANK_LINE),
        # In Markdown, \[sic\] is prose between brackets.
        r"(?!\\\[(?:[^\\^_=]|\\[^][a-zA-Z])*+\\\])" + _between(r"\\\[", r"\\\]"),
        r"\\begin\{(?P<environment>[\w*]+)\}"
        r"(?:(?!\\(?:begin|end)\{(?P=environment)\}).){0,10000}+\\end\{[\w*]+\}",
        # A command of TeX, but not a folder of Windows.
        r"(?<![\w:.\\])(?:\\[a-zA-Z]{2,}(?:\{[^{}\n]*\})*)+",
    ]
)

# A server fills these in before the page is parsed, so they may hold `<`, `>` and quotes.
TEMPLATE = re.compile(rf"(?=[<{{$])(?:{_DIRECTIVES}|(?P<value>{_PLACEHOLDERS}))", re.DOTALL)
TEMPLATE_OR_FORMULA = re.compile(
    rf"(?=[<{{$\\])(?:{_DIRECTIVES}|(?P<value>{_PLACEHOLDERS}|{_FORMULAS}))", re.DOTALL
)
