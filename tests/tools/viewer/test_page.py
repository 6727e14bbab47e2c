"""The viewer's page and the `html` format, in headless Chromium."""

import gzip
import json
from itertools import combinations

import pytest
from playwright.sync_api import expect
from support import run
from viewer_support import BOXES, downloaded, enter, open_files, press, settle

from fst_pipe.engine.bundle import shipped_languages
from fst_pipe.formats import FORMATS

MARKUP = "Il dit </text></svg><img src=x onerror=alert(1)> &amp; \"<script>alert(2)</script>'"
SIXTY_WORDS = (
    "Le 3 mars 2024, Pierre a mangé du pain et des pomes de terre à 12h30, bien avant que les "
    "invités du maire, qui habitent au 12 rue de la Paix, ne soient arivés à la salle des fêtes "
    "pour écouter un discour interminable sur l'avenir du chemin de fer, dont personne ne se "
    "souvient plus du tout aujourd'hui."
)


def test_pointing_lights_the_characters_and_tells_the_cost_and_rule(page, french):
    text = "🙂 Il mange des pomes."
    enter(page, text)
    page.hover(".arc.best.correction")
    arc = next(arc for arc in french(text)[-1].best() if arc.kind == "correction")
    expect(page.locator(".characters.lit")).to_have_text(["pomes"])
    expect(page.locator(".tip dd")).to_have_text(["correction", f"{arc.cost:g}", arc.rule])
    page.hover("h1")
    expect(page.locator(".lit, .tip:visible")).to_have_count(0)
    page.locator(".arc.part").first.focus()
    expect(page.locator(".characters.lit")).to_have_text(["des"])


def test_the_example_follows_the_language_until_it_is_changed(page):
    expect(page.locator(".arc.best.correction")).to_contain_text(["apporte"])
    page.select_option("#lang", "en")
    expect(page.locator(".arc.best.correction")).to_contain_text(["receive"])
    enter(page, "Mine")
    page.select_option("#lang", "de")
    expect(page.locator("#text")).to_have_value("Mine")


def test_the_controls_fit_a_narrow_window(page):
    page.set_viewport_size({"width": 360, "height": 700})
    [frame] = page.locator("#input").evaluate_all(BOXES)
    controls = page.locator("label > *, header > *, button").evaluate_all(BOXES)
    assert max(box["right"] for box in controls) <= frame["right"] <= 360


def test_likely_compounds_join_the_best_path(page):
    enter(page, "Il mange une pomme de terre.")
    expect(page.locator(".arc.compound:not(.best)")).to_contain_text(["pomme de terre"])
    page.check("#compounds")
    expect(page.locator(".arc.compound.best")).to_contain_text(["pomme de terre"])


def test_the_controls_change_the_drawing_and_the_download(page):
    enter(page, "Il veut du pain.")
    rival = page.locator("details li").nth(1)
    expect(rival.locator("mark")).to_have_text(["du"])
    rival.hover()
    expect(page.locator(".arc.lit:not(.best) text")).to_contain_text(["du"])

    page.fill("#threshold", "0")
    expect(page.locator(".arc:not(.best)")).to_have_count(0)
    page.check("#chunk")
    expect(page.locator(".tag")).to_contain_text(["PRON", "VERB", "NOUN", "PUNCT"])
    expect(page.locator(".chunk")).to_contain_text(["NP", "VP"])
    page.select_option("#format", "jsonl")
    name, content = downloaded(page)
    saved = json.loads(content)
    assert name == "text.jsonl"
    assert saved["chunks"] and len(saved["arcs"]) == len(saved["best"])


def test_every_shipped_language_can_be_chosen(page):
    enter(page, "Paris")
    for lang in shipped_languages():
        page.select_option("#lang", lang)
        expect(page.locator(".facts")).to_contain_text(f"{lang} ·")


@pytest.mark.parametrize("layers", [False, True])
def test_sixty_words_fit_the_window_and_nothing_overlaps(page, layers):
    page.set_checked("#chunk", layers)
    enter(page, SIXTY_WORDS)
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
        assert page.locator("body img, .sentence script, main script").count() == 0
        page.locator(".arc.best").nth(1).hover()
        expect(page.locator(".tip strong")).to_have_text("dit")
        expect(page.locator(".characters.lit rect")).to_have_css("fill", "rgb(255, 229, 138)")

    enter(page, MARKUP)
    check()
    expect(page.locator("[data-address]")).to_contain_text(["</text></svg><img src=x "])
    run("convert", "-o", tmp_path / "out.html", stdin=MARKUP)
    page.goto((tmp_path / "out.html").as_uri())
    check()


def test_a_lattice_opens_on_demand_and_is_one_tab_stop_until_it_is_entered(page):
    enter(page, "Il pleut. " * 4 + "Il veut du pain. Elle rit.")
    expect(page.locator(".sentence")).to_have_count(0)
    page.focus("#nbest")
    press(page, "Tab" + " ArrowRight" * 4 + " Enter")
    settle(page)
    expect(page.locator(".sentence h2")).to_have_text("text-5")
    expect(page.locator(".legend")).to_contain_text(["_uw is an unknown word"])
    for keys, focused in [
        ("Tab", ".sentence"),
        ("Tab", "#correctionsTab"),
        ("Shift+Tab Enter", ".arc:has-text('il') >> nth=0"),
        ("ArrowRight Tab ArrowLeft", ".arc >> nth=1"),
        ("Escape", ".sentence"),
        ("l", "[data-address] >> nth=4"),
    ]:
        press(page, keys)
        expect(page.locator(focused)).to_be_focused()
    expect(page.locator(".sentence")).to_have_count(0)


