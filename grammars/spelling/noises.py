"""The parts of the cascade that depend on the rules, for each kind of noise."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from fst_pipe.engine.options import DEFAULT_NOISE, NOISES, part_for

from ..build import Build, Parts
from ..rounding import rounded
from .cascade import ChannelRule
from .channel import KEPT_LABELS, Channel, channel, variant_rules
from .entries import add_entries
from .filter import Filter
from .network import Network
from .rule import SHORTHAND, Rule
from .rule_file import RULES, merged, parse_rules, stored_rules
from .settings import SETTINGS, Settings, settings_of
from .shapes import SHAPES, shapes
from .shorthand import phrases, shorthand_rules

VARIANT_RULES = "spelling/variant_rules"
# The filter grows with the square of the number of composition costs, so the channels that
# are not the default round theirs to this.
_COMPOSITION_STEP = 0.5
# A correction that is this far behind the best path gets no arc. Where known words may be changed,
# most words have rivals, and so the beam is narrower.
_RIVAL_BEAM = 16.0
_RIVAL_BEAM_OF_ANY_WORD = 8.0


class Noise(NamedTuple):
    """A kind of noise. Its `rules` add to those of the default kind, or replace them."""

    rules: list[Rule]
    settings: Settings


def noises(build: Build) -> Parts:
    left_off = build.toml("variants.toml")["accents_left_off_capitals"]
    variants = variant_rules(build.rows("typography.tsv"), left_off)
    return rule_parts(variants, {name: noise_of(build, name) for name in NOISES})


def noise_of(build: Build, name: str) -> Noise:
    """A kind of noise, as the files of lexicon/ define it."""
    folder = "" if name == DEFAULT_NOISE else f"{name}/"
    own = parse_rules(build.rows(f"{folder}spelling.tsv"))
    if build.path(f"{folder}shorthand.tsv").exists():
        own += shorthand_rules(build.rows(f"{folder}shorthand.tsv"))
    return Noise(own, settings_of(build, name))


def stored_noises(data: Mapping[str, Any]) -> dict[str, Noise]:
    """Each kind of noise that a bundle was compiled from, given its data."""
    return {
        name: Noise(
            stored_rules(data, name),
            Settings(**data[part_for(name, SETTINGS)]),
        )
        for name in NOISES
    }


def stored_variants(data: Mapping[str, Any]) -> list[Rule]:
    return [Rule(*fields) for fields in data[VARIANT_RULES]]


def rules_for(name: str, noises: Mapping[str, Noise]) -> list[Rule]:
    """All the rules of one kind of noise: the default kind's, with its own laid over them."""
    return merged([*noises[DEFAULT_NOISE].rules, *noises[name].rules])


def rule_parts(variants: Sequence[Rule], noises: Mapping[str, Noise]) -> Parts:
    """For each kind of noise: its channel, its filter, its grammar, and the data they came from."""
    parts = {VARIANT_RULES: variants, SHAPES: shapes(noises[DEFAULT_NOISE].settings.letters)}
    for name, noise in noises.items():
        parts |= {
            part_for(name, SETTINGS): asdict(noise.settings),
            part_for(name, RULES): {"rules": merged(noise.rules)},
        }
        compiled = _channel_for(name, variants, noises)
        parts |= {part.fst(name): fst for part, fst in compiled.fsts.items()}
        parts |= _grammar_parts(name, noise, compiled, rules_for(name, noises))
    return parts


def _channel_for(name: str, variants: Sequence[Rule], noises: Mapping[str, Noise]) -> Channel:
    """The compiled channel of one kind of noise."""
    corrections = rules_for(name, noises)
    if name != DEFAULT_NOISE:
        # What careful text may spell either way can be a mistake in a pupil's.
        own = {rule.change for rule in noises[name].rules}
        variants = [rule for rule in variants if rule.change not in own]
        corrections = [
            rule._replace(composition=rounded(rule.composition, _COMPOSITION_STEP))
            for rule in corrections
        ]
    return channel(variants, corrections, noises[name].settings)


def _grammar_parts(
    name: str, noise: Noise, compiled: Channel, corrections: Sequence[Rule]
) -> Parts:
    """The filter, the grammar of joints and their data."""
    part = part_for(name)
    settings = noise.settings
    has_shorthand = any(rule.kind == SHORTHAND for rule in corrections)
    phrases_part = f"{part}/phrases" if has_shorthand else None
    beam = _RIVAL_BEAM_OF_ANY_WORD if settings.change_known_words else _RIVAL_BEAM
    network = Network(Filter(compiled.firings))
    add_entries(network, settings, phrases_part)
    return {
        part: {
            "letters": settings.letters,
            "kept": KEPT_LABELS,
            "max_correction_cost": settings.max_correction_cost,
            "rival_beam": beam,
            # There are thousands of rules, so they are stored in columns.
            "rules": dict(zip(ChannelRule._fields, zip(*compiled.rules, strict=True), strict=True)),
            "calls": [call._asdict() for call in network.calls],
            "entries": network.described_entries(),
        },
        f"{part}/filter": network.filter.fst,
        f"{part}/grammar": network.fst(),
        **({phrases_part: phrases(corrections)} if phrases_part else {}),
    }
