"""How likely each compound is against its parts, estimated from a treebank's counts.

compound_counts.tsv says how often a treebank marks each compound, and how often it has the same
words unmarked. The counts are kept apart for each function word, sign or number on either side.

A logistic regression is fitted on them. It weighs a compound's own counts and its neighbours, so
`more than` is one word before a number and two elsewhere. A compound that was never counted gets
the odds of similar ones, judged by which list it comes from, where its function words stand, and
which words it contains. If compounds.tsv lists it, it is taken to be likely instead.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from statistics import median

import pynini

from ..build import Build, Parts
from ..strings import minimal, weighted_words
from .binomial_regression import Trials, log_odds
from .compound_counts import OTHER_WORD, Count, compound_counts, function_words
from .compounds import marked_compounds, own_compounds

# A deterministic acceptor, weighted by −ln of a compound's odds against its parts. It reads a
# compound; or that, then BEFORE or AFTER, and the word on that side. The empty string stands for
# the compounds that it lacks.
ODDS = "compound_odds"
BEFORE, AFTER = "\x02", "\x03"

# A kind of evidence, then its values: `("compound", "pomme de terre")`.
_Feature = tuple[str, ...]

# How far each kind may move the log odds, as the deviation of its prior. Chosen by cross-validation
# on the French counts: a compound's own record outweighs all that its class says.
_SPREADS = {
    "any": 5.0,
    "compound": 3.0,
    "source": 1.5,
    "shape": 1.0,
    "first": 1.0,
    "last": 1.0,
    "word": 1.5,
    BEFORE: 1.0,
    AFTER: 1.0,
}
# Whoever lists a compound, in compounds.tsv or with `compile`, means it nine times in ten.
_OWN_COMPOUND = -2.2
# An uncounted compound this near to the usual cost takes that, and no room in the bundle.
_NEAR_USUAL = 1.5
_RESOLUTION = 0.25
_WORD = re.compile(r"[^ ']+'?")


def compound_odds(build: Build) -> Parts:
    """The acceptor of compounds, weighted by −ln of their odds against their parts.

    The empty string has the usual cost, which any compound that is left out takes.
    """
    counts = compound_counts(build)
    model = _OddsModel(build, counts)
    costs = {form: model.cost(form) for form in build.data("_compound_list") if " " in form}
    usual = median(costs.values() or [0.0])
    costs = {
        form: cost for form, cost in costs.items() if cost < 0 or abs(cost - usual) > _NEAR_USUAL
    }
    costs |= dict.fromkeys(own_compounds(build), _OWN_COMPOUND)
    for form in [*(count.form for count in counts), *model.headwords]:
        costs[form] = model.cost(form)
        costs |= model.in_context(form)
    return {ODDS: _acceptor(costs | {"": usual})}


def with_own_compounds(odds: pynini.Fst, forms: Iterable[str]) -> pynini.Fst:
    """The odds with a user's compounds added. Those are likely, whatever words are beside them."""
    own = dict.fromkeys(forms, _OWN_COMPOUND)
    paths = odds.paths(input_token_type="utf8", output_token_type="utf8").items()
    costs = {key: float(cost) for key, _, cost in paths}
    others = {key: costs[key] for key in costs if re.split(f"{BEFORE}|{AFTER}", key)[0] not in own}
    return _acceptor(others | own)


class _OddsModel:
    """A logistic model of whether a treebank would mark a compound."""

    def __init__(self, build: Build, counts: Iterable[Count]) -> None:
        self._function_words = function_words(build)
        self.headwords = marked_compounds(build)
        self._sources = dict.fromkeys(build.data("_compound_list"), "listed")
        self._sources |= dict.fromkeys(build.optional("_core_compounds"), "core")
        examples = [
            ([*self._features(c.form), *self._neighbours(c)], Trials(c.marked, c.seen))
            for c in counts
        ]
        self._weights = log_odds(examples, lambda feature: _SPREADS[feature[0]])
        self._contexts: dict[str, dict[str, float]] = {}
        for (kind, *about), weight in self._weights.items():
            if kind in (BEFORE, AFTER) and abs(weight) >= _RESOLUTION:
                headword, neighbour = about
                self._contexts.setdefault(headword, {})[kind + neighbour] = weight

    def cost(self, form: str) -> float:
        """−ln of the odds that the compound is marked, in no particular context."""
        return -sum(self._weights.get(feature, 0.0) for feature in self._features(form))

    def in_context(self, form: str) -> dict[str, float]:
        """The cost beside each word that changes it, under the key that the engine reads."""
        contexts = self._contexts.get(self._headword(form), {})
        return {form + context: self.cost(form) - weight for context, weight in contexts.items()}

    def _headword(self, form: str) -> str:
        return self.headwords.get(form, form).lower()

    def _features(self, form: str) -> Iterator[_Feature]:
        """What is known of a compound: its headword, its source, and its function words."""
        headword = self._headword(form)
        words = _WORD.findall(headword)
        # `à _ de`, `_ de _`: most compounds that end in a function word are free phrases.
        frame = [word if word in self._function_words else OTHER_WORD for word in words]
        shape = repr((frame[0] == OTHER_WORD, OTHER_WORD in frame[1:-1], frame[-1] == OTHER_WORD))
        yield from [("any",), ("compound", headword), ("shape", shape)]
        yield "source", self._sources.get(form, "treebank"), "name" * form[0].isupper()
        yield from [("first", shape, frame[0]), ("last", shape, frame[-1])]
        yield from (("word", shape, word) for word in words if word not in self._function_words)

    def _neighbours(self, count: Count) -> Iterator[_Feature]:
        """The features for the words before and after a counted compound."""
        for side, word in (BEFORE, count.before), (AFTER, count.after):
            if word != OTHER_WORD:
                yield side, self._headword(count.form), word


def _coarse(cost: float) -> float:
    """The middle of the cost's step. It is never 0, which would tie a compound with its parts."""
    return (cost // _RESOLUTION + 0.5) * _RESOLUTION


def _acceptor(costs: Mapping[str, float]) -> pynini.Fst:
    return minimal(weighted_words({key: _coarse(cost) for key, cost in costs.items()}))
