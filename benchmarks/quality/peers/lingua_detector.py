"""lingua, in its mode of high accuracy, choosing among the same languages as fst-pipe."""

from collections.abc import Iterable
from importlib import import_module


def languages_of(texts: Iterable[str], among: Iterable[str]) -> list[str]:
    """Empty where it cannot tell."""
    lingua = import_module("lingua")
    codes = [getattr(lingua.IsoCode639_1, lang.upper()) for lang in among]
    detector = lingua.LanguageDetectorBuilder.from_iso_codes_639_1(*codes).build()
    found = map(detector.detect_language_of, texts)
    return [language.iso_code_639_1.name.lower() if language else "" for language in found]
