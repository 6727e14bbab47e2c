"""Rules, settings, and the corrections that they give."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

NOTHING = "∅"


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
        return f"{self.typed or NOTHING}→{self.meant.replace(' ', '␣') or NOTHING}{context}"


class Edit(NamedTuple):
    """A rule that fired at an offset of the typed word, with the letters that it changed."""

    at: int
    typed: str
    meant: str
    rule: Rule


class Piece(NamedTuple):
    """A form of the lexicon, with the stretch of the typed word that it accounts for."""

    form: str
    start: int
    end: int


class Candidate(NamedTuple):
    """What a typed word may stand for. `cost` is that of its edits and of its words' rarity."""

    cost: float
    pieces: tuple[Piece, ...]
    edits: tuple[Edit, ...]

    @property
    def form(self) -> str:
        return " ".join(piece.form for piece in self.pieces)

    @property
    def edit_cost(self) -> float:
        return cost_of([edit.rule for edit in self.edits])

    @property
    def rarity(self) -> float:
        return self.cost - self.edit_cost


def cost_of(rules: Sequence[Rule]) -> float:
    """The local costs, and the composition costs too if more than one rule fired."""
    several = len(rules) > 1
    return sum(rule.local + several * rule.composition for rule in rules)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A language's spelling.toml; lexicon/shared/spelling.toml explains each key."""

    letters: str
    keyboard: list[str]
    max_correction_cost: float
    missing_space: float
    missing_apostrophe: float
    elided_before: str
    stray_space: float
    case_change: float
    correct_capitalised: bool
    name_allowance: float
    new_word: float
    new_word_slope: float
    rare_target: float
    loan_languages: list[str]
    loan_word: float
    abbreviation: float
    per_letter: float
    rare_word: float
    agglutinate_cost: float | None = None
    stranded: Sequence[str] = ()
    after_symbols: Sequence[str] = ()
    after_elisions: Sequence[str] = ()
