"""A context model's file: pruned counts of a corpus, and none of its sentences.

It starts with `fst-pipe context` and the version, 1. Lines that start with `# ` are credits. Terms
and their classes are numbered from 0, in order of appearance. Tabs part the fields of a record:

    word, ending, capitalised   a term's spelling, class and count. Digits are written `0`, and the
                                empty word ends a sentence.
    words, classes              the preceding terms or classes; how often they occurred; those that
                                followed, as differences between successive numbers; their counts
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.files import text_output
from fst_pipe.reading.lines import LineReader

FORMAT = "fst-pipe context"
FORMAT_VERSION = 1
# Each count is moved by this much towards what a shorter history would have predicted.
DISCOUNT = 0.75
# To a model of context, every digit is this one.
PLAIN_DIGIT = "0"

_LARGEST_COUNT = 10**15
_MOST_VERSION_DIGITS = 9  # `int` refuses a very long number.
_RETRAIN = "Make the model with `fst-pipe train context`."


class Term(NamedTuple):
    """A unit that the context model counts.

    Its `kind` is `word` for one common word. `ending` stands for all the other words that end in
    `spelling`, and `capitalised` for those of them that have a capital.
    """

    kind: str
    spelling: str

    @property
    def is_capitalised(self) -> bool:
        return self.spelling[:1].isupper() if self.kind == "word" else self.kind == "capitalised"


SENTENCE_END = Term("word", "")
ANY_WORD = Term("ending", "")
_KINDS = "word", "ending", "capitalised"


class Followers(NamedTuple):
    """The terms or classes that follow a history which was seen `total` times.

    `labels` holds their numbers in rising order, and `counts` how often each follows.
    """

    total: int
    labels: Sequence[int]
    counts: Sequence[int]


@dataclass
class Counts:
    """The content of a context model's file. Terms and classes are numbered from 0.

    `terms` gives each term's class and count. `words` and `classes` give the followers of each
    history of terms, or of classes.
    """

    remarks: list[str] = field(default_factory=list)
    terms: dict[Term, tuple[int, int]] = field(default_factory=dict)
    words: dict[tuple[int, ...], Followers] = field(default_factory=dict)
    classes: dict[tuple[int, ...], Followers] = field(default_factory=dict)

    @property
    def size(self) -> int:
        """The number of n-grams."""
        return sum(len(row.labels) for row in (*self.words.values(), *self.classes.values()))


def write_counts(counts: Counts, path: Path) -> None:
    with text_output(path) as file:
        file.write(f"{FORMAT}\t{FORMAT_VERSION}\n")
        file.writelines(f"# {' '.join(remark.split())}\n" for remark in counts.remarks)
        file.writelines("\t".join(map(str, row)) + "\n" for row in _rows(counts))


def _rows(counts: Counts) -> Iterator[tuple[object, ...]]:
    for term, (word_class, count) in counts.terms.items():
        yield *term, word_class, count
    for name, table in ("words", counts.words), ("classes", counts.classes):
        for history, (total, labels, seen) in table.items():
            # Small numbers compress better.
            gaps = (after - before for before, after in pairwise([0, *labels]))
            yield name, *(" ".join(map(str, part)) for part in (history, [total], gaps, seen))


def read_counts(path: Path) -> Counts:
    lines = enumerate(LineReader(path, "utf-8").lines(), 1)
    name, _, version = next(lines, (1, ""))[1].strip().partition("\t")
    if name != FORMAT or not version.isdecimal():
        raise FstPipeError.at(path, 1, f"this is no model of context. {_RETRAIN}")
    if len(version) > _MOST_VERSION_DIGITS or int(version) > FORMAT_VERSION:
        raise FstPipeError.at(path, 1, f"format {version} is too new. Upgrade fst-pipe.")
    reader = _Reader()
    for number, line in lines:
        try:
            reader.add(line.rstrip("\r\n"))
        except (ValueError, LookupError) as error:
            raise FstPipeError.at(path, number, f"the line is damaged. {_RETRAIN}") from error
    if not reader.counts.terms.keys() >= {SENTENCE_END, ANY_WORD}:
        raise FstPipeError(f"{path}: the model is incomplete. {_RETRAIN}")
    return reader.counts


class _Reader:
    """Builds `Counts` line by line, and checks that a line names only what is defined."""

    def __init__(self) -> None:
        self.counts = Counts()
        self._classes: set[int] = set()

    def add(self, line: str) -> None:
        kind, *fields = line.split("\t")
        if line.startswith("# "):
            self.counts.remarks.append(line[2:])
        elif kind in _KINDS:
            spelling, word_class, count = fields
            self._add_term(Term(kind, spelling), int(word_class), int(count))
        elif line:
            self._add_followers(kind, [list(map(int, each.split())) for each in fields])

    def _add_term(self, term: Term, word_class: int, count: int) -> None:
        if (
            term in self.counts.terms
            or not term.spelling.isprintable()
            or not (0 <= word_class <= len(self._classes) and 0 < count < _LARGEST_COUNT)
        ):
            raise ValueError(term)
        self.counts.terms[term] = word_class, count
        self._classes.add(word_class)

    def _add_followers(self, name: str, fields: list[list[int]]) -> None:
        history, [total], gaps, seen = fields
        table, limit, longest = {
            "words": (self.counts.words, len(self.counts.terms), 1),
            "classes": (self.counts.classes, len(self._classes), 2),
        }[name]
        labels = list(accumulate(gaps))
        if not (
            0 < len(history) <= longest
            and len(labels) == len(seen)
            and min(gaps[1:], default=1) > 0
            and 0 <= min(history + labels + seen) <= max(history + labels) < limit
            and sum(seen) <= total < _LARGEST_COUNT
            and total > 0
            and (len(history) == 1 or history[1] in table[history[0],].labels)
        ):
            raise ValueError(history)
        table[tuple(history)] = Followers(total, labels, seen)
