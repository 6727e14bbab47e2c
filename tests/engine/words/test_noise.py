"""Each kind of noise has its own channel."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, assert_valid, best, pipeline, run

from fst_pipe import FstPipeError, Pipeline
from fst_pipe.engine.bundle import Bundle, shipped_languages
from fst_pipe.engine.options import NOISES
from fst_pipe.engine.speller import Speller
from fst_pipe.lattice.corrections import corrections
from fst_pipe.reading.tables import read_table


def corrected(text, lang, noise):
    for lattice in reversed(pipeline(lang, noise=noise)(text)):
        for start, end, words in reversed(list(corrections(lattice))):
            text = text[:start] + words + text[end:]
    return text


CASUAL = [
    ("fr", "Il est parti a la gare.", "Il est parti à la gare."),
    ("fr", "Elle a acheter du pain.", "Elle a acheté du pain."),
    ("fr", "Les petites maison sont belles.", "Les petites maisons sont belles."),
    ("fr", "merci bcp, jsp si sa va", "merci beaucoup, je sais pas si ça va"),
    ("en", "idk if u dont want it", "I don't know if you don't want it"),
    ("en", "They lost there keys.", "They lost their keys."),
    ("en", "I think its a good idea, see u 2moro", "I think it's a good idea, see you tomorrow"),
    ("de", "Ich weiss, das es vllt so ist.", "Ich weiß, dass es vielleicht so ist."),
    ("es", "no voy xq tambien llueve muchooo", "no voy porque también llueve mucho"),
    ("it", "Questo e un problema, cmq non lo so.", "Questo è un problema, comunque non lo so."),
]
OCR = [
    ("fr", "Ils out pris celte route.", "Ils ont pris cette route."),
    ("fr", "une gran¬\nde mai.son", "une grande maison"),
    ("en", "Tbe evideuce was given iu court.", "The evidence was given in court."),
    ("en", "under the same manage ment", "under the same management"),
    ("de", "Dic Sit--\nzung unb der Bericht", "Die Sitzung und der Bericht"),
]


@pytest.mark.parametrize(
    ("noise", "lang", "typed", "meant"),
    [("casual", *case) for case in CASUAL] + [("ocr", *case) for case in OCR],
)
def test_a_channel_mends_its_own_errors_and_keeps_the_right_text(noise, lang, typed, meant):
    assert corrected(typed, lang, noise) == meant
    assert corrected(meant, lang, noise) == meant


@pytest.mark.parametrize(
    ("noise", "lang", "text"),
    [
        ("casual", "fr", "mdrrr c'est trop cool, hahaha"),
        ("casual", "en", "lol that was so cringe hahahaha"),
        ("casual", "es", "jajajaja qué guay"),
        ("ocr", "fr", "Il étoit avec ses enfans."),
        ("ocr", "de", "Die Theilnahme ist zu publiciren, daß es so sey."),
        ("ocr", "en", "Mr. Haughton was in publick life."),
    ],
)
def test_slang_laughter_old_spellings_and_names_stay(noise, lang, text):
    assert corrected(text, lang, noise) == text


def test_an_old_spelling_is_a_variant_of_its_word():
    [lattice] = pipeline("fr", noise="ocr")("Il étoit là.")
    assert (lattice.best()[1].form, lattice.best()[1].kind) == ("était", "variant")


def test_a_name_in_lower_case_gets_its_capital():
    assert corrected("we flew to london", "en", "casual") == "we flew to London"


@pytest.mark.parametrize("noise", NOISES)
@pytest.mark.parametrize(
    ("lang", "typed", "meant"),
    [
        (
            "fr",
            "LE MAGASIN EST EXCEPTIONELLEMENT FERMÉ.",
            "LE MAGASIN EST EXCEPTIONNELLEMENT FERMÉ.",
        ),
        ("en", "It was a remark- able result.", "It was a remarkable result."),
        ("en", "lt was reaIIy hard.", "It was really hard."),
        ("de", "Die Gebäu- de sind alt.", "Die Gebäude sind alt."),
    ],
)
def test_every_channel_reads_capitals_and_broken_words(noise, lang, typed, meant):
    assert corrected(typed, lang, noise) == meant


def test_an_acronym_in_an_ordinary_sentence_stays():
    assert best(pipeline("en")("The GOVERMENT file is here.")).split()[1] == "_Uw"


@given(
    st.lists(
        st.sampled_from(["il", "a", "la", "les", "maison", "manger", "ou", "sa", "du"]), min_size=1
    )
)
def test_typos_never_change_a_known_word(words):
    assert corrected(" ".join(words), "fr", "typos") == " ".join(words)


@settings(max_examples=60)
@pytest.mark.parametrize("noise", ["casual", "ocr"])
@given(
    st.lists(st.sampled_from([*"aeéIlu1 -¬.'\n", "bcp", "jsp ", "des ", "mai", "son "])).map(
        "".join
    )
)
def test_any_text_keeps_the_contract(noise, text):
    assert_valid(pipeline("fr", noise=noise)(text), text)


@pytest.mark.parametrize("lang", shipped_languages())
def test_shorthand_stands_for_words_of_the_lexicon(lang):
    spell = Speller(Bundle.shipped(lang))
    rows = read_table(ROOT / f"lexicon/{lang}/casual/shorthand.tsv")
    assert [word for row in rows for word in row[1].split() if not spell(word, 1).known] == []


def test_kept_words_and_no_correct_hold_in_every_channel():
    assert (
        best(pipeline(noise="casual", keep=("bcp", "a"))("parti a Paris bcp"))
        == "parti a Paris bcp"
    )
    assert "à" not in best(pipeline(noise="casual", correct=False)("Il est parti a la gare."))


def test_the_commands_take_the_flag():
    text = "merci bcp\n"
    assert (
        run("convert", "--noise", "casual", "--format", "corrected", stdin=text).stdout
        == "merci beaucoup\n"
    )
    assert "beaucoup" in run("spell", "--noise", "casual", "bcp").stdout
    assert "casual" in run("convert", "--noise", "chat", status=2).stderr
    with pytest.raises(FstPipeError, match="typos, casual, ocr"):
        Pipeline.load("fr", noise="chat")


def test_a_channel_is_fitted_and_compiled_apart_from_the_others(tmp_path):
    pairs = ["the", "this", "that", "other", "mother", "father", "with", "nothing"]
    (tmp_path / "pairs.tsv").write_text("".join(f"{w.replace('h', 'q')}\t{w}\n" for w in pairs))
    run(
        "train",
        "spelling",
        "pairs.tsv",
        "--lang",
        "en",
        "--noise",
        "ocr",
        "-o",
        "rules.tsv",
        cwd=tmp_path,
    )
    with (tmp_path / "rules.tsv").open("a") as rules:
        rules.write("qty\tthe␣quantity\t^\t$\t0\t0\tshorthand\n")
    run(
        "compile",
        "--base",
        "en",
        "--spelling-rules",
        "rules.tsv",
        "--noise",
        "ocr",
        "-o",
        "mine",
        cwd=tmp_path,
    )

    def cost(noise, *bundle):
        answer = run(
            "spell", "brotqer", "--noise", noise, "--format", "jsonl", *bundle, cwd=tmp_path
        )
        return json.loads(answer.stdout)["candidates"][0]["cost"]

    assert cost("ocr", "--bundle", "mine") < cost("ocr", "--lang", "en") - 2
    assert cost("typos", "--bundle", "mine") == cost("typos", "--lang", "en")
    assert (
        best(Pipeline.load(bundle=tmp_path / "mine", noise="ocr")("see qty")) == "see the quantity"
    )
