"""Hands a bundle to the kernel, with what a user's options come to for it."""

from functools import partial
from typing import Any
from unicodedata import normalize

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family, families_of, optional_names
from fst_pipe.engine.language_model import rescoring_of
from fst_pipe.engine.options import Options, part_for
from fst_pipe.engine.speech import speech_choices
from fst_pipe.engine.word_grammars import word_grammar_choices
from fst_pipe.errors import UsageError

ODDS = "compound_odds"
# The kernel's cache of tokens is emptied at this size, which about 130,000 distinct tokens reach.
_CACHE_BYTES = 64 << 20


def language_of(bundle: Bundle, options: Options, *, training: bool = False) -> kernel.Language:
    """For `training` the ranker, each token keeps all its corrections, with their features."""
    rescoring = rescoring_of(options) if options.lm else None
    with bundle.checking():
        choices = {"code": bundle.lang, "rescoring": rescoring, "cache_bytes": _CACHE_BYTES}
        choices["keeps_rivals"] = training
        stages = _segmentation(bundle, options) | _words(bundle, options) | _tags(bundle, options)
        return kernel.Language(bundle, choices | stages | speech_choices(bundle, options))


def _segmentation(bundle: Bundle, options: Options) -> dict[str, Any]:
    families = _families(bundle, options)
    choices: dict[str, Any] = {
        "over_characters": [family for family in families if family.over == "characters"],
        "over_tokens": [family for family in families if family.over == "tokens"],
        "over_words": None
        if options.spoken or options.written
        else word_grammar_choices(bundle, families),
        "reads_lines": options.newline == "auto",
        "token_classifier": None,
        "sentence_classifier": None,
    }
    if any(part.startswith("model/") for part in bundle.data):
        from fst_pipe.engine.learned import sentences, tokens
        from fst_pipe.engine.learned.classifier import Classifier

        if model := Classifier.stored_in(bundle, tokens.PART):
            choices["token_classifier"] = partial(tokens.cuts, model)
        if not options.presplit and (model := Classifier.stored_in(bundle, sentences.PART)):
            choices["sentence_classifier"] = partial(sentences.boundaries, model)
    return choices


def _families(bundle: Bundle, options: Options) -> list[Family]:
    """The bundle's local grammars, less those that the options turn off."""
    families = families_of(bundle, options.regions)
    optional = sorted(set(optional_names(families)))
    if unknown := sorted(set(options.without).difference(optional)):
        raise UsageError(f"no grammar is named {unknown[0]!r}. Choose from: {', '.join(optional)}.")
    kept = (family for family in families if family.name not in options.without)
    return [family for family in kept if not (options.presplit and family.role == "boundary")]


def _words(bundle: Bundle, options: Options) -> dict[str, Any]:
    if options.compounds == "likely" and ODDS not in bundle:
        raise UsageError(
            f"the bundle {bundle.folder} does not say which compounds are likely. Leave out "
            "--compounds likely, or compile the bundle again from a shipped language."
        )
    cascade, most_spent = part_for(options.noise), options.max_correction_cost
    if most_spent is None:
        most_spent = bundle.data[cascade]["max_correction_cost"]
    return {
        "noise": options.noise,
        "cascade": cascade,
        "ranker": part_for(options.noise, "ranker"),
        "most_spent": most_spent if options.correct else -1,
        "least_probability": options.min_probability,
        "keep": [normalize("NFC", word) for word in options.keep],
        "context": options.uses_context and "context/terms" in bundle,
        "odds": options.compounds == "likely",
        "special_words": _special_words(bundle, options.special_words),
        "threshold": options.threshold,
    }


def _special_words(bundle: Bundle, name: str | None) -> dict[str, str]:
    """The new name of each special word in the set called `name`; empty if none is named."""
    sets: dict[str, dict[str, str]] = bundle.data.get("special_words", {})
    if name and name not in sets:
        known = ", ".join(sets) or "none"
        raise UsageError(f"no set of special words is named {name!r}. This bundle has: {known}.")
    return sets[name] if name else {}


def _tags(bundle: Bundle, options: Options) -> dict[str, Any]:
    tag = options.tag or options.chunk
    if tag and "tagger" not in bundle:
        raise UsageError(
            f"the bundle for {bundle.lang!r} has no tagger. Train one on a treebank with "
            "`fst-pipe train tagger TREEBANK.conllu -o MODEL`, put it in a bundle with "
            f"`fst-pipe compile --base {bundle.lang} --tagger MODEL -o BUNDLE`, "
            "and give that with --bundle."
        )
    if options.chunk and "chunker" not in bundle.data:
        raise UsageError(f"the bundle for {bundle.lang!r} has no chunker. Use --tag alone.")
    names = [family.name for family in families_of(bundle)]
    return {"tag": tag, "chunk": options.chunk, "grammar_names": names}
