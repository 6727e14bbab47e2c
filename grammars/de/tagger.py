"""The German tagger: GSD's and PUD's counts, with Wiktionary's nouns and Morphy's other words."""

import csv
import io
import re
from collections.abc import Iterator
from typing import Any

from ..build import Build, Parts
from ..tagging.dictionary import Codes, Dictionary, Entry, dictionary_of, inflections, paradigm
from ..tagging.tagger import shipped_tagger
from ..words.frequencies import Frequencies

# Wiktionary's word classes of proper names.
_NAMES = {"Toponym", "Vorname", "Nachname", "Eigenname"}
_UMLAUTS = {"a": "ä", "o": "ö", "u": "ü"}
# The source lists only the positive. This regular adjective gives the endings for every degree.
_REGULAR = "klein"
# A clipped form over fifty times commoner than the verb's `du` form is another word: `Buch`.
_CLIPPED_LEAD = 4.0

# A form, after the codes that lead to it in a source's table.
_Cell = tuple[tuple[str, ...], str]


def german_tagger(build: Build) -> Parts:
    return shipped_tagger(build, dictionary)


def dictionary(build: Build) -> Dictionary:
    codes, frequencies = Codes(build), Frequencies(build)
    entries = (
        *_nouns(build, codes),
        *_verbs(inflections(build, "german", "verbs"), codes, frequencies),
        *_adjectives(inflections(build, "german", "adjectives"), codes, frequencies),
    )
    return dictionary_of(build, entries)


def _nouns(build: Build, codes: Codes) -> Iterator[Entry]:
    [content] = build.source("german-nouns").read("german_nouns/nouns.csv")
    header, *rows = csv.reader(io.StringIO(content.decode()))
    # A column is named as `dativ plural 2`, which goes with `genus 2` if the noun has several.
    columns = [name.replace("*", "").split() for name in header]
    for row in rows:
        lemma, kinds = row[0], set(row[1].split(","))
        if not lemma.isalpha():
            continue
        filled = [(columns[at], cell) for at, cell in enumerate(row) if cell][2:]
        if kinds & _NAMES:
            yield from paradigm(lemma, "PROPN", [(lemma, "")])
            if lemma[-1] not in "sßxz":
                yield from paradigm(lemma, "PROPN", [(f"{lemma}s", codes["genitiv",])])
            continue
        genders = {tuple(name[1:]): [cell] for name, cell in filled if name[0] == "genus"}
        first = next(iter(genders.values()), [])
        cells = (
            (form, codes[*genders.get(tuple(name[2:]), first), *name[:2]])
            for name, form in filled
            if name[0] != "genus" and form.isalpha()
        )
        yield from paradigm(lemma, "NOUN", list(dict.fromkeys(cells)) or [(lemma, "")])


def _verbs(verbs: dict[str, Any], codes: Codes, frequencies: Frequencies) -> Iterator[Entry]:
    for lemma, tenses in verbs.items():
        tenses.pop("hasPrefix", None)
        cells = list(_cells(tenses, ()))
        cells += list(_clipped(dict(cells), frequencies))
        if "ss" in lemma:
            # The source has the spelling of before 1996: `laß`, `vergißt`.
            cells += [(path, form.replace("ß", "ss")) for path, form in cells if "ß" in form]
        yield from paradigm(lemma, "VERB", ((form, codes[path]) for path, form in cells))


def _clipped(forms: dict[tuple[str, ...], str], frequencies: Frequencies) -> Iterator[_Cell]:
    """The imperative and the first person without their `e`: `geh`, `ich glaub`."""
    familiar = frequencies.cost(forms.get(("PRÄ", "S", "2"), ""))
    for path in ("PRÄ", "S", "1"), ("IMP", "S"):
        if (form := forms.get(path, "")).endswith("e"):
            cost = frequencies.listed.get(form[:-1].casefold())
            if cost is not None and familiar - cost <= _CLIPPED_LEAD:
                yield path, form[:-1]


def _cells(table: Any, path: tuple[str, ...]) -> Iterator[_Cell]:
    """Each form of a nested table, with the codes that lead to it."""
    if isinstance(table, dict):
        for code, inner in table.items():
            yield from _cells(inner, (*path, code))
    elif isinstance(table, str):
        yield path, table
    elif path == ("PA2",):
        yield from ((path, form) for form in table)
    else:
        # A verb and its particle, joined. UD files a verb that stands apart under its own lemma.
        yield path, "".join(reversed(table))


def _adjectives(
    adjectives: dict[str, Any], codes: Codes, frequencies: Frequencies
) -> Iterator[Entry]:
    """Each adjective, declined in the positive and in the comparisons that texts use."""
    endings = {
        degree: {
            (form.removeprefix(_REGULAR), codes[case, agreement, degree]): None
            for (case, _, agreement), form in _cells(adjectives[_REGULAR], ())
        }
        for degree in ("GRU", "KOM", "SUP")
    }
    declined = {degree: list(paradigm("", "ADJ", cells)) for degree, cells in endings.items()}
    for lemma, cases in adjectives.items():
        # `hoch` declines as `hoh-`, and `dunkel` as `dunkl-`.
        stem = cases["NOM"]["DEF"]["F"] or ""
        stems = [(stem[:-1], "GRU")] if stem.endswith("e") else []
        stems += (s for s in _compared(lemma, stem[:-1]) if _attested(s[0], frequencies))
        bare = [(lemma, codes["GRU",]), *((s, codes[d,]) for s, d in stems if d == "KOM")]
        yield from paradigm(lemma, "ADJ", bare)
        for own, degree in stems:
            for ending, analysis in declined[degree]:
                yield own + ending, analysis._replace(lemma=lemma)


def _compared(lemma: str, stem: str) -> Iterator[tuple[str, str]]:
    """The stems that the comparative and the superlative may have."""
    for own in dict.fromkeys([stem or lemma, _with_umlaut(stem or lemma)]):
        yield f"{own}er", "KOM"
    for own in dict.fromkeys([lemma, _with_umlaut(lemma)]):
        yield from ((own + suffix, "SUP") for suffix in ("st", "est"))


def _with_umlaut(stem: str) -> str:
    """The stem with an umlaut, if it has one syllable and a vowel that takes one."""
    found = re.fullmatch("([^aeiouäöü]*)([aou])([^aeiouäöü]+)", stem)
    return found[1] + _UMLAUTS[found[2]] + found[3] if found else stem


def _attested(stem: str, frequencies: Frequencies) -> bool:
    """Whether texts use the stem with both of the commonest endings."""
    return all(f"{stem}{ending}".casefold() in frequencies.listed for ending in ("e", "en"))
