from pathlib import Path

from fst_pipe.engine.bundle import Bundle, write_bundle
from fst_pipe.grammars.custom import rules
from fst_pipe.grammars.custom.draft import Draft
from fst_pipe.reading.tables import Row


def test_a_base_may_lack_abbreviations(tmp_path):
    description = {"lang": "xx", "name": "Bare", "sources": [], "data": {}}
    write_bundle(tmp_path, description, {"lexicon": Bundle.shipped("fr").fst("agglutinates")}, {})
    draft = Draft(Bundle(tmp_path), {})
    rows = [Row(Path("mine.tsv"), 1, ("cf.",))]
    assert "local/abbreviation" in rules.add_abbreviations(draft, rows)
