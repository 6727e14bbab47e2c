"""A review of corrections in the viewer's page, in headless Chromium."""

import pytest
from playwright.sync_api import expect
from support import run
from viewer_support import downloaded, enter, open_files, press, settle

PARAGRAPH = (
    "Le conseil s'est réuni le 3 mars 2024, dans la grande salle de la mairie. Les habitants "
    "étaient venus nombreux,\r\ncar le projet du pont les concerne tous. Après une longue "
    "discussion,  chacun a pu donner son avis, et la séance a été levée dans le calme. 🙂\r\n\r\n"
)
MISSPELT = (
    "Il aporte le dossier.",
    "Nous avons ouvert la fenetre.",
    "Elle mange une pome.",
    "Je sais qu il viendra.",
    "Il aporte le dossier.",
    "Voici le gouvernment.",
)


def three_pages(sentences):
    return "\ufeff" + "".join(f"{PARAGRAPH * 6}{each}\r\n\r\n" for each in sentences)


def tab_to(page, selector, key="Tab"):
    """The whole page has fewer stops than this, however long its text is."""
    for _ in range(25):
        press(page, key)
        if page.locator(f"{selector}:focus").count():
            return
    pytest.fail(f"{key} does not reach {selector}")


@pytest.mark.parametrize(
    ("threshold_keys", "threshold", "tags"),
    [("", "all", False), ("Home", "0", True), ("Home" + " ArrowRight" * 4, "2", True)],
)
def test_three_pages_are_reviewed_by_keyboard_alone(
    page, tmp_path, threshold_keys, threshold, tags
):
    path = tmp_path / "procès-verbal.txt"
    path.write_bytes(three_pages(MISSPELT).encode())
    assert len(path.read_text().split()) > 1500
    with page.expect_file_chooser() as asked:
        tab_to(page, "#open", "Shift+Tab")
        press(page, "Enter")
    asked.value.set_files(path)
    expect(page.locator(".tabs button")).to_have_text(["6 corrections", "72 entities"])
    settle(page)
    expect(page.locator(".sentence")).to_have_count(0)
    assert downloaded(page) == (path.name, path.read_bytes())

    press(page, "n a n r")
    tab_to(page, "#threshold", "Shift+Tab")
    press(page, threshold_keys)
    expect(page.locator("#cost")).to_have_text(threshold)
    if tags:
        tab_to(page, "#tag")
        press(page, "Space")
    press(page, "n l")
    expect(page.locator(".sentence")).to_be_focused()
    assert bool(page.locator(".tag").count()) == tags
    runner_up = page.locator("[data-key='1'] b").inner_text()
    assert runner_up not in ("pome", "pomme")
    press(page, "1 n a n a u n")
    expect(page.locator(".change.current")).to_be_in_viewport()
    press(page, "o")
    page.keyboard.type("conseil d'État")
    press(page, "Enter")
    expect(page.locator("#tally")).to_have_text("4 accepted, 1 rejected, 1 undecided")

    expected = three_pages(
        [
            "Il apporte le dossier.",
            "Nous avons ouvert la fenetre.",
            f"Elle mange une {runner_up}.",
            "Je sais qu'il viendra.",
            "Il aporte le dossier.",
            "Voici le conseil d'État.",
        ]
    ).encode()
    assert downloaded(page) == (path.name, expected)

    tab_to(page, "#format")
    press(page, "e")
    expect(page.locator("#format")).to_have_value("edits")
    with page.expect_download() as started:
        press(page, "d")
    started.value.save_as(tmp_path / started.value.suggested_filename)
    run("apply", tmp_path / "procès-verbal.edits.csv", "--in-place")
    assert path.read_bytes() == expected


def test_the_lists_and_the_marks_lead_to_each_other(page):
    enter(page, three_pages(MISSPELT))
    page.locator("#corrections [role=option]").last.click()
    expect(page.locator(".current")).to_have_text("gouvernmentgouvernement")
    expect(page.locator(".current")).to_be_in_viewport()
    page.locator(".change").nth(1).click()
    expect(page.locator("[aria-selected=true]")).to_contain_text("fenetre → fenêtre")
    page.click("#entitiesTab")
    press(page, "p p")
    expect(page.locator("[aria-selected=true]")).to_contain_text("_DATE 2024-03-03")
    expect(page.locator(".current")).to_have_text("3 mars 2024")
    expect(page.locator(".current")).to_be_in_viewport()


def test_one_choice_serves_for_equal_corrections_or_for_all_the_rest(page):
    enter(page, "Il aporte. Une fenetre. Il aporte. Le gouvernment.")
    press(page, "Escape n r s j a j")
    expect(page.locator(".current del")).to_have_text("gouvernment")
    page.click("#rest")
    assert downloaded(page)[1].decode() == "Il aporte. Une fenêtre. Il aporte. Le gouvernement."


def test_choices_follow_their_sentences_when_the_text_is_edited(page):
    enter(page, "Il aporte. Une fenetre.")
    press(page, "Escape p a")
    enter(page, "Le gouvernment.\n\nIl aporte. Une fenetre.")
    press(page, "Escape")
    assert downloaded(page)[1].decode() == "Le gouvernment.\n\nIl aporte. Une fenêtre."


def test_a_document_keeps_its_markup_and_its_encoding(page, tmp_path):
    source = '<meta charset="latin1"><p title="aporte">Été : il <b>aporte</b> une fenetre.'
    (tmp_path / "a.html").write_bytes(source.encode("latin-1"))
    open_files(page, tmp_path / "a.html")
    press(page, "n r n a")
    assert downloaded(page) == ("a.html", source.replace("fenetre", "fenêtre").encode("latin-1"))


def test_the_shortcut_keys_can_be_turned_off(page):
    page.uncheck("#shortcuts")
    press(page, "n")
    expect(page.locator(".current")).to_have_count(0)
    page.click("#next")
    expect(page.locator(".current")).to_have_count(1)
