"""Compiles the parts that a bundle of an older format lacks, or holds in another shape.

They are made from the old bundle's own words and rules. The shipped bundle of its language supplies
the rest: the marks and, before format 3, newer rules, the weights, the other channels and the model
of context.
"""

from dataclasses import replace
from typing import Any

import pynini

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import DEFAULT_NOISE

from .alphabet import Alphabet
from .build import Parts
from .build.step import frozen, mutable
from .characters import MARKS, character_parts
from .sentences.borders import BORDERS, border_parts
from .sentences.initials import initial_parts
from .sentences.token_rules import token_rule_parts
from .settings import settings_parts
from .spelling.context import CREDIT, MODELS
from .spelling.forms import lexicon_of
from .spelling.lexicon import lexicon_parts
from .spelling.noises import VARIANT_RULES, Noise, rule_parts, stored_noises, stored_variants
from .spelling.rule_file import RULES, stored_rules
from .spelling.settings import SETTINGS, WEIGHTS
from .spelling.unknown import LETTERS, LOANS

# Up to format 3, the grammars of every language were compiled with this alphabet.
_FIRST_ALPHABET = Alphabet("àáâäçèéêëìíîïñòóôöùúûüÿœß", "«»“”„…–—−·•¿¡°ºª€£¥§‰µ×±²³¼½¾⅓⅔ᵉʳ")
# The first format with a channel for each kind of noise.
_WITH_NOISES = 3


def current_parts(old: Bundle, shipped: Bundle) -> Parts:
    """The FSTs and the data that, laid over the old bundle's, make one of the current format."""
    marks = shipped.data[MARKS]
    with pynini.default_token_type("utf8"):
        if old.manifest["format_version"] >= _WITH_NOISES:
            noises = stored_noises(old.data)
            parts = rule_parts(stored_variants(old.data), noises)
        else:
            noises = _noises(old, shipped)
            parts = _whole_cascade(old, shipped, noises)
        parts |= character_parts(_FIRST_ALPHABET, marks) | border_parts(old.data[BORDERS])
        parts |= token_rule_parts(marks, {name: each.settings for name, each in noises.items()})
        parts |= initial_parts() | settings_parts() | _families(old)
    return {name: frozen(p) if isinstance(p, pynini.Fst) else p for name, p in parts.items()}


def _families(old: Bundle) -> Parts:
    """The grammars over tokens, which were said to be over `tags`."""
    described: dict[str, Any] = {k: v for k, v in old.data.items() if k.startswith("family/")}
    return {k: v | {"over": "tokens"} for k, v in described.items() if v["over"] == "tags"}


def _whole_cascade(old: Bundle, shipped: Bundle, noises: dict[str, Noise]) -> Parts:
    parts = rule_parts(stored_variants(_provider(old, shipped, VARIANT_RULES).data), noises)
    words = lexicon_of(old), mutable(old.fst("agglutinates"))
    parts |= lexicon_parts(*words, noises[DEFAULT_NOISE].settings)
    parts |= {name: _provider(old, shipped, name).fst(name) for name in (LETTERS, LOANS)}
    if shipped.lang == old.lang and CREDIT in shipped.data:
        parts |= {name: shipped.fst(name) for name in MODELS} | {CREDIT: shipped.data[CREDIT]}
    return parts


def _provider(old: Bundle, shipped: Bundle, part: str) -> Bundle:
    """The bundle to take a part from: the shipped one, unless that is of another language."""
    return old if old.lang != shipped.lang and (part in old or part in old.data) else shipped


def _noises(old: Bundle, shipped: Bundle) -> dict[str, Noise]:
    """The shipped channels, with the old bundle's own rules and settings laid over the default."""
    noises = stored_noises(shipped.data)
    default = noises[DEFAULT_NOISE]
    own = {k: v for k, v in old.data.get(SETTINGS, {}).items() if hasattr(default.settings, k)}
    settings = replace(default.settings, **own)
    rules = stored_rules(old.data) if RULES in old.data else []
    if _provider(old, shipped, WEIGHTS) is old:
        # No shipped channel fits the language, so every kind of noise gets its only one.
        noise = Noise(rules, settings, replace(default.weights, **old.data[WEIGHTS]))
        return dict.fromkeys(noises, noise)
    return noises | {DEFAULT_NOISE: Noise(default.rules + rules, settings, default.weights)}
