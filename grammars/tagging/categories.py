"""The categories of a tagger's model that fit a dictionary's analysis."""

from collections import Counter, defaultdict

from fst_pipe.tools.training.tagger.counting import context_features
from fst_pipe.tools.training.tagger.model import Analysis, Model, parsed, spelt

# An analysis that leaves a feature open fits several categories, and takes those with this share.
_LEAST_SHARE = 0.05


class Categories(dict[tuple[str, str], dict[int, str]]):
    """Maps a tag and its sets of features to the categories that fit, computing each on demand.

    Each category comes with the analysis's features, completed by its own.
    """

    def __init__(self, model: Model) -> None:
        self.sizes: Counter[int] = Counter()  # How many words of the treebank each category has.
        self._features: Counter[tuple[str, str]] = Counter()
        for (_, category, analysis), count in model.words.items():
            self.sizes[category] += count
            self._features[analysis.tag, analysis.features] += count
        self._general: dict[str, dict[int, dict[str, str]]] = defaultdict(dict)
        for number, (tag, features, word) in model.categories.items():
            if not word:
                self._general[tag][number] = parsed(features)

    def __missing__(self, key: tuple[str, str]) -> dict[int, str]:
        tag, sets = key
        if " " not in sets:
            self[key] = self._agreeing(tag, sets)
        else:
            # Where sets share a category, the commonest wins.
            ranked = sorted(sets.split(" "), key=lambda features: self._features[tag, features])
            self[key] = {n: own for features in ranked for n, own in self[tag, features].items()}
        return self[key]

    def commonness(self, tag: str, features: str) -> int:
        """How many words of the treebank have exactly this tag and these features."""
        return self._features[tag, features]

    def _agreeing(self, tag: str, features: str) -> dict[int, str]:
        """The categories of a tag that agree best with one set of features."""
        wanted = context_features(Analysis("", tag, features))
        general = self._general[tag]
        agreement = {
            number: sum(1 if wanted[name] == own[name] else -1 for name in wanted.keys() & own)
            for number, own in general.items()
        }
        most = max(agreement.values(), default=0)
        best = [n for n in general if agreement[n] == most]
        least = min(_LEAST_SHARE, 1 / (len(best) or 1)) * sum(self.sizes[n] for n in best)
        return {n: spelt(general[n] | parsed(features)) for n in best if self.sizes[n] >= least}
