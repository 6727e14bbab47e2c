"""Parses the value of `--lang`: one language, a list of them or `auto`, with any regions."""

from fst_pipe.engine.bundle import Bundle, shipped_languages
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

    The first is used for text that gives no evidence at all.
    """
    shipped = shipped_languages()
    if lang == AUTO:
        named = sorted(shipped, key=lambda code: code != DEFAULT_LANGUAGE) or [DEFAULT_LANGUAGE]
    else:
        named = lang.split(",")
    if "" in named or AUTO in named:
        raise UsageError(f"give {AUTO}, or language codes parted by commas, not {lang!r}.")
    for code in named:
        if code not in shipped:
            Bundle.shipped(code)  # Raises, with the remedy.
    return list(dict.fromkeys(named))
