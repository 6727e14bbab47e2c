"""The table that `train spelling` reads."""

import pytest

from fst_pipe import FstPipeError
from fst_pipe.engine.bundle import Bundle
from fst_pipe.tools.training.pairs import read_pairs

PAIRS = [("aporte", "apporte"), ("parceque", "parce que"), ("bon jour", "bonjour")]
TABLE = "".join(f"{typed}\t{meant}\n" for typed, meant in PAIRS)
SWAPPED = "".join(f"{meant}\t{typed}\n" for typed, meant in PAIRS)


def read(folder, text):
    (folder / "pairs.tsv").write_text(text, "utf-8")
    return read_pairs(folder / "pairs.tsv", Bundle.shipped("fr"))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (TABLE, ""),
        (TABLE.replace("\t", ";"), ""),
        ("Incorrect\tCorrect\n" + TABLE, ""),
        ("correction\tmisspelling\n" + SWAPPED, ""),
        ("faute\tcorrigé\n" + TABLE, ":1: skipped as a header"),
        ("Dictées de mars\n\n" + TABLE, ":1: skipped as a title"),
        (TABLE.replace("\n", "\tvu\n"), ":1: only the first two columns"),
    ],
)
def test_only_the_pairs_are_read(tmp_path, caplog, text, warning):
    assert read(tmp_path, text) == PAIRS
    assert warning in caplog.text if warning else not caplog.text


def test_swapped_columns_are_refused(tmp_path):
    with pytest.raises(FstPipeError, match="swapped: 'apporte' is a word and 'aporte' is not"):
        read(tmp_path, SWAPPED)


def test_a_lone_word_is_named(tmp_path):
    with pytest.raises(FstPipeError, match="tsv:4: 'seul' stands alone"):
        read(tmp_path, TABLE + "seul\n")
