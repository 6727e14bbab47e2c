import tomllib

import pytest
import Stemmer
from fst_support import altered
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, pipeline, run

from fst_pipe.engine.bundle import Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.tables import read_table
from fst_pipe.tools.corpus.levels import Levels, without_most_frequent
from fst_pipe.tools.corpus.normalisation import read_entries

TEXT = "J'aime les pommes de terre du jardin (dit-il)."
FRENCH = Bundle.shipped("fr")


def view(level, text, **options):
    sentences = Levels(FRENCH, **options)(level, pipeline().stream([text]))
    return [token for sentence in sentences for token in sentence]


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        ("rough", "J'aime|les|pommes|de|terre|du|jardin|(dit-il)."),
        ("dirty", "J'|aime|les|pommes|de|terre|du|jardin|(|dit|-il|)|."),
        ("clean", "je|aime|les|pommes de terre|de|le|jardin|dit|il"),
        ("stemmed", "je|aim|le|pomm de terr|de|le|jardin|dit|il"),
        ("pruned", "aime|pommes de terre|jardin|dit"),
    ],
)
def test_the_five_levels(level, expected):
    assert view(level, TEXT) == expected.split("|")


def test_an_unknown_stemmer_is_named():
    bundle = altered(FRENCH, {"corpus": FRENCH.data["corpus"] | {"stemmer": "francais"}})
    with pytest.raises(FstPipeError, match=r"no stemmer is named 'francais'.* french,"):
        Levels(bundle)("stemmed", [])


def test_a_token_is_a_line_and_a_blank_line_ends_a_sentence():
    printed = run("corpus", "tokens", "--level", "dirty", stdin="Il a 1 200 amis. Oui").stdout
    assert printed == "Il\na\n1 200\namis\n.\n\nOui\n\n"


@pytest.mark.parametrize("name", ["U.S.A.", "USA", "États-Unis", "Etats-Unis d’Amérique"])
@pytest.mark.parametrize("join", [True, False])
def test_names_are_normalised(name, join):
    assert view("clean", f"Les {name} votent", join=join) == ["les", "usa", "votent"]


@pytest.mark.parametrize(
    ("lang", "level", "text", "expected"),
    [
        ("en", "clean", "You can't, we won't, they'll", "you cannot we will not they will"),
        ("en", "clean", "Tell us of the US or United States", "tell us of the usa or usa"),
        ("en", "stemmed", "It is only networking", "it is onli network"),
        ("de", "clean", "Wie geht's zum Haus?", "wie geht es zu dem haus"),
        ("es", "pruned", "Vuelve del viaje a EE. UU.", "vuelve viaje usa"),
        ("it", "clean", "L'amico d'infanzia", "lo amico di infanzia"),
    ],
)
def test_other_languages_work_by_their_data(lang, level, text, expected):
    [tokens] = Levels(Bundle.shipped(lang))(level, pipeline(lang)(text))
    assert tokens == expected.split()


def test_only_expressions_are_joined():
    text = "à partir de la ville de Lyon"
    assert view("clean", text) == ["à partir de", "la", "ville", "de", "lyon"]
    assert view("clean", text, join=False) == text.lower().split()


def test_an_expression_is_the_same_when_elided():
    assert view("clean", "à partir d'ici")[0] == "à partir de"


def test_special_words_give_way_to_the_text():
    assert view("clean", "Voici Xqzwkj et 1 200 amis") == ["voici", "xqzwkj", "et", "1 200", "amis"]


def test_users_extend_and_override_the_list(tmp_path):
    own = tmp_path / "own.tsv"
    own.write_text("chemin de fer\ttrain\nCAR\tbus\nchuis\tje\tsuis\nÉtats-Unis\tamérique\n")
    text = "Chuis en CAR car le chemin de fer quitte les États-Unis"
    printed = run("corpus", "tokens", "--normalisations", own, stdin=text).stdout
    assert " ".join(printed.split()) == "je suis en bus car le train quitte les amérique"


def test_an_entry_without_a_token_is_refused(tmp_path):
    own = tmp_path / "own.tsv"
    own.write_text("a\tb\nseul\n")
    assert "own.tsv:2" in run("corpus", "tokens", "--normalisations", own, status=1).stderr


def test_stop_words_of_ones_own(tmp_path):
    (tmp_path / "stop.txt").write_text("Chat\n")
    flags = "--stop-words", tmp_path / "stop.txt"
    assert run("corpus", "tokens", *flags, stdin="le chat dort").stdout.split() == ["le", "dort"]


def test_the_most_frequent_share_of_the_vocabulary_is_pruned():
    sentences = [["a", "b c", "a"], [], ["d", "a", "b c", "e"]]
    kept = without_most_frequent(zip("xyz", sentences, strict=True), 50)
    assert list(kept) == [("x", []), ("y", []), ("z", ["d", "e"])]
    printed = run("corpus", "tokens", "--stop-percent", 25, stdin="chat le chat un mur").stdout
    assert printed.split() == ["le", "un", "mur"]


@pytest.mark.parametrize(
    "flags", [("--stop-percent", "101"), ("--stop-percent", "2", "--level", "dirty")]
)
def test_flags_that_make_no_sense_are_refused(flags):
    assert "--stop-percent" in run("corpus", "tokens", *flags, status=2).stderr


@settings(max_examples=60)
@given(st.lists(st.sampled_from([*"  \n\t.!'-_#1é😀", "du", "Le", "chat", "U.S.A.", "l'", "zzq"])))
def test_no_level_loses_or_breaks_a_token(pieces):
    text = "".join(pieces)
    assert view("rough", text) == text.split()
    assert "".join(view("dirty", text)).replace(" ", "") == "".join(text.split())
    clean = view("clean", text)
    assert all(token == " ".join(token.lower().split()) != "" for token in clean)
    assert len(view("stemmed", text)) == len(clean)


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("lexicon/*/corpus.toml")), ids=lambda p: p.parent.name
)
def test_each_language_has_usable_data(path):
    data = tomllib.loads(path.read_text())
    stop_words = " ".join(data["stop_words"].values())
    assert data["stemmer"] in Stemmer.algorithms()
    assert len(stop_words.split()) > 100
    assert stop_words.islower()
    assert ["U.S.A.", "usa"] in read_entries(read_table(path.with_name("normalisations.tsv")))


@pytest.mark.parametrize("flags", [(), ("--stop-percent", 1)])
def test_a_table_of_tokens_keeps_the_records_ids(flags):
    records = "id,text\np7,Oui. Non\np8,\n,chat\n"
    table = run("corpus", "tokens", "--from", "csv", "--ids", *flags, stdin=records).stdout
    assert table == "# token\tsentence\tid\noui\t1\tp7\nnon\t2\tp7\nchat\t3\tstdin-3\n"
