from pathlib import Path

import pynini
import pytest
from fst_support import acceptor, outputs

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.tables import Row
from grammars.entities.abbreviations import abbreviation_family
from grammars.markers import CLOSE, OPEN
from grammars.signatures import Status


def family(*fields):
    with pynini.default_token_type("utf8"):
        return abbreviation_family([Row(Path("mine.tsv"), 7, fields)])["local/abbreviation"]


def statuses(transducer, window):
    written = outputs(pynini.compose(acceptor(window), transducer))
    return {value.strip(OPEN + CLOSE) for value in written}


@pytest.mark.parametrize("window", [" EE. UU. ", " EE.UU.,", "(EE.\xa0UU.)", " EE.\nUU. "])
def test_a_form_matches_with_any_space_or_none(window):
    assert statuses(family("EE. UU.", "may-end"), window) == {Status.MAY_END}


def test_a_form_matches_only_in_its_places():
    transducer = family("cap.", "before-number before-roman")
    assert statuses(transducer, " Cap. 3") == {Status.ABBREVIATION}
    assert statuses(transducer, " cap. IV ") == {Status.ABBREVIATION}
    assert not statuses(transducer, " cap. Il")
    assert not statuses(transducer, "icap. 3")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [(("cap.", "sometimes"), "'sometimes'.*before-number"), (("cap",), "full stop")],
)
def test_a_bad_row_is_refused_with_its_place(fields, cause):
    with pytest.raises(FstPipeError, match=rf"mine\.tsv.*7.*{cause}"):
        family(*fields)
