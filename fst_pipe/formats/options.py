"""What readers and writers can be told."""

from dataclasses import dataclass
from math import inf
from os import PathLike
from typing import Literal

from fst_pipe.errors import UsageError

ARC_TYPES = ("standard", "log")
PLF_SCORES = ("log", "probability")


@dataclass(frozen=True, kw_only=True)
class FormatOptions:
    """Named as the flags of `fst-pipe convert`."""

    explain: bool = False
    nbest: int = 5
    symbols: str | PathLike[str] | None = None
    unknown_word: str | None = None
    keep_ids: bool = False
    from_symbols: str | PathLike[str] | None = None
    arc_type: Literal["standard", "log"] = "standard"
    determinize: bool = False
    plf_scores: Literal["log", "probability"] = "log"
    acoustic_scale: float | None = None
    encoding: str | None = None
    # For the `text` format; the command sets them when it writes to a terminal.
    colour: bool = False
    width: int | None = None

    def __post_init__(self) -> None:
        if self.nbest < 1:
            raise UsageError(f"nbest must be 1 or more, not {self.nbest}")
        if self.acoustic_scale is not None and not 0 <= self.acoustic_scale < inf:
            raise UsageError(f"acoustic_scale must be 0 or more, not {self.acoustic_scale}")
        for name, choices in ("arc_type", ARC_TYPES), ("plf_scores", PLF_SCORES):
            if getattr(self, name) not in choices:
                raise UsageError(f"{name} must be one of {', '.join(choices)}")
