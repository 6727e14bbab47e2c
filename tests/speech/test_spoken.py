import json
import random

import pytest
from support import assert_valid, pipeline, readings, run

from fst_pipe import FstPipeError, Pipeline

LANGUAGES = "fr", "en", "de", "es", "it"
SAID = [
    ("en", "at 1101 W. Elm Street", "at eleven oh one West Elm Street"),
    ("fr", "Voir l'article 122-9.", "Voir l'article cent vingt-deux neuf."),
    ("de", "nach Absatz 1 Satz 2", "nach Absatz eins Satz zwei"),
    ("es", "la Ley 43/2003", "la Ley cuarenta y tres barra dos mil tres"),
    (
        "it",
        "a 90 km/h, nel paragrafo 4.8",
        "a novanta chilometri all'ora, nel paragrafo quattro punto otto",
    ),
    (
        "en",
        "In 1905 he paid $25.50.",
        "In nineteen oh five he paid twenty five dollars fifty cents.",
    ),
    ("en", "Page 1905 weighs 1 kg.", "Page one thousand nine hundred five weighs one kilogram."),
    ("en", "Mr. Li lives on Elm St.", "Mister Li lives on Elm Street."),
    ("en", "On 04/05/2025", "On April fifth twenty twenty five"),
    ("en-GB", "On 04/05/2025", "On the fourth of May twenty twenty five"),
    ("en-GB", "We sold 105.", "We sold one hundred and five."),
    ("en", "The A380 left at 2:05 pm.", "The A three hundred eighty left at two oh five P M."),
    ("en", "Call 555-123-4567.", "Call five five five one two three four five six seven."),
    ("en", "Write to jo@example.org.", "Write to jo at example dot org."),
    ("en", "10⁴, H₂O and ٣٤", "ten to the power of four, H two O and thirty four"),
    ("fr", "Lisez 21 pages en 21 jours.", "Lisez vingt et une pages en vingt et un jours."),
    (
        "fr",
        "Les 81 jeunes filles ont 80 €.",
        "Les quatre-vingt-une jeunes filles ont quatre-vingts euros.",
    ),
    ("fr", "Il a 2 000 000 €.", "Il a deux millions d'euros."),
    (
        "fr",
        "M. Roy part le 1er mai à 20h30.",
        "Monsieur Roy part le premier mai à vingt heures trente.",
    ),
    ("fr", "Il a 75 ans.", "Il a soixante-quinze ans."),
    ("fr-BE", "Il a 75 ans.", "Il a septante-cinq ans."),
    ("de", "Am 3. Mai kam der 3. Gast.", "Am dritten Mai kam der dritte Gast."),
    ("de", "in der Hauptstr. 12", "in der Hauptstraße zwölf"),
    ("de", "in der 3. Klasse mit 1 Frau", "in der dritten Klasse mit einer Frau"),
    (
        "de",
        "Es kostet 2 Mio. Euro, z. B. hier.",
        "Es kostet zwei Millionen Euro, zum Beispiel hier.",
    ),
    ("es", "Son 200 personas y 21 libros.", "Son doscientas personas y veintiún libros."),
    ("es", "Mide 1.500 km.", "Mide mil quinientos kilómetros."),
    ("es-MX", "Mide 1.500 km.", "Mide uno punto quinientos kilómetros."),
    ("es-MX", "Cuesta $25.", "Cuesta veinticinco pesos."),
    ("it", "Ha 1 ora e 108 libri.", "Ha un'ora e centotto libri."),
]


@pytest.mark.parametrize(("lang", "text", "said"), SAID)
def test_the_best_reading(lang, text, said):
    assert pipeline(lang).spoken(text) == said


def test_each_usual_reading_is_a_path_tied_to_its_characters():
    [lattice] = pipeline("en", spoken=True)("Born in 1905.")
    costs = {" ".join(words[2:]): cost for words, cost in readings(lattice).items()}
    assert costs["nineteen oh five"] < costs["nineteen hundred and five"]
    assert costs["nineteen hundred and five"] < costs["one thousand nine hundred and five"]
    assert {(arc.start, arc.end) for arc in lattice.arcs if arc.kind == "spoken"} == {(8, 12)}


