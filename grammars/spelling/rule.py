"""A spelling rule, and the signs that it is written with."""

from typing import NamedTuple

NOTHING = "∅"
SPACE = "␣"
LINE_END = "↵"
# The next letter is a capital; or the next several are.
CAPITAL = "⇧"
CAPITALS = "⇪"


class Rule(NamedTuple):
    """A line of a rule file, as docs/spelling.md describes it. Empty fields are empty strings."""

    typed: str
    meant: str
    left: str
    right: str
    local: float
    composition: float
    kind: str
    note: str = ""

    @property
    def pattern(self) -> str:
        context = f" / {self.left}_{self.right}" if self.left or self.right else ""
        return f"{self.typed or NOTHING}→{self.meant or NOTHING}{context}"
