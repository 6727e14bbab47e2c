"""Paths, file names and other code; and words with an apostrophe for a letter."""

import pytest
from support import best, pipeline

CODE = r"""/usr/bin /etc ~/.ssh/id_rsa ../lib/ $HOME/bin C:\Users\anne\a.txt \\srv\part src/utils
    tests/unit/a.zig data.json résumé_2024.PDF a.tar.gz main.c *.py .bashrc .json --verbose -rf
    --log-level=debug get_item MAX_SIZE __init__ userId os.path.is_file print() std::vector $PATH
    ${name} v1.2.3 v2 1.0.0-rc1 3.11.x `strlen` ``int``""".split()  # noqa: SIM905


@pytest.mark.parametrize("lang", ["fr", "en", "de"])
@pytest.mark.parametrize("code", [*CODE, "`git comit -m 'a. B'`"])
def test_code_is_one_token_and_is_never_corrected(lang, code):
    for text in f"Oh {code}.", f"Oh ({code}), oh":
        [lattice] = pipeline(lang)(text)
        span = text.index(code), text.index(code) + len(code)
        assert span in lattice.tokens
        assert ("_CODE", *span) in [(arc.form, arc.start, arc.end) for arc in lattice.best()]
        assert all(
            arc.kind != "correction" for arc in lattice.arcs if span[0] <= arc.start < span[1]
        )


@pytest.mark.parametrize(
    "text",
    [
        "et/ou 90 km/h, 10 € /mois, chats/chiens/etc.",
        "C'est fini.c'est tout.il part",
        "l`arbre d`or",
        "il dit `oui' puis `non' ici",
        "un iPhone de 3 kWh, _très_ cher, en $US",
        "--Oui, dit-il -- et a-t-il ri -le pauvre",
        "la version 2.6.32 sur my_site.org/a.html ou a_b@example.org, @a_b #a_b",
    ],
)
def test_prose_is_not_code(text):
    assert "_CODE" not in best(pipeline()(text))


def test_a_backtick_in_a_word_is_still_an_apostrophe():
    assert best(pipeline()("l`arbre")) == "l' arbre"


@pytest.mark.parametrize(
    ("lang", "typed", "read"),
    [
        ("en", "Singin' and bakin'", "singing and baking"),
        ("en", "say 'in the cabin' now", "say ' in the cabin ' now"),
        ("it", "lui paghera' e ando'", "lui pagherà e andò"),
        ("de", "die ew'gen Sterne steh'n", "die ewigen Sterne stehen"),
    ],
)
def test_a_clipped_word_is_read_in_full(lang, typed, read):
    assert best(pipeline(lang)(typed)) == read
