"""The transducers from forms, and from endings, to readings weighted by −ln P(category | form)."""

from collections import defaultdict

import pynini

from fst_pipe.tools.training.tagger.model import PART, UPOS, Model

from .counted import counted
from .endings import RARE
from .evidence import CAPITALISED_SHAPE, Evidence, FormIndex, Listing
from .labels import ANY_COMPOUND, CAPITALISED, Labelling, Lemmatiser
from .prior import Prior
from .readings import Readings, Weights, transducer, with_costs

# The tags that UD's guidelines give the special words, unless the dictionary lists them.
_SPECIAL_WORDS = {
    "NUM": ("_NUMBER", "_PHONE"),
    "ADJ": ("_ORDINAL",),
    "NOUN": ("_DATE", "_TIME", "_ADDRESS", ANY_COMPOUND),
    "PROPN": ("_PERSON", "_MENTION", "_CODE"),
    "SYM": ("_URL", "_EMAIL", "_SMILEY"),
    "X": ("_HASHTAG", "_FP"),
}


def morphology(model: Model, index: FormIndex, prior: Prior) -> pynini.Fst:
    """The transducer for the forms of the dictionary and the treebank, and the special words."""
    special = {word: [tag] for tag, words in _SPECIAL_WORDS.items() for word in words}
    # Many forms have the same evidence, for which the prior is computed once.
    alike: dict[Evidence, list[str]] = defaultdict(list)
    for form, analyses in index.dictionary.items():
        if form in special:
            special[form] = [analysis.tag for analysis in analyses]
        elif form not in index.seen:
            alike[index.evidence(form)].append(form)
    keys: dict[Readings, list[str]] = defaultdict(list)
    for evidence, forms in alike.items():
        keys[with_costs(prior(evidence))] += forms
    for form, uses in index.seen.items():
        evidence = index.evidence(form)
        keys[with_costs(counted(model, form, uses, evidence, prior(evidence)))].append(form)
    for word, tags in special.items():
        weights = prior(Evidence("", tuple(Listing(tag, "", Lemmatiser(), 0) for tag in tags)))
        # Their gender or number would be a guess from the context alone.
        bare = {r._replace(features=""): weight for r, weight in weights.items() if r.tag in tags}
        if bare and word not in index.seen:
            keys[with_costs(bare)].append(word)
    return transducer(keys)


def guesser(index: FormIndex, prior: Prior) -> pynini.Fst:
    """The transducer for any other form, which reads its shape and its ending."""
    guessed = {key: Evidence(key) for key in index.endings}
    if CAPITALISED_SHAPE in guessed:
        for tag in UPOS:
            guessed[f"{CAPITALISED}{tag} "] = Evidence(CAPITALISED_SHAPE, lower_case_tag=tag)
    keys: dict[Readings, list[str]] = defaultdict(list)
    for key, evidence in guessed.items():
        keys[with_costs(prior(evidence))].append(key)
    if parts := _rare_parts(index):
        keys[with_costs(parts)].append(PART)
    return transducer(keys)


def _rare_parts(index: FormIndex) -> Weights:
    """The tags of the rare parts of multiword tokens: where clitics lean on verbs, mostly VERB."""
    weights: Weights = defaultdict(float)
    for form, uses in index.seen.items():
        if form[0] == PART and uses.total() <= RARE:
            for category, analysis in uses:
                weights[Labelling(category, analysis.tag, "", Lemmatiser())] += 1
    return weights
