"""Border rules that make the shared ones cut as a treebank does.

Each token that they get wrong proposes some rules. Those that mend far more runs of text than they
break are kept, the best first.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

from fst_pipe.reading.tables import read_table
from fst_pipe.reading.typography import plain

from ..build.places import DATA
from ..build.step import SHARED
from ..data import shared
from ..sentences.borders import rule_pattern
from ..spelling.rule import NOTHING
from .folder import Folder
from .material import WORD, Material
from .script import Script

_LETTER = r"[\p{L}\p{M}]"
_BEFORE_WORD = r"^|[^\p{L}\p{M}\p{N}]"
_AFTER_WORD = r"$|[^\p{L}\p{M}\p{N}]"
# The least gain, in runs of text, of a rule for one token and of a rule for any word.
_LEAST_GAIN = 2
_LEAST_GENERAL_GAIN = 4
_MENDED_PER_BROKEN = 3
_MOST_PROPOSALS = 200
# A mark that so many stems have between two letters is part of the spelling, declared or not.
_STEMS_WITH_MARK = 50
_INNER_MARK = regex.compile(rf"(?<={_LETTER})[\p{{P}}\p{{S}}--['./_&,\-]](?={_LETTER})", regex.V1)
# A word that has lost its start, as `'t` has. A longer one would be taken for a quoted word.
_CLIPPED = regex.compile(r"'\p{Ll}(?= |$)")


class Border(NamedTuple):
    left: str
    border: str
    right: str
    token: str = ""  # The one token that it is for, if it is no general rule.


class _Run(NamedTuple):
    """Text between spaces, and the places where the treebank cuts it."""

    text: str
    cuts: tuple[int, ...]


def write_borders(folder: Folder, material: Material, script: Script) -> list[str]:
    """Returns the tokens that have rules of their own."""
    rows = read_table(DATA / SHARED / "borders.tsv")
    usual = [Border(*(row[n].replace(NOTHING, "") for n in range(3))) for row in rows]
    inner_marks = _inner_marks(material)
    rules = [_kept_whole(mark) for mark in sorted(inner_marks)]
    clipped = {found[0] for stem in material.stems if (found := _CLIPPED.match(stem))}
    rules += [_listed(word, _BEFORE_WORD, _AFTER_WORD) for word in sorted(clipped)]
    rules += _learnt(Counter(_runs(material)), usual + rules)
    folder.table(
        "borders.tsv",
        "Where tokens are cut, as the treebanks and the dictionary show it. Columns: left context, "
        "border, right context; each a regular expression.",
        ([field or NOTHING for field in rule[:3]] for rule in rules),
    )
    tokens = [rule.token for rule in rules if rule.token]
    parting, closing, ends = (shared("marks.toml")[k] for k in ("parting", "closing", "end_marks"))
    inner_marks.update(*tokens)
    folder.toml(
        "marks.toml",
        "The marks at which tokens are cut before the border rules apply, and that end sentences.",
        {
            "parting": "".join(mark for mark in parting if mark not in inner_marks),
            "closing": "".join(m for m in closing if not any(t.endswith(m) for t in tokens)),
            "end_marks": ends + "".join(script.end_marks),
        },
    )
    return tokens


def _inner_marks(material: Material) -> set[str]:
    """The marks that the dictionary spells words with: `col·lecció`, `USA:s`."""
    file = material.dictionary.file
    endings = ("a" + affix.add for rules in file.suffixes.values() for affix in rules)
    marks = Counter(
        m for word in (*material.stems, *endings) for m in set(_INNER_MARK.findall(word))
    )
    declared = file.text("WORDCHARS")
    return {mark for mark in marks if mark in declared or marks[mark] >= _STEMS_WITH_MARK}


def _runs(material: Material) -> Iterator[_Run]:
    """The runs that hold more than letters. A full stop after a word is another file's matter."""
    for sentence in material.sentences:
        starts = {token.start - sentence.start for token in sentence.tokens}
        for run in regex.finditer(r"\S+", plain(sentence.text)):
            text = regex.sub(rf"(?<={_LETTER})\.(?=[,;:)]*$).*", "", run[0])
            if not WORD.fullmatch(text):
                cuts = (at for at in range(1, len(text)) if run.start() + at in starts)
                yield _Run(text, (0, *cuts, len(text)))


