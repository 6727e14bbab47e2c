"""The package's metadata states the licence of every source of the bundles."""

import re
import tomllib
from importlib.metadata import metadata

import pytest
from support import ROOT

SOURCES = tomllib.loads((ROOT / "lexicon/sources.toml").read_text("utf-8"))


@pytest.mark.parametrize("source", SOURCES)
def test_a_source_s_licences_are_stated(source):
    stated = re.findall(r"[\w.-]+", metadata("fst-pipe")["License-Expression"])
    stated = [name.removeprefix("LicenseRef-") for name in stated]
    licence = SOURCES[source]["licence"].replace("LGPL-LR", "LGPLLR")
    names = re.findall(r"CC BY\S* [\d.]+|\b(?:[A-Z]{3,}|Apache|WordNet)[\w.-]*", licence)
    assert names
    for name in names:
        assert any(each.startswith(name.replace(" ", "-")) for each in stated), name
