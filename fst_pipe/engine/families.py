"""Local grammars as a bundle describes them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from fst_pipe.engine.bundle import Bundle
from fst_pipe.errors import UsageError

Role = Literal[
    "entity",  # An arc reads the family's special word.
    "rewrite",  # The value is read as a word: `«test»` as `test`.
    "skip",  # The best path steps over the match.
    "token",  # The match is one token, and adds no arc: `M.`.
    "boundary",  # An empty match, whose value says whether a sentence ends there.
    "keep",  # No token that the match touches is corrected. It adds no arc.
]


@dataclass(frozen=True)
class Family:
    """One local grammar, such as that of dates, and the names of its FSTs in the bundle.

    Its transducer writes a match's value. Its gates are acceptors of what the transducer reads,
    which find quickly where it may match.
    """

    name: str
    special_word: str = ""
    role: Role = "entity"
    over: Literal["characters", "tokens", "words"] = "characters"
    status: str = ""  # What the grammars over tokens see in a match's; by default, an entity.
    names_language: bool = False  # The value goes to the arc's `lang`.
    spelt_by_context: bool = False  # The match's letters must be initials of its context.
    # One of several transducers of a family, such as a region's. Two may share their gates.
    variant: str = ""
    gate_variant: str = ""

    def part(self, name: str) -> "Family":
        """A further transducer of this family, with gates of its own."""
        return replace(self, variant=f".{name}", gate_variant=f".{name}")

    @property
    def transducer(self) -> str:
        return f"local/{self.name}{self.variant}"

    @property
    def forward_gate(self) -> str:
        return f"gate/{self.name}{self.gate_variant}/forward"

    @property
    def backward_gate(self) -> str:
        return f"gate/{self.name}{self.gate_variant}/backward"

    @property
    def gate_classes(self) -> str:
        """The key of the bundle's data on the labels that the gates do not tell apart."""
        return f"gate/{self.name}{self.gate_variant}/classes"


def families_of(bundle: Bundle, regions: Iterable[str] = ()) -> list[Family]:
    """The bundle's local grammars, with those of its language's region if `regions` has one."""
    described = [data for key, data in bundle.data.items() if key.startswith("family/")]
    known: dict[str, list[dict[str, Any]]] = bundle.data.get("regions", {})
    for tag in regions:
        if tag.partition("-")[0] == bundle.lang:
            if tag not in known:
                remedy = f"Choose from: {', '.join([bundle.lang, *known])}."
                raise UsageError(f"this bundle has no region {tag}. {remedy}")
            described += known[tag]
    return [Family(**data) for data in described]


def optional_names(families: Iterable[Family]) -> list[str]:
    """The names of the grammars that `--without` may turn off."""
    return [family.name for family in families if family.role != "boundary"]
