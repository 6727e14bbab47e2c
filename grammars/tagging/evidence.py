"""What the treebank and the dictionary say of each form."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from fst_pipe.tools.training.tagger.model import Analysis, Model

from .dictionary import Dictionary
from .endings import RARE, Endings
from .labels import Lemmatiser, ending_key

# A form's uses, by category and analysis.
Counts = Counter[tuple[int, Analysis]]

# What `ending_key` starts with for a capitalised word.
CAPITALISED_SHAPE = "C"
# A lemma's frequency is the number of binary digits in its count, up to this many.
_MOST_DIGITS = 5
# Of a listed form's ending, this many letters add to what its entries say.
_LISTED_ENDING = 3


class Listing(NamedTuple):
    """A dictionary's analysis with a lemmatiser, so forms that inflect alike share it."""

    tag: str
    features: str
    lemmatiser: Lemmatiser
    lemma_digits: int  # The binary digits of the count of the lemma's other forms.


class Evidence(NamedTuple):
    """All that is known of a form, apart from its own counts."""

    key: str  # Its shape and ending.
    listings: tuple[Listing, ...] = ()
    lower_case_tag: str = ""  # For a capitalised form, the likeliest tag of it in lower case.


class FormIndex:
    """Looks a form up in the treebank, the dictionary and the endings.

    `seen` has the counts of the treebank's forms.
    """

    def __init__(self, model: Model, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self.endings = Endings(model)
        self._lemmas: Counter[tuple[str, str]] = Counter()
        self.seen: dict[str, Counts] = {}
        for (form, category, analysis), count in model.words.items():
            self.seen.setdefault(form, Counter())[category, analysis] += count
            self._lemmas[analysis.lemma, analysis.tag] += count

    def evidence(self, form: str) -> Evidence:
        listings = []
        for lemma, tag, features in self._entries(form):
            count = self._lemmas.get((lemma, tag), 0)
            # The form's own uses are left out, so that it looks as it would if it were unseen.
            if count and form in self.seen:
                own = self.seen[form].items()
                count -= sum(n for (_, analysis), n in own if analysis[:2] == (lemma, tag))
            digits = min(count.bit_length(), _MOST_DIGITS)
            listings.append(Listing(tag, features, Lemmatiser.between(form, lemma), digits))
        key = ending_key(form)[: 1 + _LISTED_ENDING if listings else None]
        lower_case_tag = self._likeliest_tag(form.lower()) if key[0] == CAPITALISED_SHAPE else ""
        return Evidence(self.endings.longest(key), tuple(listings), lower_case_tag)

    def _entries(self, form: str) -> Iterator[Analysis]:
        """A form's analyses, with AUX added where it applies: dictionaries list those as verbs."""
        for analysis in self.dictionary.get(form, ()):
            yield analysis
            if analysis.tag == "VERB" and self._lemmas.get((analysis.lemma, "AUX"), 0) > RARE:
                yield analysis._replace(tag="AUX")

    def _likeliest_tag(self, form: str) -> str:
        if form in self.seen:
            [((_, analysis), _)] = self.seen[form].most_common(1)
            return analysis.tag
        return next((analysis.tag for analysis in self.dictionary.get(form, ())), "")
