"""Reading and writing spelling rules. docs/reference/spelling.md describes the format."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import Any

from fst_pipe.engine.options import DEFAULT_NOISE, part_for
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.inputs import read_blocks
from fst_pipe.reading.spreadsheets import read_user_table
from fst_pipe.reading.tables import Row

from .rule import CAPITAL, CAPITALS, LINE_END, NOTHING, SHORTHAND, SPACE, VARIANT, Rule

# Format 2 adds the signs for spaces and capitals, and format 3 the kinds for known words.
FORMAT_VERSION = 3
# The part of a bundle that holds its rules.
RULES = "spelling/rule_table"
# Any letter, another letter, and a key next to X.
VARIABLES = "XYN"
# Rules of these kinds may fire any number of times in a word; the others count as edits.
LIGHT_KINDS = ("accent", "ligature", "double", "stretch")

_LONGEST_SIDE = 8
_LONGEST_SHORTHAND = 60
# Above this lie the surrogates, the cascade's own labels and the emoji.
_LAST_CHARACTER = "\ud7ff"
_CONTEXT = re.compile(r"[^][\s]|\[[^][\s]+\]")
_HEADER = f"""\
# Columns: typed, meant, left context, right context, local cost, composition cost, kind, note.
# {NOTHING} is nothing. X and Y are any two letters, and N is a key next to X.
# {SPACE} is a space and {LINE_END} a line end.
# {CAPITAL} comes before a capital, and {CAPITALS} before several.
# A context is one typed character, a set such as [aeiou], ^ for the word's start or $ for its end.
"""
# The kinds in the order of a written file, each with its heading.
_HEADINGS = {
    "edit": "Underspecified rules: any letter added, dropped, replaced or swapped",
    "keyboard": "A neighbouring key, hit in place of the right one or along with it",
    "accent": "Accents left off, added or mistaken",
    "ligature": "Ligatures, and letters spelt out",
    "double": "Doubled letters",
    "stretch": "Letters stretched for emphasis",
    "sound": "Other spellings of the same sound",
    "ending": "Silent or like-sounding endings",
    "ocr": "Shapes that character recognition confuses",
    "mark": "Hyphens and apostrophes",
    "elision": "The apostrophe of an elided word",
    "space": "Spaces and line ends",
    "confusion": "Slips that often give another word",
    SHORTHAND: "Whole words, spelt out",
    VARIANT: "Other accepted spellings, which stay as they are",
    "case": "Capitals left off",
    "learnt": "Slips that the training pairs show more often than the rules above predict",
}


def read_rules(path: Path) -> list[Rule]:
    return parse_rules(user_rows(path))


def user_rows(path: Path, encoding: str | None = None) -> list[Row]:
    """The rows of a user's rule file, in any encoding and with any separator."""
    text = "".join(read_blocks(path, encoding))
    version = re.match(r"\W*Spelling rules, format (\d{1,9})", text)
    if version and int(version[1]) > FORMAT_VERSION:
        raise FstPipeError.at(path, 1, f"format {version[1]} is too new. Upgrade fst-pipe.")
    names = [(name, f"{name} context", f"{name} cost") for name in Rule._fields]
    return read_user_table(path, encoding, names, first_may_be_empty=True)


def parse_rules(rows: Iterable[Row]) -> list[Rule]:
    return [_rule(row) for row in rows]


def stored_rules(data: Mapping[str, Any], noise: str = DEFAULT_NOISE) -> list[Rule]:
    """The rules of one kind of noise that a bundle was compiled from, given its data."""
    return [Rule(*fields) for fields in data[part_for(noise, RULES)]["rules"]]


def merged(rules: Iterable[Rule]) -> list[Rule]:
    """The rules, of which a later one replaces an earlier one with the same change and context."""
    return list({rule.change: rule for rule in rules}.values())


def format_rules(rules: Iterable[Rule], origin: str) -> Iterator[str]:
    """The lines of a rule file, by kind. `origin` says where the costs come from."""
    yield f"# Spelling rules, format {FORMAT_VERSION}. {origin}\n{_HEADER}"
    rank = {kind: number for number, kind in enumerate(_HEADINGS)}
    ordered = sorted(rules, key=lambda rule: (rank.get(rule.kind, len(rank)), rule.kind))
    for kind, group in groupby(ordered, key=lambda rule: rule.kind):
        yield f"\n# {_HEADINGS.get(kind, kind)}.\n"
        for rule in group:
            change = [field or NOTHING for field in rule.change]
            costs = f"{rule.local:.1f}", f"{rule.composition:.1f}"
            yield "\t".join([*change, *costs, kind, rule.note]).rstrip() + "\n"


def _rule(row: Row) -> Rule:
    if not 5 <= len(row.fields) <= len(Rule._fields):
        raise row.error(
            "give typed, meant, left context, right context and local cost, parted by tabs; "
            "composition cost, kind and a note may follow"
        )
    typed, meant, left, right = ("" if row[i] == NOTHING else row[i] for i in range(4))
    costs = row.number(4), row.number(5, default=0.0)
    rule = Rule(typed, meant, left, right, *costs, row[6] or "other", row[7])
    if fault := fault_of(rule):
        raise row.error(fault)
    return rule


def fault_of(rule: Rule) -> str:
    """What is wrong with a rule; empty if nothing is."""
    written = "".join(rule.change)
    if rule.typed == rule.meant:
        return "the rule changes nothing: typed and meant are the same"
    is_shorthand = rule.kind == SHORTHAND
    longest = _LONGEST_SHORTHAND if is_shorthand else _LONGEST_SIDE
    if max(len(rule.typed), len(rule.meant)) > longest:
        return f"typed and meant hold {longest} characters at most"
    if is_shorthand and not (
        (rule.left, rule.right) == ("^", "$")
        and all([rule.typed, *rule.meant.split(SPACE)])
        and set(VARIABLES).isdisjoint(written)
    ):
        return "shorthand is a whole word: give its letters, the words meant, and ^ and $"
    if not written.isprintable() or " " in written or max(written) > _LAST_CHARACTER:
        return f"a rule works inside one word: write {SPACE} for a space, and no emoji or control"
    if capitals := [char for char in written if char.isupper() and char not in VARIABLES]:
        return f"write {capitals[0]!r} in lower case: the only capitals are X, Y and N"
    for context in rule.left, rule.right:
        if context and not _CONTEXT.fullmatch(context):
            return (
                f"the context {context!r} is neither one character nor a set such as [aeiou]; "
                "write a longer one into both typed and meant"
            )
    if SPACE in rule.meant and rule.meant != SPACE and not is_shorthand:
        return f"a rule that restores a space writes nothing else: give {SPACE} alone as meant"
    if "$" in rule.left or "^" in rule.right:
        return "^ is a left context and $ a right one"
    if any(v in rule.left + rule.right and v not in rule.typed for v in VARIABLES):
        return "a variable in a context must also be in the typed column"
    if "N" in written and ("X" not in written or "Y" in written):
        return "N is a key next to X: the rule needs an X, and can have no Y"
    if rule.kind in (*LIGHT_KINDS, VARIANT) and not rule.typed:
        return f"a rule of kind {rule.kind} may repeat, so it must read a letter: write l → ll"
    return ""
