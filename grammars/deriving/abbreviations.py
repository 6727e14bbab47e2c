"""Abbreviations, from a dictionary, CLDR, treebanks, and the full stops that sentences run past."""

from collections import Counter
from collections.abc import Iterable

import regex

from fst_pipe.reading.typography import plain

from .folder import Folder
from .material import Material

_ABBREVIATION = regex.compile(r"(?:\p{L}[\p{L}\p{M}]*\.)+")
# A word, any full stop, and the first character of the next word.
_USE = regex.compile(r"(?<![\w.\-'])(\p{L}[\p{L}\p{M}]*)(?:(\.)(?=\s*(\S?)))?")
# A text shows an abbreviation by this many uses inside a sentence, and this share with a stop.
_LEAST_INSIDE = 2
_LEAST_DOTTED = 0.75
_LONGEST_GUESSED = 6


def write_abbreviations(folder: Folder, material: Material, from_cldr: Iterable[str]) -> None:
    uses: Counter[str] = Counter()
    dotted: Counter[str] = Counter()
    inside: Counter[str] = Counter()
    for line in material.sample:
        for word, stop, following in _USE.findall(line):
            uses[word + "."] += 1
            dotted[word + "."] += bool(stop)
            inside[word + "."] += following.islower() or following in (",", ";")
    shown = (
        form
        for form, count in inside.items()
        if count >= _LEAST_INSIDE
        and dotted[form] >= _LEAST_DOTTED * uses[form]
        and len(form) <= _LONGEST_GUESSED
    )
    tokens = [plain(token.form) for token in material.tokens]
    before_names = {
        plain(token.form)
        for sentence in material.sentences
        for token, following in zip(sentence.tokens, sentence.tokens[1:], strict=False)
        if following.words[0].upos == "PROPN"
    }
    rows = []
    for form in sorted({*material.stems, *from_cldr, *tokens, *shown}):
        is_initials = form.isupper() and not regex.search(r"\p{L}{2}", form)
        if not _ABBREVIATION.fullmatch(form) or is_initials:
            continue
        is_listed_word = not material.stems.isdisjoint({form[:-1], form[:-1].lower()})
        is_mostly_dotted = dotted[form] >= max(_LEAST_INSIDE, _LEAST_DOTTED * uses[form])
        if (is_listed_word or uses[form] > dotted[form]) and not is_mostly_dotted:
            rows.append(
                (
                    form,
                    "before-lower-case before-number" + " before-capital" * (form in before_names),
                )
            )
        else:
            rows.append((form, "" if form in before_names else "may-end"))
    folder.characters.update(*(form for form, _ in rows))
    folder.table(
        "abbreviations.tsv",
        "Abbreviations, from the dictionary, CLDR, the treebanks and the texts. Columns: the form; "
        "then where it is one, if it is a word too, or whether it may end a sentence.",
        rows,
    )
