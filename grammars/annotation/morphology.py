"""The transducers from forms, and from endings, to readings weighted by −ln P(category | form)."""

from collections import defaultdict

import pynini

from fst_pipe.stages.tags.alphabet import ANY_COMPOUND, CAPITALISED, PART, UPOS, Edit, Labelling
from fst_pipe.stages.tags.model import Model

from .counted import counted
from .endings import RARE
from .prior import Prior
from .profiles import Listing, Profile, Profiles
from .readings import Readings, Weights, priced, transducer

# The tags that UD's guidelines give these in any language, unless the dictionary lists them.
SPECIAL_WORDS = {
    "NUM": ("_NUMBER", "_PHONE"),
    "ADJ": ("_ORDINAL",),
    "NOUN": ("_DATE", "_TIME", "_ADDRESS", ANY_COMPOUND),
    "PROPN": ("_PERSON", "_MENTION", "_CODE"),
    "SYM": ("_URL", "_EMAIL", "_SMILEY"),
    "X": ("_HASHTAG", "_FP"),
}


def morphology(model: Model, profiles: Profiles, prior: Prior) -> pynini.Fst:
    special = {word: [tag] for tag, words in SPECIAL_WORDS.items() for word in words}
    alike: dict[Profile, list[str]] = defaultdict(list)
    for form, analyses in profiles.dictionary.items():
        if form in special:
            special[form] = [analysis.tag for analysis in analyses]
        elif form not in profiles.seen:
            alike[profiles.of(form)].append(form)
    keys: dict[Readings, list[str]] = defaultdict(list)
    for profile, forms in alike.items():
        keys[priced(prior(profile))] += forms
    for form, uses in profiles.seen.items():
        profile = profiles.of(form)
        keys[priced(counted(model, form, uses, profile, prior(profile)))].append(form)
    for word, tags in special.items():
        weights = prior(Profile("", tuple(Listing(tag, "", Edit(), 0) for tag in tags)))
        # Their gender or number would be a guess from the context alone.
        bare = {r._replace(features=""): weight for r, weight in weights.items() if r.tag in tags}
        if bare and word not in profiles.seen:
            keys[priced(bare)].append(word)
    return transducer(keys)


def guesser(profiles: Profiles, prior: Prior) -> pynini.Fst:
    guessed = {key: Profile(key) for key in profiles.endings}
    if "C" in guessed:
        guessed |= {f"{CAPITALISED}{tag} ": Profile("C", lower_case_tag=tag) for tag in UPOS}
    keys: dict[Readings, list[str]] = defaultdict(list)
    for key, profile in guessed.items():
        keys[priced(prior(profile))].append(key)
    if parts := _rare_parts(profiles):
        keys[priced(parts)].append(PART)
    return transducer(keys)


def _rare_parts(profiles: Profiles) -> Weights:
    """The tags of the rare parts of multiword tokens: where clitics lean on verbs, mostly VERB."""
    weights: Weights = defaultdict(float)
    for form, uses in profiles.seen.items():
        if form[0] == PART and uses.total() <= RARE:
            for category, analysis in uses:
                weights[Labelling(category, analysis.tag, "", Edit())] += 1
    return weights