def test_the_tooltip_closes_on_escape_and_on_scrolling(page):
    enter(page, SIXTY_WORDS)
    arcs, tip = page.locator(".arc.best"), page.locator(".tip")
    arcs.nth(1).hover()
    expect(tip).to_be_visible()
    press(page, "Escape")
    expect(tip).to_be_hidden()
    arcs.nth(2).hover()
    expect(tip).to_be_visible()
    page.mouse.wheel(0, 40)
    expect(tip).to_be_hidden()


def test_a_reload_keeps_the_input_the_settings_and_the_choices(page, tmp_path):
    page.select_option("#lang", "en")
    enter(page, "We recieve teh parcel.")
    page.check("#tag")
    page.fill("#threshold", "3")
    press(page, "n a")
    page.reload()
    settle(page)
    for control, value in ("text", "We recieve teh parcel."), ("lang", "en"), ("threshold", "3"):
        expect(page.locator(f"#{control}")).to_have_value(value)
    expect(page.locator(".tag")).to_contain_text(["VERB"])
    press(page, "Escape")
    assert downloaded(page) == ("text.txt", b"We receive teh parcel.")

    # It is more than the session's storage could hold.
    (tmp_path / "a.html").write_text(f"<p>It is long.<!--{'-.' * 2_200_000}-->")
    open_files(page, tmp_path / "a.html")
    page.reload()
    expect(page.locator("[data-address]")).to_have_text("It is long.")


def test_warnings_and_empty_results_show_while_their_cause_lasts(page, tmp_path):
    notes = page.locator("#notes")
    enter(page, "She said that they would have been there with their children, which was right.")
    expect(notes).to_contain_text("looks like en. Choose en or auto under “Language”.")
    page.select_option("#lang", "en")
    expect(notes).to_be_empty()
    expect(page.locator("#none")).to_contain_text("Nothing to correct")
    for _ in range(2):  # A pipeline gives this warning only once.
        enter(page, "x" * 3000)
        expect(notes).to_contain_text("was left unknown")
        enter(page, " ")
        expect(notes).to_have_text("The text is blank.")
    (tmp_path / "a.md").write_text("```\ncode\n```\n")
    open_files(page, tmp_path / "a.md")
    expect(notes).to_contain_text("a.md holds no text")


def test_an_error_goes_when_its_cause_does(page, tmp_path):
    error = page.locator("#error")
    page.select_option("#format", "ctm")
    page.click("#download")
    expect(error).to_contain_text("ctm needs times")
    page.select_option("#format", "trn")
    expect(error).to_be_hidden()

    (tmp_path / "large.txt").write_bytes(b"a" * 10_000_001)
    page.set_input_files("#files", tmp_path / "large.txt")
    expect(error).to_contain_text("large.txt: over the page's limit of 10 MB")
    enter(page, "Oui")
    expect(error).to_be_hidden()

    (tmp_path / "a.csv").write_text("n,avis\n1,Oui\n2,Non\n")
    open_files(page, tmp_path / "a.csv")
    expect(error).to_contain_text("found: 'n', 'avis'")
    page.fill("#field", "avis")
    expect(page.locator("[data-address]")).to_have_text(["Oui", "Non"])
    expect(error).to_be_hidden()
    page.select_option("#source", "jsonl")
    expect(error).to_contain_text("a.csv:1: not JSON")
    page.click("#close")
    expect(error).to_be_hidden()


def test_the_formats_are_grouped_by_purpose(page):
    groups = page.locator("#format optgroup").evaluate_all(
        "groups => groups.flatMap(group => [...group.children].map(o => [o.value, group.label]))"
    )
    assert dict(groups) == {name: each.purpose for name, each in FORMATS.items()}


def test_a_large_lattice_opens_at_its_best_path_and_the_threshold_spans_its_costs(page, tmp_path):
    links = "".join(f"J={n} S=0 E=1 W=w{n} a={-3 * n}\n" for n in range(300))
    lattice = f"VERSION=1.0\nN=2 L=300\nI=0 t=0\nI=1 t=1\n{links}"
    (tmp_path / "call.lat.gz").write_bytes(gzip.compress(lattice.encode()))
    (tmp_path / "notes.txt").write_text("Il aporte.")
    open_files(page, tmp_path / "notes.txt", tmp_path / "call.lat.gz")
    expect(page.locator(".arc text")).to_have_text(["w0"])
    expect(page.locator("#threshold")).to_have_attribute("max", "900.0")
    page.select_option("#format", "jsonl")
    name, content = downloaded(page)
    assert (name, len(json.loads(content)["arcs"])) == ("call.jsonl", 300)
    page.fill("#threshold", "30")
    expect(page.locator(".arc")).to_have_count(11)
    assert len(json.loads(downloaded(page)[1])["arcs"]) == 11

    page.select_option("#file", "notes.txt")
    expect(page.locator("#correctionsTab")).to_have_text("1 correction")
