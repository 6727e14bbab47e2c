"""The build redoes the steps that an edit affects, and no others."""

import re
import shutil
import subprocess
import sys

import pytest
from support import ROOT

RECIPE = """
from grammars.sentences.borders import borders
from grammars.words.agglutinates import agglutinates

steps_of = lambda _: (borders, agglutinates)
"""


@pytest.fixture
def checkout(tmp_path):
    for folder in "fst_pipe", "grammars", "lexicon/shared":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "lexicon/xx").mkdir()
    (tmp_path / "lexicon/xx/language.toml").write_text('name = "Toy"')
    (tmp_path / "grammars/recipe.py").write_text(RECIPE)
    # A profile needs word frequencies, which the toy language lacks.
    (tmp_path / "grammars/profile/steps.py").write_text("PROFILE = ()\n")
    (tmp_path / "lexicon/xx/agglutinates.tsv").write_text("ab\ta b\t0.5\n")
    return tmp_path


def build(checkout):
    command = [sys.executable, "-m", "grammars.build", "xx"]
    return subprocess.run(command, cwd=checkout, capture_output=True, text=True)


def steps_run(checkout):
    log = checkout / "build/logs/xx.log"
    log.unlink(missing_ok=True)
    done = build(checkout)
    assert done.returncode == 0, done.stderr
    assert len(done.stderr.splitlines()) <= 2
    return re.findall(r"(\w+) took", log.read_text()) if log.exists() else []


def test_only_affected_steps_run_again(checkout):
    assert steps_run(checkout) == ["borders", "agglutinates"]
    assert steps_run(checkout) == []
    (checkout / "lexicon/xx/borders.tsv").write_text("a\tb\tc\n")
    assert steps_run(checkout) == ["borders"]
    with (checkout / "grammars/ranges.py").open("a") as imported_module:
        imported_module.write("# An edit.\n")
    assert steps_run(checkout) == ["borders"]
    archive = checkout / "build/bundles/xx/grammars.far"
    intact = archive.read_bytes()
    archive.write_bytes(b"damaged")
    assert steps_run(checkout) == []
    assert archive.read_bytes() == intact


def test_a_bad_rule_is_reported_with_its_line(checkout):
    (checkout / "lexicon/xx/borders.tsv").write_text("# Rules.\na\t(b\tc\n")
    done = build(checkout)
    assert done.returncode == 1
    assert "borders.tsv:2: bad regular expression" in done.stderr
    assert "Traceback" not in done.stderr


def test_an_edit_to_a_table_of_the_engine_redoes_the_steps_that_import_it(checkout):
    recipe = RECIPE.replace("(borders, agglutinates)", "(characters, borders)")
    imported = "from grammars.characters import characters"
    (checkout / "grammars/recipe.py").write_text(imported + recipe)
    steps_run(checkout)
    with (checkout / "fst_pipe/reading/typography.py").open("a") as imported_module:
        imported_module.write("# An edit.\n")
    assert steps_run(checkout) == ["characters"]


def test_a_language_without_its_file_is_refused(checkout):
    (checkout / "lexicon/xx/language.toml").rename(checkout / "lexicon/xx/other.toml")
    done = build(checkout)
    assert done.returncode == 1
    assert done.stderr.startswith("no sources for 'xx'.")


def test_a_step_that_comes_too_early_is_reported(checkout):
    recipe = RECIPE.replace("(borders, agglutinates)", "(lambda build: build.data('lexicon'),)")
    (checkout / "grammars/recipe.py").write_text(recipe)
    done = build(checkout)
    assert "xx/language.toml: a step reads the part 'lexicon'" in done.stderr
    assert "Traceback" not in done.stderr
