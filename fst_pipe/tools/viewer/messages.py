"""Rewords errors and warnings for the page, whose user has controls in place of flags."""

import re
from collections.abc import Iterable
from tempfile import gettempdir

SCRATCH_PREFIX = "fst-pipe-"
# The user knows a file by its name alone.
_SCRATCH_FOLDER = re.compile(rf"{re.escape(gettempdir())}/{SCRATCH_PREFIX}\w+/")

_CONTROLS = {
    "--field": "“Field”",
    "--select": "“Field”",
    "--id-field": "“Id”",
    "--threshold": "“Threshold”",
    "--lang": "“Language”",
}
_CHOICES = {
    "--from": "under “Read as”",
    "--format": "as the format to download",
    "--lang": "under “Language”",
}
_CHOICE = re.compile(
    rf"(?:[Gg]ive|Use|Read the file with) ({'|'.join(_CHOICES)}) ([\w-]+)(?:, or \1 (\w+))?"
)
_FLAG = re.compile(r"(?<![\w'-])(--[a-z-]+)(?: COST)?")
# What to do on the page, in place of a sentence that gives one of these flags.
_REMEDIES = {
    "--encoding": "If it is text, save it as UTF-8.",
    "--from-symbols": "Open it together with its table.",
    "--no-analysis": "Leave “Analyse” off.",
}
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")


def for_page(message: str) -> str:
    """Keep a message's cause. Reword its remedies, and drop those that the page cannot offer."""
    cause, *remedies = _SENTENCE_END.split(_SCRATCH_FOLDER.sub("", message))
    return " ".join(filter(None, [cause, *map(_remedy, remedies)]))


def reworded(warnings: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(map(for_page, warnings)))


def _remedy(sentence: str) -> str:
    """One sentence of advice in the page's terms, or an empty string if it has no equivalent."""

    def choice(found: re.Match[str]) -> str:
        verb = "Choose" if found[0][0].isupper() else "choose"
        return f"{verb} {' or '.join(filter(None, found.group(2, 3)))} {_CHOICES[found[1]]}"

    sentence = _CHOICE.sub(choice, sentence)
    sentence = _FLAG.sub(lambda found: _CONTROLS.get(found[1], found[0]), sentence)
    if flag := _FLAG.search(sentence):
        return _REMEDIES.get(flag[1], "")
    return "" if "`fst-pipe " in sentence else sentence
