import pytest

from fst_pipe.stages.local_grammars.families import Family, details
from fst_pipe.stages.local_grammars.markers import OTHER_VALUE, UNIT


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
    found = details(Family("number"), written)
    assert (found["value"], found["unit"], found["other_value"]) == fields
