"""A language's spelling.toml and weights.toml. Those of lexicon/shared explain each key."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from fst_pipe.engine.options import DEFAULT_NOISE
from fst_pipe.errors import FstPipeError

from ..build import Build

# The names under which a bundle stores the two tables.
SETTINGS = "spelling"
WEIGHTS = "spelling/weights"

_Table = TypeVar("_Table")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A language's spelling.toml: its alphabet, its keyboard, and which words may be corrected."""

    letters: str
    keyboard: Sequence[str]
    max_correction_cost: float
    correct_capitalised: bool
    loan_languages: Sequence[str]
    detached: Sequence[str]
    after_symbols: Sequence[str]
    change_known_words: bool
    break_marks: str
    stray_marks: str


@dataclass(frozen=True, kw_only=True)
class Weights:
    """A language's weights.toml: the fitted costs that belong to no spelling rule."""

    new_word: float
    new_word_slope: float
    loan_word: float
    loan_slope: float
    abbreviation: float
    per_letter: float
    name_allowance: float
    rare_target: float
    other_edit: float
    restored_elision: float
    split: float
    join: float
    rare_word: float
    real_word: float
    real_accent: float
    real_join: float
    word_context: float
    class_context: float
    rival_beam: float


def settings_of(build: Build, noise: str = DEFAULT_NOISE) -> Settings:
    return _read(build, "spelling.toml", noise, Settings)


def weights_of(build: Build, noise: str) -> Weights:
    return _read(build, "weights.toml", noise, Weights)


def _read(build: Build, name: str, noise: str, kind: type[_Table]) -> _Table:
    """A TOML file as a dataclass. The keys in a noise's own folder replace the default ones."""
    own = {} if noise == DEFAULT_NOISE else build.toml(f"{noise}/{name}")
    try:
        return kind(**build.toml(name) | own)
    except TypeError as error:
        raise FstPipeError(f"{build.path(name)}: {error}") from error
