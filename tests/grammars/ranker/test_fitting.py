"""The fit, and the errors that it learns from."""

import numpy as np
import pytest

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import NOISES
from grammars.ranker import features
from grammars.ranker.examples import Example, errors_in
from grammars.ranker.fitting import Choices, Trust, fit
from grammars.ranker.planting import Error, Planter, Slips
from grammars.spelling.noises import rules_for, stored_noises

NAMES = [*features.of_correction([]), *features.OF_OCCURRENCE, *features.CONTEXT]
KNOWN = {"bias": 1.5, "gain": 0.8, "capital": 2.0, "word_context": 0.5}
LINES = [
    "L'été, les élèves prennent peut-être le chemin de l'école à bicyclette.",
    "Marie n'a jamais vu « un château » aussi grand que celui-ci : 40 fenêtres !",
] * 300


def synthetic(count):
    """Examples whose answers are drawn with the probabilities that the known weights give."""
    chance = np.random.default_rng(0)
    for _ in range(count):
        rows = np.zeros((chance.integers(1, 4), len(NAMES)), np.float32)
        # At these values, none of their ramps has started.
        rows[:, NAMES.index("channel")] = 3
        rows[:, NAMES.index("oddness")] = -6
        rows[:, NAMES.index("capital")] = chance.integers(2)
        for name in "gain", "word_context":
            rows[:, NAMES.index(name)] = chance.normal(-1, 3, len(rows))
        costs = sum(w * rows[:, NAMES.index(n)] if n in NAMES else w for n, w in KNOWN.items())
        odds = np.exp(-np.append(costs, 0))
        answer = chance.choice(len(odds), p=odds / odds.sum())
        yield Example(rows.tobytes(), tuple(answer == row for row in range(len(rows))))


def test_the_fit_recovers_known_weights():
    weights = fit(Choices(list(synthetic(6000)), [], []), {}, Trust(0, deviation=10, of_passages=1))
    # The channel's cost is the same everywhere, and so shares the bias.
    weights["bias"] += 3 * weights.pop("channel", 0)
    assert {name: weights.pop(name) for name in KNOWN} == pytest.approx(KNOWN, rel=0.15)
    assert all(abs(weight) < 0.15 for weight in weights.values())


def test_a_few_examples_leave_trusted_weights_where_they_were():
    start = {"bias": -3.0, "gain": 0.3, "at_end": 1.0}
    weights = fit(
        Choices(list(synthetic(10)), [], []), start, Trust(0, deviation=0.01, of_passages=1)
    )
    assert weights == pytest.approx(start, abs=0.01)


def planted(noise, rate):
    noises = stored_noises(Bundle.shipped("fr").data)
    slips = Slips(rules_for(noise, noises), noises[noise].settings)
    return list(
        Planter([("chato", "château")], [("fenetres", "fenêtres")], slips, rate).passages(LINES)
    )


def restored(typed, errors):
    for error in reversed(errors):
        assert typed[error.start : error.end] != error.meant
        typed = typed[: error.start] + error.meant + typed[error.end :]
    return typed


@pytest.mark.parametrize("noise", NOISES)
def test_planted_errors_restore_the_clean_text(noise):
    passages = planted(noise, 1 / 10)
    assert "\n".join(restored(*passage) for passage in passages) == "\n".join(LINES)
    errors = [(typed[e.start : e.end], e) for typed, own in passages for e in own]
    assert len(errors) > 50
    assert {(wrong, e.meant) for wrong, e in errors if e.is_real} == {("chato", "château")}


def test_the_same_errors_are_planted_each_time():
    assert planted("typos", 1 / 10) == planted("typos", 1 / 10)


@pytest.mark.parametrize(
    ("typed", "meant", "errors"),
    [
        ("un chta noir", "un chat noir", [Error(3, 7, "chat")]),
        ("à paris", "à Paris", [Error(2, 7, "Paris")]),
        ("la corre ction", "la correction", [Error(3, 14, "correction")]),
        ("un chat noir", "un chat, noir", []),
        ("un chat", "un petit chat", []),
    ],
)
def test_the_errors_of_a_corrected_text(typed, meant, errors):
    assert errors_in(typed, meant) == errors
