"""Classes of foreign words: those far more frequent in another language than in this one."""

from itertools import takewhile

from ..build import Build, Parts
from ..words.frequencies import Frequencies

# These are costs, −ln p. Words rarer than about one in 400,000 are mostly names.
_RAREST = 13.0
# Words commoner than about one in 2,000 count as grammatical.
_GRAMMATICAL = 7.5
# A foreign word is at least ten times as frequent in its own language.
_MARGIN = 2.3
# A word of both languages may lie inside a phrase, if it is common there and not far more so here.
_RAREST_SHARED = 10.5
_SHARED_MARGIN = -1.0


def foreign_languages(build: Build) -> list[str]:
    """The codes of the languages in which foreign phrases are looked for, likeliest first."""
    return [code for code in build.toml("tagged.toml")["foreign_languages"] if code != build.lang]


def foreign_words(build: Build) -> Parts:
    """For each language: its own words, the grammatical ones among them, and those it shares."""
    here = Frequencies(build)
    common = {code: _common_words(Frequencies(build, code)) for code in foreign_languages(build)}
    classes: dict[str, list[str]] = {}
    for code, words in common.items():
        own, grammatical, shared = [], [], []
        for word, cost in words.items():
            margin = here.cost(word) - cost
            # Every language quotes the others: `the` is frequent in German too.
            is_borrowed = any(cost - other.get(word, cost) >= _MARGIN for other in common.values())
            if margin >= _MARGIN and len(word) > 1 and not is_borrowed:
                own.append(word)
                if cost <= _GRAMMATICAL:
                    grammatical.append(word)
            elif margin >= _SHARED_MARGIN and cost <= _RAREST_SHARED:
                shared.append(word)
        classes |= {f"{code}_word": own, f"{code}_grammatical": grammatical}
        classes[f"{code}_shared"] = shared
    return {"_foreign_classes": classes}


def _common_words(frequencies: Frequencies) -> dict[str, float]:
    common = takewhile(lambda entry: entry[1] <= _RAREST, frequencies.listed.items())
    return {word: cost for word, cost in common if word.replace("'", "").isalpha()}
