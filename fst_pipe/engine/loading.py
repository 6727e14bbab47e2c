"""Chooses the converter for the languages or the bundle that a user names."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.language_codes import is_mixed, languages_named, split_regions
from fst_pipe.engine.options import Options
from fst_pipe.errors import UsageError


def converter_for(lang: str, bundle: str | PathLike[str] | None, options: Options) -> Converter:
    """`lang` is as `--lang` takes it: `fr`, `en-GB`, `fr,en` or `auto`."""
    lang, regions = split_regions(lang)
    options = replace(options, regions=regions) if regions else options
    if is_mixed(lang):
        from fst_pipe.engine.mixture import Mixture

        if bundle:
            raise UsageError(f"a bundle is one language: give either {lang!r} or the bundle.")
        return Mixture(languages_named(lang), options, lang)
    grammars = Bundle(Path(bundle)) if bundle else Bundle.shipped(lang)
    if regions and lang != grammars.lang:
        raise UsageError(f"the bundle's language is {grammars.lang}, not that of {regions[0]}.")
    return Converter(grammars, options)
