"""Parses the value of `--lang`: one language, a list of them or `auto`, with any regions."""

from fst_pipe.engine.bundle import folder_of, shipped_languages
from fst_pipe.errors import UsageError

DEFAULT_LANGUAGE = "fr"
AUTO = "auto"


def is_mixed(lang: str) -> bool:
    return lang.lower() == AUTO or "," in lang


def split_regions(lang: str) -> tuple[str, tuple[str, ...]]:
    """Normalise the codes, and take their regions out: `fr_ch,EN` gives `fr,en` and `fr-CH`."""
    codes = []
    regions: dict[str, str] = {}
    for named in lang.split(","):
        code, dash, region = named.strip().lower().replace("_", "-").partition("-")
        tag = f"{code}-{region.upper()}"
        if dash and (code == AUTO or regions.setdefault(code, tag) != tag):
            raise UsageError(f"a region goes with one language, and a language has one: {lang!r}.")
        codes.append(code)
    return ",".join(codes), tuple(regions.values())


def languages_named(lang: str) -> list[str]:
    """The languages to choose among, from the codes that `split_regions` returns.

    `auto` stands for the shipped ones, so `auto,pt` adds one. The first is used for text
    that gives no evidence at all.
    """
    shipped = sorted(shipped_languages(), key=lambda code: code != DEFAULT_LANGUAGE)
    named = []
    for code in lang.split(","):
        if not code:
            raise UsageError(f"give {AUTO}, or language codes parted by commas, not {lang!r}.")
        named += (shipped or [DEFAULT_LANGUAGE]) if code == AUTO else [code]
    for code in named:
        folder_of(code)  # Raises, with the remedy.
    return list(dict.fromkeys(named))
