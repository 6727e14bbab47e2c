"""From a treebank's sentences to a tagger's counts."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.treebank import Sentence, Token, read_treebank
from fst_pipe.reading.typography import plain
from fst_pipe.tools.training.tagger.model import (
    BOUNDARY,
    PART,
    UPOS,
    Analysis,
    Category,
    Model,
    parsed,
    spelt,
)

# The features that a neighbour's tag or form depends on.
CONTEXT_FEATURES = ("VerbForm", "Tense", "Number", "Gender", "Case", "PronType", "Person")
# The categories of these tags keep no features: treebanks differ in whether they give any.
_BARE_TAGS = ("PROPN", "NUM", "X", "SYM")
# A frequent word gets categories of its own, since `de` and `dans` differ in what follows them.
# Words with these tags do not: their frequency depends on the treebank's topics.
_TOPICAL_TAGS = ("NOUN", "PROPN", "NUM", "X")
# Such a word is seen at least this often, and is among this many of the most frequent.
OWN_CATEGORIES_FROM = 20
MOST_OWN_CATEGORIES = 250
# These describe a word's place in one sentence, which no lexicon can give back.
_IGNORED_FEATURES = ("ExtPos", "Typo", "Voice")

Word = tuple[str, Analysis]


def train(treebanks: Sequence[Path], credit: str) -> Model:
    """Count a tagger's model on CoNLL-U files."""
    model = counted(lambda: _sentences(treebanks), credit)
    if not model.words:
        names = ", ".join(map(str, treebanks))
        raise FstPipeError(f"{names}: no sentence to count. Give a treebank in CoNLL-U.")
    return model


def counted(sentences: Callable[[], Iterable[list[Word]]], credit: str) -> Model:
    """Count a model. `sentences` is called twice, so that they need not fit in memory."""
    words = Counter(word for sentence in sentences() for word in sentence)
    category_of = _categories(words)
    model = Model(credit, dict(enumerate(sorted(set(category_of.values())), 1)))
    numbers = {category: number for number, category in model.categories.items()}
    for word, count in words.items():
        model.words[word[0], numbers[category_of[word]], word[1]] = count
    for sentence in sentences():
        path = [BOUNDARY, BOUNDARY, *(numbers[category_of[word]] for word in sentence), BOUNDARY]
        model.trigrams.update(zip(path, path[1:], path[2:], strict=False))
    return model


def context_features(analysis: Analysis) -> dict[str, str]:
    """Those of a word's features that its category keeps."""
    if analysis.tag in _BARE_TAGS:
        return {}
    features = parsed(analysis.features)
    # Tense tells the participles apart, and says nothing about a finite verb's neighbours.
    if features.get("VerbForm") != "Part":
        features.pop("Tense", None)
    return {name: features[name] for name in CONTEXT_FEATURES if name in features}


def _categories(words: Counter[Word]) -> dict[Word, Category]:
    counts: Counter[tuple[str, str]] = Counter()
    for (form, analysis), count in words.items():
        if analysis.tag not in _TOPICAL_TAGS:
            counts[form.lower(), analysis.tag] += count
    frequent = counts.most_common(MOST_OWN_CATEGORIES)
    own = {word for word, count in frequent if count >= OWN_CATEGORIES_FROM}
    return {
        (form, analysis): Category(
            analysis.tag,
            spelt(context_features(analysis)),
            form.lower() if (form.lower(), analysis.tag) in own else "",
        )
        for form, analysis in words
    }


def _sentences(treebanks: Sequence[Path]) -> Iterator[list[Word]]:
    for path in treebanks:
        for sentence in read_treebank(path):
            for word in sentence.words:
                if word.upos not in UPOS:
                    raise FstPipeError(
                        f"{path}: {word.form!r} has the tag {word.upos!r} in "
                        f"{sentence.text[:60]!r}. Column 4 must hold one of UD's UPOS tags."
                    )
            yield list(words_of(sentence))


def words_of(
    sentence: Sentence, revised: Callable[[str, Analysis], Analysis] = lambda _, analysis: analysis
) -> Iterator[Word]:
    """The words as a lattice spells them. `revised` may change a form's analysis."""
    initial = True
    for token in sentence.tokens:
        is_part = len(token.words) > 1 and not _is_cut_at_apostrophe(token)
        for word in token.words:
            form = plain(word.form).strip()
            lemma = form if word.lemma.strip() in ("_", "") else plain(word.lemma).strip()
            # Some treebanks write a name's lemma in lower case.
            lemma = form if word.upos == "PROPN" and lemma == form.lower() else lemma
            features = {k: v for k, v in word.feats.items() if k not in _IGNORED_FEATURES}
            analysis = revised(form, Analysis(lemma, word.upos, spelt(features)))
            # A capital inside a sentence is kept: it tells `Commission` the noun from a name.
            shouted = form.isupper() and sum(map(str.isalpha, form)) > 1
            abbreviated = form.endswith(".")
            if (initial or is_part or shouted) and not abbreviated and analysis.lemma[0].islower():
                form = form.lower()
            initial = initial and not form[0].isalnum()
            yield PART * is_part + form, analysis


def _is_cut_at_apostrophe(token: Token) -> bool:
    """Whether a token is cut like `don't`, whose words are tokens of their own in a lattice."""
    return "'" in plain(token.form) and "".join(word.form for word in token.words) == token.form
