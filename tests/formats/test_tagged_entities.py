"""Under --tag, an entity is shown over UD's words."""

from xml.etree import ElementTree

from support import run

TEXT = "Il part le 3 mai 2020 à 15h30."


def test_the_text_puts_the_words_in_the_entitys_braces():
    output = run("convert", "--tag", stdin=TEXT).stdout
    assert "{_DATE=2020-05-03 3/NUM mai/NOUN 2020/NUM}" in output
    assert "{_TIME=15:30 15/NUM h/NOUN 30/NUM}" in output
    assert "_NUMBER" not in output and output.count("_TIME") == 1


def test_an_untagged_text_has_no_braces():
    assert "{" not in run("convert", stdin=TEXT).stdout


def test_the_drawing_shows_the_entity_as_chosen():
    picture = ElementTree.fromstring(run("convert", "--tag", "--format", "svg", stdin=TEXT).stdout)
    chosen = [
        list(group.find("{*}text").itertext())
        for group in picture.iterfind(".//{*}g")
        if {"arc", "best"} <= set(group.get("class", "").split())
    ]
    assert ["_TIME", "15:30"] in chosen and ["15"] in chosen and ["30"] in chosen
