"""The options of a conversion, and the checks on their values."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any, Final, Literal

from fst_pipe.errors import UsageError

NEWLINE_MODES = ("auto", "space", "break")
COMPOUND_MODES = ("parts", "likely")
NOISES = ("typos", "casual", "ocr")
DEFAULT_NOISE: Final = "typos"
_CHOICES = {"noise": NOISES, "newline": NEWLINE_MODES, "compounds": COMPOUND_MODES}
_LARGEST_WEIGHT = 1000


def part_for(noise: str, name: str = "cascade") -> str:
    """The name under which a bundle holds the part `name` for one kind of noise.

    Each kind has its own rules, channel, filter and grammar. The words are shared.
    """
    return name if noise == DEFAULT_NOISE else f"{name}/{noise}"


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keyword arguments of `Pipeline.load`, which explains each."""

    threshold: float | None = None
    presplit: bool = False
    newline: Literal["auto", "space", "break"] = "auto"
    without: Collection[str] = ()
    special_words: str | None = None
    compounds: Literal["parts", "likely"] = "parts"
    correct: bool = True
    noise: Literal["typos", "casual", "ocr"] = DEFAULT_NOISE
    context: bool = True
    max_correction_cost: float | None = None
    min_probability: float = 0.0
    keep: Collection[str] = ()
    lm: str | PathLike[str] | None = None
    lm_scale: float = 1.0
    word_penalty: float = 0.0
    tag: bool = False
    chunk: bool = False
    spoken: bool = False
    written: bool = False
    # The languages that were named with a region, such as `en-GB`. It comes from `lang`.
    regions: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in "threshold", "max_correction_cost":
            if (cost := getattr(self, name)) is not None and not cost >= 0:
                raise UsageError(f"{name} must be 0 or more, not {cost}")
        if not 0 <= self.min_probability <= 1:
            raise UsageError(
                f"min_probability must be from 0 to 1, such as 0.9, not {self.min_probability}"
            )
        if self.spoken and self.written:
            raise UsageError("give either spoken or written, not both")
        if isinstance(self.without, str):
            raise UsageError(f"without takes a list of names, such as {self.without.split(',')}")
        if isinstance(self.keep, str | PathLike):
            raise UsageError("keep takes a list of words, such as Path(FILE).read_text().split()")
        if not (
            0 <= self.lm_scale <= _LARGEST_WEIGHT and abs(self.word_penalty) <= _LARGEST_WEIGHT
        ):
            raise UsageError(
                f"lm_scale must be from 0 to {_LARGEST_WEIGHT}, and word_penalty no further from 0"
            )
        if not self.lm and (self.lm_scale, self.word_penalty) != (1, 0):
            raise UsageError("lm_scale and word_penalty need a model. Give one with --lm.")
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                raise UsageError(f"{name} must be one of {', '.join(choices)}")

    @property
    def by_line(self) -> bool:
        """Whether every line end ends a sentence."""
        return self.presplit or self.newline == "break"

    @property
    def uses_context(self) -> bool:
        """Whether the bundle's context models apply. A user's language model replaces them."""
        return self.context and not self.lm

    def for_text(self, form: str) -> "Options":
        """The options that give a text's `spoken` or `written` form, and change nothing else."""
        unused: dict[str, Any] = {"tag": False, "chunk": False, "correct": False, "threshold": 0}
        return replace(self, spoken=form == "spoken", written=form == "written", **unused)

    def changed(self) -> list[tuple[str, Any]]:
        """The options that are not at their default, in a form that can be hashed."""
        lists = {name: tuple(sorted(getattr(self, name))) for name in ("without", "keep")}
        values = (vars(self) | lists).items()
        return [(name, value) for name, value in values if value != getattr(Options, name)]
