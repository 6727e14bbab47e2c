"""The parts of the cascade that depend on the rules or on the weights."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from fst_pipe.stages.words.cascade import PART

from ..build import Build, Parts
from ..spelling.rule import Rule
from ..spelling.rule_file import RULES, merged, parse_rules
from .channel import KEPT, channel, variant_rules
from .entries import add_entries
from .filter import Filter
from .network import Network
from .settings import SETTINGS, WEIGHTS, Settings, Weights, settings_of, weights_of
from .shapes import SHAPES, shapes

_VARIANT_RULES = "spelling/variant_rules"


def rule_parts(
    variants: Sequence[Rule], corrections: Iterable[Rule], settings: Settings, weights: Weights
) -> Parts:
    """A later rule replaces its twin."""
    rules = merged(corrections)
    compiled = channel(variants, rules, settings)
    network = Network(Filter(compiled.firings))
    add_entries(network, settings, weights)
    return {
        SETTINGS: asdict(settings),
        WEIGHTS: asdict(weights),
        RULES: {"rules": rules},
        _VARIANT_RULES: variants,
        PART: {
            "letters": settings.letters,
            "kept": KEPT,
            "max_correction_cost": settings.max_correction_cost,
            "rules": compiled.rules,
            "calls": list(network.calls),
            "entries": network.entries,
        },
        **compiled.fsts,
        f"{PART}/filter": network.filter.fst,
        f"{PART}/grammar": network.fst(),
        SHAPES: shapes(settings.letters),
    }


def stored_variants(data: Mapping[str, Any]) -> list[Rule]:
    return [Rule(*fields) for fields in data[_VARIANT_RULES]]


def rules(build: Build) -> Parts:
    left_off = build.toml("variants.toml")["accents_left_off_capitals"]
    variants = variant_rules(build.rows("typography.tsv"), left_off)
    return rule_parts(
        variants, parse_rules(build.rows("spelling.tsv")), settings_of(build), weights_of(build)
    )
