"""A file is written back with the chosen changes, and no other."""

from dataclasses import replace

import pytest
from review_support import DOCUMENTS
from support import pipeline

from fst_pipe.access import made_from
from fst_pipe.lattice.corrections import corrections
from fst_pipe.reading.places import Place
from fst_pipe.tools.jobs.conversion import Conversion, inputs_of
from fst_pipe.tools.jobs.documents import lattices_of
from fst_pipe.tools.review.rewriting import Change, ChangeError, rewrite
from fst_pipe.tools.review.stretches import Stretch, stretches_of

COPYING = Conversion.copying(select=("p",))


def saved(path, content):
    path.write_bytes(content)
    return inputs_of([path], guess=True, flags=("--field", "--select"))[0]


def changes_in(each):
    for stretch in stretches_of(replace(COPYING, pipeline=pipeline()), each):
        if isinstance(stretch, Stretch):
            for lattice in lattices_of(stretch.prose, pipeline()):
                for start, end, after in corrections(lattice):
                    if stretch.prose.patches(start, end, after):
                        yield Change(stretch.place_of(start), lattice.surface(start, end), after)


@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_chosen_changes_give_what_corrected_gives(tmp_path, name):
    each = saved(tmp_path / name, DOCUMENTS[name])
    changes = list(changes_in(each))
    assert len(changes) == 3
    for kept in (), ("aporte",):
        conversion = replace(COPYING, pipeline=pipeline(keep=kept))
        entries = conversion.entries(map(conversion.render, conversion.batches([each], 0)))
        with made_from([each.path], is_copy=True):
            conversion.writer(each).write(entries, tmp_path / "corrected")
        rewrite(COPYING, each, [c for c in changes if c.before not in kept], tmp_path / "chosen")
        assert (tmp_path / "chosen").read_bytes() == (tmp_path / "corrected").read_bytes()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ([(1, 4, "une", "la")], "has 'Oui', not 'une'"),
        ([(1, 2, "p", "q")], "has no prose"),
        ([(1, 40, "mot", "mots")], "has no prose"),
        ([(9, 1, "mot", "mots")], "has no prose"),
        ([(2, 7, "mot", "mots")], "cannot take 'mots'"),
        ([(1, 4, "Oui", "Non"), (1, 4, "Oui", "Si")], "already changes"),
    ],
)
def test_a_change_that_does_not_fit_writes_nothing(tmp_path, changes, cause):
    each = saved(tmp_path / "a.html", b"<p>Oui\n<code>mot</code>")
    with pytest.raises(ChangeError, match=cause):
        rewrite(COPYING, each, [Change(Place(*c[:2]), *c[2:]) for c in changes], tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["a.md", "a.html"])
def test_a_word_with_a_colour_code_inside_is_found(tmp_path, name):
    each = saved(tmp_path / name, b"Il ap\x1b[31mor\x1b[0mte du pain.\n")
    rewrite(COPYING, each, [Change(Place(1, 4), "aporte", "apporte")], tmp_path / "out")
    assert (tmp_path / "out").read_text() == "Il apporte du pain.\n"
