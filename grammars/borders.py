"""The border rules: the shared set and the language's own, checked and stored as data."""

import regex

from fst_pipe.stages.tokens.borders import rule_pattern

from .build import Build, Parts

_NOTHING = "∅"


def borders(build: Build) -> Parts:
    """Check each rule of borders.tsv, and store its left context, border and right context."""
    rules = []
    for row in build.rows("borders.tsv"):
        if len(row.fields) != 3:
            raise row.error(f"give left context, border and right context ({_NOTHING} for none)")
        rule = ["" if field == _NOTHING else field for field in row.fields]
        try:
            regex.compile(rule_pattern(*rule), regex.V1)
        except regex.error as error:
            raise row.error(f"bad regular expression: {error}") from error
        rules.append(rule)
    return {"borders": rules}
