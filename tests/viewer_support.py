"""What the tests of the viewer's page do in a browser."""

from playwright.sync_api import expect

BOXES = "elements => elements.map(element => element.getBoundingClientRect().toJSON())"


def settle(page):
    """Wait until the page shows all that it has asked the server for."""
    expect(page.locator("#workspace")).to_have_attribute("aria-busy", "false")
    expect(page.locator("[aria-busy=true]")).to_have_count(0)


def enter(page, text):
    page.fill("#text", text)
    settle(page)


def open_files(page, *paths):
    with page.expect_request("**/text"):
        page.set_input_files("#files", paths)
    settle(page)


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


def downloaded(page):
    """The name and the content of what the key D saves."""
    with page.expect_download() as started:
        press(page, "d")
    settle(page)
    return started.value.suggested_filename, started.value.path().read_bytes()
