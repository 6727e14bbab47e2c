"""Compiles the traits of tokens, and all the decisions that are made from them."""

from collections.abc import Mapping
from typing import Any

from fst_pipe.engine.options import NOISES

from ..build import Build, Parts
from ..ranker.surroundings import surroundings
from ..spelling.places import places, window_entries, windows
from ..spelling.settings import Settings, settings_of
from .decisions import FIRST_RULE, FIRST_TRAITS, Circumstance, Tokens, decision_parts
from .traits import KINDS, traits_of
from .typography import cuts, quotes


def token_rules(build: Build) -> Parts:
    noises = {noise: settings_of(build, noise) for noise in NOISES}
    return token_rule_parts(build.toml("marks.toml"), noises)


def token_rule_parts(marks: Mapping[str, Any], noises: Mapping[str, Settings]) -> Parts:
    listed = {f"stray {noise}": settings.stray_marks for noise, settings in noises.items()}
    listed |= {f"break {noise}": settings.break_marks for noise, settings in noises.items()}
    traits = traits_of(marks, listed)
    token = Tokens(traits)
    parts = {
        "traits": traits.acceptor,
        "traits/labels": {
            "kinds": KINDS,
            "shapes": traits.shapes,
            "circumstances": {str(each.name).lower(): each.value for each in Circumstance},
            "first_traits": FIRST_TRAITS,
            "first_rule": FIRST_RULE,
        },
    }
    for rules in quotes, cuts, places, window_entries, surroundings:
        parts |= decision_parts(rules.__name__, list(rules(token)))
    for noise, settings in noises.items():
        own = windows(token, noise, settings.change_known_words)
        parts |= decision_parts(f"windows/{noise}", list(own))
    return parts
