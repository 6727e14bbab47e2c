"""The drawing, as the `svg` format and a notebook get it."""

from itertools import combinations
from xml.etree import ElementTree

from hypothesis import given, settings
from hypothesis import strategies as st
from lattice_support import lattice_of, lattices
from support import run

from fst_pipe.formats.drawing.picture import draw


def having(name, svg):
    elements = ElementTree.fromstring(svg).iter()
    return [element for element in elements if name in element.get("class", "").split()]


def source_text(svg):
    return "".join("".join(piece.itertext()) for piece in having("characters", svg))


@given(lattices(), st.integers(200, 1000))
def test_every_arc_is_labelled_once_inside_the_picture_and_clear_of_the_others(lattice, width):
    picture = draw(lattice, width)
    boxes, indices, best = [], [], []
    for row in ElementTree.fromstring(picture.element()):
        dx, dy = map(int, row.get("transform").removeprefix("translate(")[:-1].split())
        for label in row.iterfind("*[@tabindex]"):
            indices.append(index := int(label.get("data-arc")))
            best += [lattice.arcs[index]] * ("best" in label.get("class"))
            x, y, w, h = (int(label[1].get(key)) for key in ("x", "y", "width", "height"))
            boxes.append((x + dx, y + dy, x + dx + w, y + dy + h))
    assert sorted(indices) == list(range(len(lattice.arcs)))
    assert best == lattice.best()
    for left, top, right, bottom in boxes:
        assert min(left, top) >= 0 and right <= picture.width and bottom <= picture.height
    for a, b in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


@settings(max_examples=40)
@given(st.lists(st.sampled_from(["du", "l'", "3 mai", "<b>", "&", "]]>", "字", "🙂", " ", "-"])))
def test_all_the_source_text_is_shown_in_order(french, pieces):
    for lattice in french("".join(pieces)):
        assert source_text(lattice._repr_svg_()).replace(" ", "") == lattice.text.replace(" ", "")


def test_a_lattice_with_no_narrow_place_is_still_cut_into_rows():
    steps = [(state, state + 1, "mot", 0) for state in range(40)]
    leaps = [(state, state + 2, "saut", 1) for state in range(39)]
    picture = draw(lattice_of(*steps, *leaps), 600)
    assert picture.width <= 600
    assert len(having("arc", picture.element())) == 79


def test_a_dense_lattice_shows_its_cheapest_arcs_and_says_so():
    svg = draw(lattice_of(*((0, 1, f"w{cost}", cost) for cost in range(1500)))).element()
    assert {label[2].text for label in having("arc", svg)} == {f"w{cost}" for cost in range(100)}
    assert having("remark", svg)[0].text == "1,400 costlier arcs are not drawn."


def test_svg_is_one_picture_or_one_a_sentence_in_a_folder(tmp_path):
    text = "Il pleut. Elle \x07rit."
    whole = run("convert", "--format", "svg", stdin=text).stdout
    run("convert", "--format", "svg", "-o", tmp_path, stdin=text)
    parts = [path.read_text() for path in sorted(tmp_path.iterdir())]
    assert len(parts) == 2 and source_text(whole) == "".join(map(source_text, parts))
    heights = [int(ElementTree.fromstring(svg).get("height")) for svg in (whole, *parts)]
    assert heights[0] == sum(heights[1:])
    assert "var(" not in whole
    assert not having("arc", run("convert", "--format", "svg").stdout)
