"""An arc keeps apart what each model charges for it."""

from typing import NamedTuple

import pytest
from support import pipeline

from fst_pipe.engine.pipeline import converter_of

TEXT = "elle ouvre la fenetre"


class Costs(NamedTuple):
    channel: float
    word: float
    unknown: float
    context: float


def costs_by_form(**options):
    [lattice] = pipeline(**options)(TEXT)
    costs = map(Costs._make, lattice._as_packed().costs())
    return dict(zip((arc.form for arc in lattice.arcs), costs, strict=True))


def test_each_kind_of_arc_pays_its_own_models():
    paid = {
        form: {name for name, cost in costs._asdict().items() if cost}
        for form, costs in costs_by_form(context=False).items()
    }
    assert paid["ouvre"] == {"word"}
    assert paid["fenêtre"] == {"channel", "word"}
    assert paid["_uw"] == {"unknown"}


def test_a_correction_pays_what_the_search_found():
    [found] = converter_of(pipeline()).speller("fenetre", 1).candidates
    costs = costs_by_form()[found.form]
    assert costs.channel == pytest.approx(found.cost - found.rarity, abs=1e-3)
    assert costs.word == pytest.approx(found.rarity, abs=1e-3)


def test_context_changes_only_its_own_cost():
    alone, ranked = costs_by_form(context=False), costs_by_form()
    assert ranked["fenêtre"].context != 0
    assert {form: costs._replace(context=0) for form, costs in ranked.items()} == alone


@pytest.mark.parametrize("options", [{"threshold": 0}, {"tag": True}])
def test_later_stages_keep_the_costs(options):
    later = costs_by_form(**options)
    assert "fenêtre" in later
    assert later.items() <= costs_by_form().items()
