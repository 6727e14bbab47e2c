"""The kernel must price a correction as the training does, from clues that pynini finds too."""

from functools import cache
from math import inf

import numpy as np
import pynini
import pytest
from fst_support import acceptor, altered
from support import readings

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.language import language_of
from fst_pipe.engine.options import Options, part_for
from fst_pipe.reading.passages import Passage
from grammars.build.step import mutable
from grammars.ranker import features
from grammars.ranker.examples import Example
from grammars.ranker.fitting import Choices
from grammars.ranker.model import FEATURES, RANKER

bundle_of = cache(Bundle.shipped)
WORDS = {
    "fr": "afébrile assoir sagefemmes omnes protègeras deployer chatons-ci maisonn tousx hepatique "
    "cardiopath stdin gluco trucable mangeurxs invitéx redéplier spammer timeout cyanose-la the "
    "ostéolyse filepath cavus neurogène chevals which und",
    "es": "invitadxs nefrológico despolarizante orofaríngea erga gatitoo hackear sacacorcho endo "
    "burbujeos bubi antigato perrazo string abrelata reabrirlo",
}


@cache
def worker(lang, **options):
    language = language_of(bundle_of(lang), Options(**options), training=True)
    return kernel.Worker(lambda _: language, None, False)


def clues_of(lang):
    return bundle_of(lang).data[FEATURES]["clues"]


@cache
def fst_of(lang, name):
    return mutable(bundle_of(lang).fst(name))


@cache
def bases_of(lang, name):
    end = acceptor(bundle_of(lang).data[FEATURES]["end_of_base"])
    return (fst_of(lang, name) + end).closure().arcsort()


def composed_cost(lang, clue, word):
    analyses = acceptor(chr(clue["kind"]) + word) @ fst_of(lang, clue["analyses"])
    paths = analyses @ bases_of(lang, clue["bases"])
    if not paths.num_states():
        return inf
    return float(pynini.shortestdistance(paths, reverse=True)[paths.start()])


def kernel_costs(lang, word):
    """Each clue's, if the word is unknown and has a correction to weigh."""
    names = features.of_correction(clues_of(lang))
    for start, end, _, rows in worker(lang).examples(word):
        row = dict(zip(names, memoryview(rows).cast("f"), strict=False))
        if row["unknown"] and row["length"] == end - start == len(word):
            return {name: row[f"{name}_cost"] if row[name] else inf for name in clues_of(lang)}
    return {}


def test_each_clue_costs_what_the_composition_does():
    held = set()
    for lang, words in WORDS.items():
        for word in words.split():
            for name, cost in kernel_costs(lang, word).items():
                expected = composed_cost(lang, clues_of(lang)[name], word)
                assert cost == pytest.approx(expected, abs=1e-3), (word, name)
                held |= {name} if cost < inf else set()
    assert held == set(clues_of("fr"))


def without_beam(bundle):
    """Beyond it, the cost of context is approximate."""
    return altered(bundle, {"settings/context": bundle.data["settings/context"] | {"beam": inf}})


@pytest.mark.parametrize("context", [False, True])
@pytest.mark.parametrize(
    ("lang", "noise", "text", "typed"),
    [
        ("fr", "typos", "il a anoncé son départ", "anoncé"),
        ("en", "typos", "we saw a smal dog", "smal"),
        ("en", "ocr", "we saw tbe dog", "tbe"),
        ("it", "casual", "una scelta imporante", "imporante"),
    ],
)
def test_a_margin_is_the_sum_of_the_weighted_features(lang, noise, text, typed, context):
    found = worker(lang, noise=noise, context=context).examples(text)
    [(forms, rows)] = [each[2:] for each in found if text[each[0] : each[1]] == typed]
    clues = list(clues_of(lang))
    bars = features.bars(clues, noise)
    choices = Choices([Example(rows, (False,) * len(forms))], clues, bars)
    weights = bundle_of(lang).data[part_for(noise, RANKER)]["weights"]
    costs = choices.matrix @ np.array([weights.get(name, 0) for name in choices.conjunctions])

    converter = Converter(without_beam(bundle_of(lang)), Options(noise=noise, context=context))
    [[lattice]] = converter([Passage(text, 0)])
    paths = readings(lattice)

    def cost_with(form):
        return paths.get(tuple(text.replace(typed, form).split()))

    best = min(filter(cost_with, forms), key=cost_with)
    expected = dict(zip(forms, costs - costs[forms.index(best)], strict=True))
    expected["_uw"] = -costs[forms.index(best)]
    margins = {form: cost_with(form) - cost_with(best) for form in expected if cost_with(form)}
    assert len(margins) > 1
    assert margins == pytest.approx({form: expected[form] for form in margins}, abs=0.02)
