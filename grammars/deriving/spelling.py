"""A language's first spelling rules, from its dictionary's REP, MAP and KEY lines."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise, permutations

from fst_pipe.reading.tables import read_table

from ..build.places import DATA
from ..build.step import SHARED
from ..data import shared
from ..hunspell.automata import Hunspell
from ..spelling.rule import SPACE, Rule
from ..spelling.rule_file import fault_of, format_rules, merged, parse_rules
from .folder import Folder
from .material import Material

# The costs are those of like rules in lexicon/shared/spelling.tsv: local, then in composition.
_ACCENT_LEFT_OFF = 2.0, 0.0
_ACCENT_ADDED = 6.0, 0.0
_OTHER_ACCENT = 3.0, 0.0
_LIKE_SOUND = 5.5, 0.7
_NEXT_KEY = 7.3, 1.0
# A replacement of so many letters fits few words by chance, and so is a known misspelling.
_SPECIFIC = 4
_KNOWN_MISSPELLING = 3.5, 0.7
_KEYBOARD_ROWS = 3
_MAP_ITEM = re.compile(r"\((.+?)\)|(.)")


def write_spelling(folder: Folder, material: Material) -> None:
    dictionary, letters = material.dictionary, material.common_letters
    groups = dictionary.written(dictionary.file.text("KEY")).lower().split("|")
    keyboard = _keyboard(groups, letters)
    folder.toml(
        "spelling.toml",
        "The dictionary's common letters, and the keyboard of its KEY line.",
        {"letters": "".join(sorted(letters)), "keyboard": keyboard},
    )
    keys = (pair for group in groups if group not in keyboard for pair in pairwise(group))
    found = [
        *(
            Rule(*both, "", "", *_NEXT_KEY, "keyboard", "KEY")
            for a, b in keys
            for both in ((a, b), (b, a))
        ),
        *_replacements(dictionary),
        *_related(dictionary, letters),
    ]
    usual = {r.change: r.local for r in parse_rules(read_table(DATA / SHARED / "spelling.tsv"))}
    dearest_first = sorted(found, key=lambda rule: -rule.local)
    rules = [
        rule
        for rule in merged(dearest_first)
        if not fault_of(rule) and rule.local < usual.get(rule.change, rule.local + 1)
    ]
    origin = "From the dictionary's REP, MAP and KEY lines, with guessed costs."
    (folder.path / "spelling.tsv").write_text("".join(format_rules(sorted(rules), origin)), "utf-8")


def _keyboard(groups: list[str], letters: str) -> list[str]:
    """KEY starts with the rows, and may go on with keys that touch in other ways."""
    rows = groups[:_KEYBOARD_ROWS]
    if not (keys := "".join(rows)):
        rows = shared("spelling.toml")["keyboard"]
    elif len(set(keys)) < len(keys):
        return []
    rows = ["".join(key if key in letters else " " for key in row).rstrip() for row in rows]
    return rows if any(rows) else []


def _replacements(dictionary: Hunspell) -> Iterator[Rule]:
    for pattern, replacement in dictionary.file.pairs("REP"):
        left, right = "^" * pattern.startswith("^"), "$" * pattern.endswith("$")
        typed, meant = (
            dictionary.written(side).lower().replace("_", SPACE).replace("’", "'")
            for side in (pattern.removeprefix("^").removesuffix("$"), replacement)
        )
        costs = _KNOWN_MISSPELLING if len(typed) >= _SPECIFIC else _LIKE_SOUND
        yield Rule(typed, meant, left, right, *costs, "sound", "REP")


def _related(dictionary: Hunspell, letters: str) -> Iterator[Rule]:
    """Rules among the members of each MAP line, and between each letter and its bare form."""
    groups = [
        ([dictionary.written(a or b).lower() for a, b in _MAP_ITEM.findall(row[1])], "MAP")
        for row in dictionary.file.table("MAP")
    ]
    groups += [([_bare(letter), letter], "") for letter in letters]
    for group, note in groups:
        for typed, meant in permutations(group, 2):
            if not set(meant) <= set(letters):
                continue
            if _bare(typed) != _bare(meant):
                yield Rule(typed, meant, "", "", *_LIKE_SOUND, "sound", note)
            elif typed == _bare(typed):
                yield Rule(typed, meant, "", "", *_ACCENT_LEFT_OFF, "accent", note)
            else:
                costs = _ACCENT_ADDED if meant == _bare(meant) else _OTHER_ACCENT
                yield Rule(typed, meant, "", "", *costs, "accent", note)


def _bare(letters: str) -> str:
    """The letters without their accents. Unicode names the stroke of `ł`, but does not part it."""
    names = (unicodedata.name(letter, "").partition(" WITH ")[0] for letter in letters)
    pairs = zip(letters, names, strict=True)
    return "".join(
        unicodedata.normalize("NFD", unicodedata.lookup(name) if name.startswith("LATIN") else c)[0]
        for c, name in pairs
    )
