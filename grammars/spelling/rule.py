"""A spelling rule, and the signs that it is written with."""

from typing import NamedTuple

NOTHING = "∅"
SPACE = "␣"
LINE_END = "↵"
# The next letter is a capital; or the next several are.
CAPITAL = "⇧"
CAPITALS = "⇪"
# The kind of a rule that spells out a whole word, as one word or several.
SHORTHAND = "shorthand"
# The kind of a rule for another accepted spelling. It finds the word, and corrects nothing.
VARIANT = "variant"

# What a rule does, and where: typed, meant, left context and right context.
Change = tuple[str, str, str, str]


class Rule(NamedTuple):
    """A line of a rule file (docs/reference/spelling.md). Empty fields are empty strings."""

    typed: str
    meant: str
    left: str
    right: str
    local: float
    composition: float
    kind: str
    note: str = ""

    @property
    def change(self) -> Change:
        """What identifies the rule: a later one with the same change replaces it."""
        return self[:4]

    @property
    def pattern(self) -> str:
        """The rule's name in output: `c→ç / _[aou]`."""
        context = f" / {self.left}_{self.right}" if self.left or self.right else ""
        return f"{self.typed or NOTHING}→{self.meant or NOTHING}{context}"
