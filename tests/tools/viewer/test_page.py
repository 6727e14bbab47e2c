"""The viewer's page and the `html` format, in headless Chromium."""

import json
import shutil
from itertools import combinations

import pytest
from playwright.sync_api import expect, sync_playwright
from support import run

from fst_pipe.engine.bundle import shipped_languages

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is missing: install `chromium`")

MARKUP = "Il dit </text></svg><img src=x onerror=alert(1)> &amp; \"<script>alert(2)</script>'"
SIXTY_WORDS = (
    "Le 3 mars 2024, Pierre a mangé du pain et des pomes de terre à 12h30, bien avant que les "
    "invités du maire, qui habitent au 12 rue de la Paix, ne soient arivés à la salle des fêtes "
    "pour écouter un discour interminable sur l'avenir du chemin de fer, dont personne ne se "
    "souvient plus du tout aujourd'hui."
)
BOXES = "elements => elements.map(element => element.getBoundingClientRect().toJSON())"


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, url):
    """The viewer, which must raise nothing, break no policy and ask no other address."""
    page = browser.new_page(viewport={"width": 1100, "height": 900})
    faults, own = [], (url, "file:", "blob:")
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog), dialog.dismiss()))
    page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request))
    page.goto(url)
    expect(page.locator(".sentence")).to_have_count(1)
    page.fill("#text", "")  # Else a test could take the example's drawing for its own.
    expect(page.locator(".sentence")).to_have_count(0)
    yield page
    page.close()
    assert not faults


def test_pointing_lights_the_characters_and_tells_the_cost_and_rule(page, french):
    text = "🙂 Il mange des pomes."
    page.fill("#text", text)
    page.hover(".arc.best.correction")
    arc = next(arc for arc in french(text)[-1].best() if arc.kind == "correction")
    expect(page.locator(".characters.lit")).to_have_text(["pomes"])
    expect(page.locator(".tip dd")).to_have_text(["correction", f"{arc.cost:g}", arc.rule])
    page.hover("h1")
    expect(page.locator(".lit, .tip:visible")).to_have_count(0)
    page.locator(".arc.part").first.focus()
    expect(page.locator(".characters.lit")).to_have_text(["des"])


def test_the_example_follows_the_language_until_it_is_changed(page):
    page.reload()
    expect(page.locator(".arc.best.correction")).to_contain_text(["apporte"])
    page.select_option("#lang", "en")
    expect(page.locator(".arc.best.correction")).to_contain_text(["receive"])
    page.fill("#text", "Mine")
    page.select_option("#lang", "de")
    expect(page.locator("#text")).to_have_value("Mine")


def test_the_controls_fit_a_narrow_window(page):
    page.set_viewport_size({"width": 360, "height": 700})
    [frame] = page.locator("#input").evaluate_all(BOXES)
    controls = page.locator(".settings label > *, header > *").evaluate_all(BOXES)
    assert max(box["right"] for box in controls) <= frame["right"] <= 360


def test_likely_compounds_join_the_best_path(page):
    page.fill("#text", "Il mange une pomme de terre.")
    expect(page.locator(".arc.compound:not(.best)")).to_contain_text(["pomme de terre"])
    page.check("#compounds")
    expect(page.locator(".arc.compound.best")).to_contain_text(["pomme de terre"])


def test_the_controls_change_the_drawing_and_the_download(page):
    page.fill("#text", "Il veut du pain.")
    rival = page.locator("details li").nth(1)
    expect(rival.locator("mark")).to_have_text(["du"])
    rival.hover()
    expect(page.locator(".arc.lit:not(.best) text")).to_contain_text(["du"])

    page.fill("#threshold", "0")
    expect(page.locator(".arc:not(.best)")).to_have_count(0)
    page.check("#chunk")
    expect(page.locator(".tag")).to_contain_text(["PRON", "VERB", "NOUN", "PUNCT"])
    expect(page.locator(".chunk")).to_contain_text(["NP", "VP"])
    with page.expect_download() as started:
        page.click("#download")
    saved = json.loads(started.value.path().read_text())
    assert started.value.suggested_filename == "lattices.jsonl"
    assert saved["chunks"] and len(saved["arcs"]) == len(saved["best"])


def test_every_shipped_language_can_be_chosen(page):
    page.fill("#text", "Paris")
    for lang in shipped_languages():
        page.select_option("#lang", lang)
        expect(page.locator(".facts")).to_contain_text(f"{lang} ·")


def test_files_open_and_a_bad_one_is_explained(page, tmp_path):
    run("convert", "--presplit", "-o", tmp_path / "many.plf", stdin="Du pain.\n" * 23)
    page.set_input_files("#files", tmp_path / "many.plf")
    expect(page.locator(".sentence")).to_have_count(20)
    page.click("#more")
    expect(page.locator(".sentence")).to_have_count(23)
    page.select_option("#source", "jsonl")
    expect(page.locator("#error")).to_contain_text("many.plf:1: not JSON")
    page.click("#close")
    expect(page.locator("#error")).to_be_hidden()
    (tmp_path / "large.txt").write_bytes(b"a" * 10_000_001)
    page.set_input_files("#files", tmp_path / "large.txt")
    expect(page.locator("#error")).to_contain_text("10 MB")


@pytest.mark.parametrize("layers", [False, True])
def test_sixty_words_fit_the_window_and_nothing_overlaps(page, layers):
    page.set_checked("#chunk", layers)
    page.fill("#text", SIXTY_WORDS)
    expect(page.locator(".sentence")).to_have_count(1)
    assert page.locator("figure").evaluate("figure => figure.scrollWidth <= figure.clientWidth")
    frames = page.locator(".arc rect").evaluate_all(BOXES)
    for frame, text in zip(frames, page.locator(".arc text").evaluate_all(BOXES), strict=True):
        assert frame["left"] <= text["left"] and text["right"] <= frame["right"]
        assert text["height"] >= 13
    others = page.locator(".characters rect, .tag, .chunk").evaluate_all(BOXES)
    for a, b in combinations(frames + others, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert min(across, down) < 1


def test_markup_stays_text_in_the_page_and_in_the_html_format(page, tmp_path):
    def check():
        expect(page.locator(".typed")).to_have_text([MARKUP])
        assert page.locator(".sentence img, .sentence script").count() == 0
        page.locator(".arc.best").nth(1).hover()
        expect(page.locator(".tip strong")).to_have_text("dit")
        expect(page.locator(".characters.lit rect")).to_have_css("fill", "rgb(255, 229, 138)")

    page.fill("#text", MARKUP)
    check()
    run("convert", "-o", tmp_path / "out.html", stdin=MARKUP)
    page.goto((tmp_path / "out.html").as_uri())
    check()


def test_a_table_opens_once_its_field_is_named(page, tmp_path):
    (tmp_path / "a.csv").write_text("n,avis\n1,Oui\n2,Non\n")
    page.set_input_files("#files", tmp_path / "a.csv")
    expect(page.locator("#error")).to_contain_text("found: 'n', 'avis'")
    page.fill("#field", "avis")
    expect(page.locator(".sentence")).to_have_count(2)
