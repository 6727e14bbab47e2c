"""What a language is derived from."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

import regex

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.inputs import expand, read_blocks
from fst_pipe.reading.passages import passages
from fst_pipe.reading.treebank import Sentence, Token, read_treebank
from fst_pipe.reading.typography import plain

from ..hunspell.automata import Hunspell

WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*")
# One line in this many is held out for the ranker, with the treebanks. It
# must see text that no model has counted.
_HELD_OUT = 3
# So many characters of text show how a language uses its marks, and are enough for the ranker.
_SAMPLE = 8_000_000
# A rarer letter is that of a few loans. Every letter makes the search for corrections slower.
_LEAST_SHARE = 0.0003


class Material:
    """A dictionary, and any treebanks and texts. All are read, and so checked, at once."""

    def __init__(
        self,
        dictionary: Path,
        treebanks: Sequence[Path],
        texts: Sequence[Path],
        encoding: str | None = None,
    ) -> None:
        self.dictionary = Hunspell(dictionary)
        self.stems = {self.dictionary.written(stem) for stem, _ in self.dictionary.entries}
        self.treebanks = [path for path in expand(treebanks) if path] if treebanks else []
        self.sentences: list[Sentence] = [s for path in self.treebanks for s in read_treebank(path)]
        self._texts = expand(texts) if texts else []
        self._encoding = encoding
        self.held_out: list[str] = []
        self.sample = [plain(sentence.text) for sentence in self.sentences]
        size = 0
        for number, line in enumerate(self._lines(), 1):
            self.sample.append(plain(line))
            if not number % _HELD_OUT:
                self.held_out.append(line)
            if (size := size + len(line)) > _SAMPLE:
                break
        if texts and not any(map(WORD.search, self.held_out)):
            raise FstPipeError(
                "--text has too few lines to learn from. Give more, or leave it out."
            )

    def counted_lines(self) -> Iterator[str]:
        """The lines of text that are not held out. With no text, the treebanks' sentences."""
        if not self._texts:
            yield from (sentence.text for sentence in self.sentences)
        last_held_out = _HELD_OUT * len(self.held_out)
        for number, line in enumerate(self._lines(), 1):
            if number % _HELD_OUT or number > last_held_out:
                yield line

    @cached_property
    def common_letters(self) -> str:
        """The language's small letters, commonest first. Stems lack some that endings have."""
        dictionary = self.dictionary
        endings = {affix.add for rules in dictionary.file.suffixes.values() for affix in rules}
        texts = *(stem for stem in self.stems if not stem[0].isupper()), *endings
        counts = Counter("".join(WORD.findall(dictionary.written(" ".join(texts) or "a").lower())))
        return "".join(c for c, n in counts.most_common() if n >= _LEAST_SHARE * counts.total())

    @cached_property
    def tokens(self) -> list[Token]:
        return [token for sentence in self.sentences for token in sentence.tokens]

    @cached_property
    def tags(self) -> dict[str, Counter[str]]:
        """How often each token, in lower case, has each tag. That of a contraction is its first."""
        tags: dict[str, Counter[str]] = defaultdict(Counter)
        for token in self.tokens:
            tags[plain(token.form).lower()][token.words[0].upos] += 1
        return dict(tags)

    def _lines(self) -> Iterator[str]:
        for path in self._texts:
            for line, _ in passages(read_blocks(path, self._encoding), by_line=True):
                if line.strip():
                    yield CleanText(line).text.strip()
