import pynini
import pytest
from fst_support import acceptor, altered

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family
from fst_pipe.kernel import Matcher
from grammars.family import family_parts, marked
from grammars.markers import OTHER_VALUE, UNIT


@pytest.mark.parametrize(
    ("written", "fields"),
    [
        ("5", ("5", "", "")),
        (f"5{UNIT}kg", ("5", "kg", "")),
        (f"1500{OTHER_VALUE}1.500", ("1500", "", "1.500")),
        (f"1500{UNIT}kg{OTHER_VALUE}1.500", ("1500", "kg", "1.500")),
        (f"1500{OTHER_VALUE}1.500{UNIT}kg", ("1500", "kg", "1.500")),
    ],
)
def test_a_unit_and_another_value_follow_their_markers_in_either_order(written, fields):
    family = Family("amount")
    with pynini.default_token_type("utf8"):
        parts = family_parts(family, marked("", pynini.cross("a", acceptor(written)), ""))
    [match] = Matcher(altered(Bundle.shipped("fr"), parts), [family]).find("a")
    assert match[-3:] == fields
