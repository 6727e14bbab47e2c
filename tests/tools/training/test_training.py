import json
import random
import subprocess
import sys
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, pipeline, run

from fst_pipe import FstPipeError
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.learned.classifier import Classifier
from fst_pipe.tools.training.fitting import logistic_regression, naive_bayes

SUBJECTS = ["le chat", "la voisine", "l'enfant", "l'homme", "mon grand-père", "un porte-parole"]
VERBS = ["voit", "cherche", "attend", "suit", "écoute"]


def clauses(count):
    chance = random.Random(0)
    return [" ".join(map(chance.choice, (SUBJECTS, VERBS, SUBJECTS))) for _ in range(count)]


def treebank():
    """Conventions unlike the rules': `;` ends a sentence, hyphens are cut, elisions are not."""
    lines = []
    for number, clause in enumerate(clauses(120)):
        text = [f"{clause.capitalize()} ;", f"{clause}, dit Paul."][number % 2]
        tokens = text.replace("-", " - ").replace(",", " ,").replace(".", " .").split()
        rows = (f"{index}\t{token}" + "\t_" * 8 for index, token in enumerate(tokens, 1))
        lines += [f"# text = {text}", *rows, ""]
    return "\n".join(lines)


def segments(lattices):
    return ["|".join(lattice.surface(*token) for token in lattice.tokens) for lattice in lattices]


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    folder = tmp_path_factory.mktemp("trained")
    (folder / "train.conllu").write_text(treebank())
    run("train", "tokens", "train.conllu", "-o", "mine", cwd=folder)
    run("train", "sentences", "train.conllu", "--bundle", "mine", "-o", "mine", cwd=folder)
    return folder / "mine"


def test_a_treebanks_conventions_carry_over_to_new_text(trained):
    text = "L'oiseau quitte le sous-bois ; la nuit tombe, dit Anne. Il pleut."
    assert segments(pipeline(bundle=trained)(text)) == [
        "L'oiseau|quitte|le|sous|-|bois|;",
        "la|nuit|tombe|,|dit|Anne|.",
        "Il|pleut|.",
    ]
    assert segments(pipeline()(text))[0].startswith("L'|oiseau|quitte|le|sous-bois|;|la")


def test_lines_and_entities_stay_with_the_rules(trained):
    assert segments(pipeline(bundle=trained)("Un titre\nIl a 3,5 ans.")) == [
        "Un|titre",
        "Il|a|3,5|ans|.",
    ]
    assert len(pipeline(bundle=trained, presplit=True)("Il dort ; elle lit. Fin.")) == 1


@settings(max_examples=60)
@given(text=st.text(st.sampled_from("ab A.;1'-\n\u0301😀") | st.characters(), max_size=40))
def test_any_text_gives_valid_lattices(trained, text):
    assert_valid(pipeline(bundle=trained)(text), text)


def test_a_trained_bundle_runs_without_scikit_learn(trained):
    script = (
        "import sys; sys.modules['sklearn'] = sys.modules['numpy'] = None\n"
        "from fst_pipe.cli import main; sys.exit(main())"
    )

    def command(*words):
        arguments = [sys.executable, "-c", script, *words, "--bundle", trained]
        return subprocess.run(arguments, input="Il dort ; il lit.", capture_output=True, text=True)

    converted = command("convert", "--format", "jsonl").stdout.splitlines()
    assert [json.loads(line)["text"] for line in converted] == ["Il dort ;", "il lit."]
    assert "fst-pipe[train]" in command("train", "tokens", "-o", trained).stderr


def test_raw_text_is_labelled_by_the_rules_not_by_an_older_model(trained, tmp_path):
    raw = " ".join(f"{c.capitalize()} ; {c}, dit M. Martin." for c in clauses(60))
    run("train", "sentences", "--bundle", trained, "-o", tmp_path / "raw", stdin=raw)
    lattices = pipeline(bundle=tmp_path / "raw")(
        "Il dort ; elle lit, dit M. Durand. Le jour vient."
    )
    assert [lattice.text[-7:] for lattice in lattices] == ["Durand.", " vient."]


def test_a_newer_model_is_refused(trained):
    bundle = Bundle(trained)
    bundle.data["model/tokens"]["format_version"] += 1
    with pytest.raises(FstPipeError, match="has format 2"):
        Classifier.stored_in(bundle, "model/tokens")


@pytest.mark.parametrize("fit", [naive_bayes, logistic_regression])
def test_weights_separate_the_labels_and_need_both(fit):
    cut, kept = ("a-", "a- right -il"), ("a-", "a- right -ci")
    model = fit(Counter({(cut, True): 5, (kept, False): 20}))
    assert model.accepts(cut)
    assert not model.accepts(kept)
    with pytest.raises(FstPipeError, match="too little to learn from"):
        fit(Counter({(kept, False): 20}))
