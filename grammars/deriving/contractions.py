"""What treebanks write as one token and read as several words, and the reverse."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from fst_pipe.reading.treebank import Sentence, Token
from fst_pipe.reading.typography import plain

from ..words.endings import ENDINGS
from .folder import Folder
from .material import WORD, Material

# An ending is productive if it is split off so many words, and in this share of those that have it.
_LEAST_HOSTS = 1
_LEAST_SPLIT = 0.8
# An ending without a hyphen turns up by chance, and needs more words.
_LEAST_BARE_HOSTS = 8
_SHORTEST_HOST = 2
# A fixed expression is a compound if it is marked so often, and in this share of its uses.
_LEAST_MARKED = 2
_LEAST_SHARE = 0.5


def write_contractions(folder: Folder, material: Material) -> None:
    uses = Counter(_spelt(token.form) for token in material.tokens)
    splits = Counter(
        (_spelt(token.form), " ".join(_spelt(word.form) for word in token.words))
        for token in material.tokens
        if len(token.words) > 1 and " " not in token.form
    )
    endings = _endings(splits, uses)
    folder.table(
        ENDINGS,
        "Endings that are words of their own in the treebanks, and are split off any word of the "
        "lexicon. Columns: the ending, and its words.",
        sorted(endings),
    )
    folder.table(
        "agglutinates.tsv",
        "Forms that stand for several words in the treebanks. Columns: form, its parts, and the "
        "share of its uses that read so.",
        (
            # A fifth of a use is taken off, so that a single sighting is not sure.
            (form, parts, round((count - 0.2) / uses[form], 3) or 0.001)
            for (form, parts), count in sorted(splits.items())
            if _ending(form, parts) not in endings
        ),
    )


def write_compounds(folder: Folder, sentences: Sequence[Sentence]) -> None:
    marked = Counter(form for sentence in sentences for form in _fixed_expressions(sentence))
    text = "".join(f" {_words(sentence.tokens)} \n" for sentence in sentences)
    folder.table(
        "compounds.tsv",
        "Expressions of several words, one a line. These are mostly `fixed` in the treebanks.",
        (
            [form]
            for form, count in sorted(marked.items())
            if count >= _LEAST_MARKED and count >= _LEAST_SHARE * text.count(f" {form} ")
        ),
    )


def _spelt(form: str) -> str:
    return plain(form).lower()


def _words(tokens: Sequence[Token]) -> str:
    return " ".join(_spelt(word.form) for token in tokens for word in token.words)


def _ending(form: str, parts: str) -> tuple[str, str] | None:
    """What follows a first part that the form spells out, and the words that this stands for."""
    host, _, rest = parts.partition(" ")
    is_spelt = form.startswith(host) and len(form) > len(host) >= _SHORTEST_HOST
    return (form.removeprefix(host), rest) if is_spelt else None


def _endings(splits: Counter[tuple[str, str]], uses: Counter[str]) -> set[tuple[str, str]]:
    hosts = defaultdict(set)
    for form, parts in splits:
        if ending := _ending(form, parts):
            hosts[ending].add(form)
    return {
        (ending, words)
        for (ending, words), forms in hosts.items()
        if len(forms) >= (_LEAST_BARE_HOSTS if ending[0].isalpha() else _LEAST_HOSTS)
        and len(forms) >= _LEAST_SPLIT * sum(form[1:].endswith(ending) for form in uses)
    }


def _fixed_expressions(sentence: Sentence) -> Iterator[str]:
    """Those that are whole tokens of one word each."""
    words = sentence.words
    alone = {token.words[0].id for token in sentence.tokens if len(token.words) == 1}
    for head in words:
        ids = [head.id, *(w.id for w in words if w.head == head.id and w.deprel == "fixed")]
        forms = [_spelt(word.form) for word in words[head.id - 1 : ids[-1]]]
        is_plain = alone.issuperset(ids) and all(map(WORD.fullmatch, forms))
        if 1 < len(ids) == len(forms) and is_plain:
            yield " ".join(forms)