def _learnt(runs: Counter[_Run], usual: Sequence[Border]) -> list[Border]:
    patterns = list(map(_compiled, usual))
    cuts = {run: _cuts(run.text, patterns) for run in runs}
    proposals: Counter[Border] = Counter()
    for run, count in runs.items():
        proposals.update(dict.fromkeys(_proposals(run, cuts[run]), count))
    learnt = []
    # General rules come first, and those for one token only mend what is left.
    for rule, _ in sorted(proposals.most_common(_MOST_PROPOSALS), key=lambda p: bool(p[0].token)):
        pattern = _compiled(rule)
        recut = {r: _cuts(r.text, [*patterns, pattern]) for r in runs if pattern.search(r.text)}
        mended = sum(runs[r] for r in recut if _errors(r, recut[r]) < _errors(r, cuts[r]))
        broken = sum(runs[r] for r in recut if _errors(r, recut[r]) > _errors(r, cuts[r]))
        least = _LEAST_GAIN if rule.token else _LEAST_GENERAL_GAIN
        if mended - broken >= least and mended >= _MENDED_PER_BROKEN * broken:
            learnt.append(rule)
            patterns.append(pattern)
            cuts |= recut
    return learnt


def _proposals(run: _Run, found: tuple[int, ...]) -> Iterator[Border]:
    for start, end in sorted(set(pairwise(run.cuts)) - set(pairwise(found))):
        token = run.text[start:end]
        before, after = run.text[:start][-1:], run.text[end:][:1]
        # An abbreviation has its own file, and a run of letters is never cut.
        if token.isalnum() or "." in token or ((before + token[0]).isalpha() and before):
            continue
        if len(token) == 1 and (before + after).isalnum() and before and after:
            yield Border(_class_of(before), regex.escape(token), _class_of(after))
        if len(token) == 1:
            continue
        left = _BEFORE_WORD if token[0].isalpha() else ""
        right = _AFTER_WORD if token[-1].isalpha() else ""
        if token[0] in "'-" and token[-1].isalpha():
            left = _LETTER if before.isalpha() else _BEFORE_WORD
        if token[-1] in "'-" and token[0].isalpha():
            right = _LETTER if after.isalpha() else _AFTER_WORD
        if not token[0].isdigit():
            yield _listed(token, left, right)
        # A quotation mark looks like the apostrophe of a clipped word, so those are only listed.
        is_clipped = "'" in (token[0], token[-1]) and _LETTER not in (left, right)
        if WORD.search(token) and not is_clipped:
            yield Border(left, "".join(_shape(token)), right)


def _shape(token: str) -> Iterator[str]:
    for name, _ in groupby(token, _class_of):
        yield name + "+"


def _class_of(char: str) -> str:
    return (
        _LETTER if WORD.fullmatch("a" + char) else r"\d" if char.isdigit() else regex.escape(char)
    )


def _listed(token: str, left: str, right: str) -> Border:
    return Border(left, f"(?i:{regex.escape(token)})", right, token.lower())


def _kept_whole(mark: str) -> Border:
    return Border(_BEFORE_WORD, f"{_LETTER}+(?:{regex.escape(mark)}{_LETTER}+)+", _AFTER_WORD)


def _compiled(rule: Border) -> regex.Pattern[str]:
    return regex.compile(rule_pattern(*rule[:3]), regex.V1)


def _cuts(text: str, patterns: Iterable[regex.Pattern[str]]) -> tuple[int, ...]:
    """Where the rules cut: the nearest border fires, then the longest."""
    cuts, patterns = [0], list(patterns)
    while borders := [found.span() for p in patterns if (found := p.search(text, cuts[-1]))]:
        cuts += min(borders, key=lambda span: (span[0], -span[1]))
    return tuple(sorted({*cuts, len(text)}))


def _errors(run: _Run, cuts: tuple[int, ...]) -> int:
    return len(set(run.cuts) ^ set(cuts))
