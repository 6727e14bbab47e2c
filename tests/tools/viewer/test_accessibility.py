"""The contrast and the size of what the page shows, against WCAG 2.2 at level AA."""

from pathlib import Path

import pytest
from viewer_support import BOXES, enter, press, settle

LEAST_TEXT_CONTRAST, LEAST_EDGE_CONTRAST, LEAST_TARGET_PIXELS = 4.5, 3, 24
TARGETS = "button, select, input, textarea, summary, [role=option], .arc rect, [data-arcs]"
CONTRASTS = Path(__file__).with_name("contrasts.js").read_text()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_contrast_and_the_size_of_controls(page, scheme):
    page.emulate_media(color_scheme=scheme)
    page.check("#chunk")
    enter(
        page,
        "Il aporte du pain, une fenetre et une pomme de terre à 12h30. "
        f"Le gouvernment de Xqzwk a une pome. {'x' * 3000}",
    )
    page.select_option("#format", "ctm")
    press(page, "Escape n a n r n a d")
    settle(page)
    page.locator(".arc.best.correction").first.focus()
    shown = (
        "#error",
        "#notes p",
        "#choices",
        ".tip",
        ".arc.part",
        ".arc.compound",
        ".arc.unknown",
        ".named",
    )
    assert not [each for each in shown if page.locator(each).first.is_hidden()]

    texts, edges = page.evaluate(CONTRASTS)
    assert len(texts) > 100 and min(texts)[0] >= LEAST_TEXT_CONTRAST, min(texts)
    assert len(edges) > 20 and min(edges)[0] >= LEAST_EDGE_CONTRAST, min(edges)
    boxes = page.locator(TARGETS).locator("visible=true").evaluate_all(BOXES)
    assert min(min(box["width"], box["height"]) for box in boxes) >= LEAST_TARGET_PIXELS


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_contrast_of_spoken_and_written_arcs(page, scheme):
    page.emulate_media(color_scheme=scheme)
    enter(page, "Il lit 21 pages pour vingt euros.")
    for kind, word in ("spoken", "une"), ("written", "€"):
        page.select_option("#wording", kind)
        page.locator(f".arc.best.{kind}", has_text=word).wait_for()
        texts, edges = page.evaluate(CONTRASTS)
        assert min(texts)[0] >= LEAST_TEXT_CONTRAST and min(edges)[0] >= LEAST_EDGE_CONTRAST
