"""The options of readers and writers, and the checks on their values."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from os import PathLike
from typing import Literal

from fst_pipe.errors import UsageError

ARC_TYPES = ("standard", "log")
PLF_SCORES = ("log", "probability")
_LARGEST_SCALE = 1000


@dataclass(frozen=True, kw_only=True)
class FormatOptions:
    """The keywords of `read_lattices` and `write_lattices`, which explain them."""

    explain: bool = False
    nbest: int = 5
    symbols: str | PathLike[str] | None = None
    unknown_word: str | None = None
    keep_ids: bool = False
    from_symbols: str | PathLike[str] | None = None
    arc_type: Literal["standard", "log"] = "standard"
    determinize: bool = False
    plf_scores: Literal["log", "probability"] | None = None
    from_plf_scores: Literal["log", "probability"] | None = None
    max_jump: int | None = None
    acoustic_scale: float | None = None
    frame_shift: float | None = None
    silence_words: Sequence[str] = ()
    keep_silence: bool = False
    posteriors: bool = False
    posterior_scale: float = 1.0
    consensus: bool = False
    group: bool = False
    encoding: str | None = None
    # For the `text` format; the command sets them when it writes to a terminal.
    colour: bool = False
    width: int | None = None
    # The command sets this when it reads one of the decoders' formats.
    from_decoder: bool = False
    # Whether any arc may have fields. If that is not known, `entities` looks at them all first.
    has_fields: bool | None = None

    def __post_init__(self) -> None:
        if self.nbest < 1:
            raise UsageError(f"nbest must be 1 or more, not {self.nbest}")
        if self.acoustic_scale is not None and not 0 <= self.acoustic_scale < inf:
            raise UsageError(f"acoustic_scale must be 0 or more, not {self.acoustic_scale}")
        for name in "frame_shift", "posterior_scale":
            if (value := getattr(self, name)) is not None and not 0 < value <= _LARGEST_SCALE:
                raise UsageError(
                    f"{name} must be above 0 and at most {_LARGEST_SCALE}, not {value}"
                )
        if self.max_jump is not None and self.max_jump < 0:
            raise UsageError(f"max_jump must be 0 or more, not {self.max_jump}")
        if isinstance(self.silence_words, str):
            raise UsageError(f"silence_words takes a list, such as [{self.silence_words!r}]")
        if self.arc_type not in ARC_TYPES:
            raise UsageError(f"arc_type must be one of {', '.join(ARC_TYPES)}")
        for name in "plf_scores", "from_plf_scores":
            if getattr(self, name) not in (*PLF_SCORES, None):
                raise UsageError(f"{name} must be one of {', '.join(PLF_SCORES)}")