def test_a_decoder_gets_no_special_word_and_no_punctuation():
    [lattice] = pipeline("en", spoken=True)('"Zyxwulf, twenty men :-) left!"')
    assert [arc.form for arc in lattice.best()] == ["Zyxwulf", "twenty", "men", "left"]


def test_the_rest_of_the_text_is_left_as_it_was():
    text = "Teh  plrrase\r\n\r\nhas 2 erors."
    assert pipeline("en").spoken(text) == text.replace("2", "two")


def test_a_document_is_written_back_without_touching_its_code(tmp_path):
    (page := tmp_path / "a.md").write_text(
        "# Step 2\n\nRun `ls -1` on [3 files](http://x.org/3).\n"
    )
    said = run("convert", "-l", "en", "-f", "spoken", page).stdout
    assert said == "# Step two\n\nRun `ls -1` on [three files](http://x.org/3).\n"


def garbage(chance):
    pieces = [
        *"0123456789" * 4,
        *" .,:/-+%$€°'()ah²½①٣\u00ad\u00a0\n",
        *("km", "er", "Mai", "XIV", "@x.org", "http://", "000", "Dr. ", "et ", "teh "),
    ]
    return "".join(chance.choices(pieces, k=chance.randrange(1, 25)))


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("options", [{}, {"tag": True}, {"noise": "casual", "threshold": 2}])
def test_no_digit_is_left_on_any_path(lang, options):
    chance = random.Random(lang)
    for text in ["7" * 600, *(garbage(chance) for _ in range(150))]:
        lattices = pipeline(lang, spoken=True, **options)(text)
        assert_valid(lattices, text)
        forms = "".join(arc.form for lattice in lattices for arc in lattice.arcs)
        assert not any(map(str.isdigit, forms)), text


def sample_numbers(lang):
    chance = random.Random(lang)
    large = (
        int("".join(chance.choices("0001123456789", k=chance.randrange(3, 15)))) for _ in range(150)
    )
    return sorted({*range(2, 130), *range(130, 2200, 29), *large} - {0, 1})


@pytest.mark.parametrize("lang", [*LANGUAGES, "fr-CH", "en-GB"])
def test_reading_what_was_said_gives_the_value_back(lang):
    # The entities' grammar reads the words, and a unit keeps a number from being a year.
    for number in sample_numbers(lang):
        said = pipeline(lang).spoken(f"{number} kg")
        [lattice] = pipeline(lang, correct=False)(said)
        assert [arc.value for arc in lattice.entities] == [str(number)], said


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_path_says_another_number(lang):
    for number in sample_numbers(lang)[::3]:
        [lattice] = pipeline(lang, spoken=True, correct=False)(f"{number} %")
        for words in readings(lattice):
            written = pipeline(lang).written(" ".join(words))
            assert scaled_digits(written) == number, (words, written)


def scaled_digits(text):
    """The figure in `2 million %` or in `2,000,000 %`."""
    value = int("".join(filter(str.isdigit, text)))
    prefixes = {"milliard": 9, "miliard": 9, "mil": 6}
    power = next((power for start, power in prefixes.items() if start in text.lower()), 0)
    return value * 10**power


def test_mixed_text_is_said_in_each_language():
    text = "Nous avons vu 21 maisons dans le village. We have seen 21 houses in the village."
    said = pipeline("auto").spoken(text)
    assert "vingt et une maisons" in said
    assert "twenty one houses" in said


def test_the_flag_gives_the_same_lattice_as_python():
    line = run("convert", "-l", "de", "--spoken", "-f", "jsonl", stdin="Am 3. Mai").stdout
    assert json.loads(line) == pipeline("de", spoken=True)("Am 3. Mai", "stdin")[0].to_dict()


def test_the_two_directions_exclude_each_other():
    with pytest.raises(FstPipeError, match="either spoken or written"):
        Pipeline.load("en", spoken=True, written=True)
