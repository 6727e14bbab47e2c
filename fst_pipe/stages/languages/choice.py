"""What `--lang` may say."""

from fst_pipe.bundle import Bundle, shipped_languages
from fst_pipe.errors import UsageError

DEFAULT_LANGUAGE = "fr"
AUTO = "auto"


def is_mixed(lang: str) -> bool:
    return lang.lower() == AUTO or "," in lang


def split_regions(lang: str) -> tuple[str, tuple[str, ...]]:
    """`fr_ch,EN` to the languages alone, `fr,en`, and those that have a region, `fr-CH`."""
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
    """The languages to choose among. The first is for text that gives no evidence at all."""
    shipped = shipped_languages()
    if lang == AUTO:
        named = sorted(shipped, key=DEFAULT_LANGUAGE.__ne__) or [DEFAULT_LANGUAGE]
    else:
        named = lang.split(",")
    if "" in named or AUTO in named:
        raise UsageError(f"give {AUTO}, or language codes parted by commas, not {lang!r}.")
    for code in named:
        if code not in shipped:
            Bundle.shipped(code)  # Raises, with the remedy.
    return list(dict.fromkeys(named))
