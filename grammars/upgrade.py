"""Compiles the parts that a bundle of an older format lacks, or holds in another shape.

They are made from the old bundle's own words and rules. The shipped bundle of its language supplies
the rest: the marks, the ranker and, before format 3, newer rules, the other channels and the model
of context.
"""

from dataclasses import fields, replace
from typing import Any

import pynini

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import DEFAULT_NOISE, NOISES, part_for

from .alphabet import Alphabet
from .build import Parts
from .build.step import frozen, mutable
from .characters import MARKS, character_parts
from .ranker.features import UNTRAINED
from .ranker.languages import FOREIGN, foreign_settings
from .ranker.languages import WORDS as LANGUAGE_WORDS
from .ranker.model import ranker_parts
from .sentences.borders import BORDERS, border_parts
from .sentences.initials import initial_parts
from .sentences.token_rules import token_rule_parts
from .settings import settings_parts
from .spelling.context import CREDIT, MODELS
from .spelling.forms import lexicon_of
from .spelling.letter_model import LETTERS
from .spelling.lexicon import lexicon_parts
from .spelling.noises import VARIANT_RULES, Noise, rule_parts, stored_noises, stored_variants
from .spelling.rule_file import RULES, stored_rules
from .spelling.settings import SETTINGS, Settings

# Up to format 3, the grammars of every language were compiled with this alphabet.
_FIRST_ALPHABET = Alphabet("àáâäçèéêëìíîïñòóôöùúûüÿœß", "«»“”„…–—−·•¿¡°ºª€£¥§‰µ×±²³¼½¾⅓⅔ᵉʳ")
# The first format with a channel for each kind of noise.
_WITH_NOISES = 3
# From format 2, a bundle had these, which the ranker replaces.
_WEIGHTS = "spelling/weights"
_RANKER_PARTS = "ranker", "family/piece", "local/piece", "gate/piece"


def current_parts(old: Bundle, shipped: Bundle) -> Parts:
    """The FSTs and the data that, laid over the old bundle's, make one of the current format."""
    marks = shipped.data[MARKS]
    with pynini.default_token_type("utf8"):
        if old.manifest["format_version"] >= _WITH_NOISES:
            noises = stored_noises(old.data | _settings(old))
            parts = rule_parts(stored_variants(old.data), noises)
        else:
            noises = _noises(old, shipped)
            parts = _whole_cascade(old, shipped, noises)
        parts |= character_parts(_FIRST_ALPHABET, marks) | border_parts(old.data[BORDERS])
        parts |= token_rule_parts(marks, {name: each.settings for name, each in noises.items()})
        parts |= initial_parts() | settings_parts() | _families(old) | _ranker(old, shipped)
    return {name: frozen(p) if isinstance(p, pynini.Fst) else p for name, p in parts.items()}


def _families(old: Bundle) -> Parts:
    """The grammars over tokens, which were said to be over `tags`."""
    described: dict[str, Any] = {k: v for k, v in old.data.items() if k.startswith("family/")}
    return {k: v | {"over": "tokens"} for k, v in described.items() if v["over"] == "tags"}


def _settings(old: Bundle) -> dict[str, Any]:
    """The spelling settings of each kind of noise, less the keys that have gone."""
    keys = {field.name for field in fields(Settings)}
    parts = (part for noise in NOISES if (part := part_for(noise, SETTINGS)) in old.data)
    return {part: {k: v for k, v in old.data[part].items() if k in keys} for part in parts}


def _ranker(old: Bundle, shipped: Bundle) -> Parts:
    """The shipped ranker and the pieces that it leaves alone; or, in another language, neither."""
    if old.lang != shipped.lang:
        no_languages = {FOREIGN: foreign_settings([]), LANGUAGE_WORDS: pynini.Fst()}
        return ranker_parts({}, dict.fromkeys(NOISES, UNTRAINED)) | no_languages
    data = {name: part for name, part in shipped.data.items() if name.startswith(_RANKER_PARTS)}
    fsts = (name for name in shipped.manifest["fsts"] if name.startswith(_RANKER_PARTS))
    return data | {name: shipped.fst(name) for name in fsts}


def _whole_cascade(old: Bundle, shipped: Bundle, noises: dict[str, Noise]) -> Parts:
    parts = rule_parts(stored_variants(_provider(old, shipped, VARIANT_RULES).data), noises)
    words = lexicon_of(old), mutable(old.fst("agglutinates"))
    parts |= lexicon_parts(*words, noises[DEFAULT_NOISE].settings)
    parts[LETTERS] = _provider(old, shipped, LETTERS).fst(LETTERS)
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
    settings = replace(default.settings, **_settings(old).get(SETTINGS, {}))
    rules = stored_rules(old.data) if RULES in old.data else []
    if _provider(old, shipped, _WEIGHTS) is old:
        # No shipped channel fits the language, so every kind of noise gets its only one.
        return dict.fromkeys(noises, Noise(rules, settings))
    return noises | {DEFAULT_NOISE: Noise(default.rules + rules, settings)}
