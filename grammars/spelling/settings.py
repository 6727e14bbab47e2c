"""A language's spelling.toml. That of lexicon/shared explains each key."""

from collections.abc import Sequence
from dataclasses import dataclass

from fst_pipe.engine.options import DEFAULT_NOISE
from fst_pipe.errors import FstPipeError

from ..build import Build

# The name under which a bundle stores it.
SETTINGS = "spelling"


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A language's spelling.toml: its alphabet, its keyboard, and which words may be corrected."""

    letters: str
    keyboard: Sequence[str]
    max_correction_cost: float
    correct_capitalised: bool
    detached: Sequence[str]
    after_symbols: Sequence[str]
    change_known_words: bool
    break_marks: str
    stray_marks: str
    most_edits: int = 2


def settings_of(build: Build, noise: str = DEFAULT_NOISE) -> Settings:
    """The keys in a noise's own folder replace the default ones."""
    own = {} if noise == DEFAULT_NOISE else build.toml(f"{noise}/spelling.toml")
    try:
        return Settings(**build.toml("spelling.toml") | own)
    except TypeError as error:
        raise FstPipeError(f"{build.path('spelling.toml')}: {error}") from error
