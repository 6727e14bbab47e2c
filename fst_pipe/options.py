"""What a conversion can be told."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from fst_pipe.errors import UsageError

NEWLINE_MODES = ("auto", "space", "break")


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keyword arguments of `Pipeline.load`, named as the flags of `fst-pipe convert`."""

    threshold: float | None = None
    presplit: bool = False
    newline: Literal["auto", "space", "break"] = "auto"
    without: Collection[str] = ()
    special_words: str | None = None
    correct: bool = True
    max_correction_cost: float | None = None
    tag: bool = False
    chunk: bool = False
    # The languages that were named with a region, such as `en-GB`. It comes from `lang`.
    regions: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in "threshold", "max_correction_cost":
            if (cost := getattr(self, name)) is not None and not cost >= 0:
                raise UsageError(f"{name} must be 0 or more, not {cost}")
        if isinstance(self.without, str):
            raise UsageError(f"without takes a list of names, such as {self.without.split(',')}")
        if self.newline not in NEWLINE_MODES:
            raise UsageError(f"newline must be one of {', '.join(NEWLINE_MODES)}")

    @property
    def by_line(self) -> bool:
        """Whether every line end ends a sentence."""
        return self.presplit or self.newline == "break"
