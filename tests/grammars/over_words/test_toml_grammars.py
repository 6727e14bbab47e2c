import json
import random
from pathlib import Path

import pytest
from support import assert_valid, run

from fst_pipe import Pipeline, read_lattices, write_lattices

GRAMMARS = {
    "taking": """
        fields = ["who", "what", "verb"]
        [parts]
        who = "{PRON}"
        verb = "{lemma swallow|chew}"
        what = "[{DET} ]{NOUN Number=Plur}"
        [patterns]
        sure = "{who} {verb} {what}"
    """,
    "stopping": """
        fields = ["reason"]
        value = "stop {reason}"
        [parts]
        reason = "{word}"
        [patterns]
        sure = "stopped {_DOSE} for {reason}"
    """,
    "room": """
        import = "parts/places.toml"
        [parts]
        not_a_room = "weeks|days"
        [patterns]
        sure = ["{ward} <{number 1-40}>{!not_a_room}", "{start}`Bed` {2 digits}{end}"]
        doubtful = "bay {number}"
    """,
}
DOSES = [
    ("She takes lisinopril 10 mg daily.", "lisinopril 10 mg 1/d"),
    ("She takes Lisinopril 10 mg daily.", "lisinopril 10 mg 1/d"),
    ("She takes lisinoprl 10 mg daily.", "lisinopril 10 mg 1/d"),
    ("She takes lisinopril ten mg daily.", "lisinopril 10 mg 1/d"),
    ("She takes metformin 1,000 mg b.i.d. She is well.", "metformin 1000 mg 2/d"),
    ("She takes aspirin  81 mg\ndaily.", "aspirin 81 mg 1/d"),
    ("INSULIN GLARGINE 2.5 milligrams twice a day", "insulin glargine 2.5 mg 2/d"),
]
SLF = """VERSION=1.0
N=7 L=8
I=0 t=0.0
I=1 t=0.4
I=2 t=1.0
I=3 t=1.3
I=4 t=1.7
I=5 t=2.3
I=6 t=2.8
J=0 S=0 E=1 W=TAKE a=-1
J=1 S=1 E=2 W=METFORMIN a=-2
J=2 S=2 E=3 W=FIVE a=-1
J=3 S=2 E=3 W=NINE a=-4
J=4 S=3 E=4 W=HUNDRED a=-1
J=5 S=4 E=5 W=MILLIGRAMS a=-1
J=6 S=5 E=6 W=DAILY a=-1
J=7 S=5 E=6 W=DAIRY a=-3
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("grammars") / "my notes"
    run("init", folder)
    for name, text in GRAMMARS.items():
        (folder / f"{name}.toml").write_text(text)
    (folder / "parts").mkdir()
    (folder / "parts/places.toml").write_text('fields = ["ward"]\n[lists]\nward = "wards.csv"\n')
    (folder / "parts/wards.csv").write_text("word;value\r\nIntensive care;ICU\r\nward;general\r\n")
    grammars = *sorted(folder.glob("*.toml")), Path(__file__).with_name("citation.toml")
    done = run(
        "compile",
        "--base",
        "en",
        "--words",
        folder / "drugs.txt",
        "--grammar",
        *grammars,
        "-o",
        folder / "bundle",
    )
    assert "8 tests passed" in done.stderr
    return folder


@pytest.fixture(scope="module")
def notes(project):
    return Pipeline.load(bundle=project / "bundle")


def matches(pipeline, text, rule):
    lattices = pipeline(text)
    assert_valid(lattices, text)
    return [arc for lattice in lattices for arc in lattice.entities if arc.rule == rule]


@pytest.mark.parametrize(("text", "fields"), DOSES)
def test_a_dose_is_found_on_any_reading(notes, text, fields):
    [arc] = matches(notes, text, "dose")
    assert [name for name, _ in arc.fields] == ["drug", "amount", "unit", "frequency"]
    assert " ".join(value for _, value in arc.fields) == fields


def test_a_match_pays_for_its_correction_and_writes_it(notes):
    [typed], [misspelt] = (matches(notes, text, "dose") for text, _ in (DOSES[0], DOSES[2]))
    assert misspelt.cost > typed.cost
    assert notes.correct(DOSES[2][0]) == DOSES[0][0]


@pytest.mark.parametrize(
    "options", [{"tag": True}, {"threshold": 0}, {"tag": True, "threshold": 0}]
)
def test_tags_and_pruning_keep_the_fields(project, notes, options):
    other = Pipeline.load(bundle=project / "bundle", **options)
    for text, _ in DOSES:
        assert matches(other, text, "dose")[0].fields == matches(notes, text, "dose")[0].fields


def test_lemmas_and_tags(notes):
    [arc] = matches(notes, "Then she swallowed the tablets.", "taking")
    assert dict(arc.fields) == {"who": "she", "verb": "swallowed", "what": "the tablets"}
    assert not matches(notes, "Then she swallowed the tablet.", "taking")


def test_a_grammar_reads_another_s_match_and_has_its_fields(notes):
    [arc] = matches(notes, "He stopped aspirin 81 mg for bleeding.", "stopping")
    assert arc.value == "stop bleeding"
    assert dict(arc.fields) == {
        "reason": "bleeding",
        "drug": "aspirin",
        "amount": "81",
        "unit": "mg",
    }


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("He is in intensive  care twelve now.", [("twelve", (("ward", "ICU"),))]),
        ("He is in ward 41 now.", []),
        ("He was on the ward 12 weeks.", []),
        ("Bed 07, by the door.", [("Bed 07", ())]),
        ("bed 07, by the door.", []),
        ("The Bed 07, by the door.", []),
        ("Bed 07 is free.", []),
        ("He is in bay 3 now.", []),
    ],
)
def test_contexts_ranges_and_imported_lists(notes, text, found):
    assert [(text[a.start : a.end], a.fields) for a in matches(notes, text, "room")] == found


def test_a_doubtful_match_is_an_alternative(notes):
    [lattice] = notes("He is in bay 3 now.")
    assert "_ROOM" in [arc.form for arc in lattice.arcs]


def test_without_turns_a_grammar_off(project):
    others = Pipeline.load(bundle=project / "bundle", without=["dose"])
    assert not matches(others, DOSES[0][0], "dose")


def test_fields_are_in_json_lines_and_in_the_table(project, tmp_path):
    flags = "convert", "--bundle", project / "bundle", "-f"
    line = run(*flags, "jsonl", stdin=DOSES[0][0]).stdout
    expected = {"drug": "lisinopril", "amount": "10", "unit": "mg", "frequency": "1/d"}
    assert [arc["fields"] for arc in json.loads(line)["arcs"] if "fields" in arc] == [expected]
    (stored := tmp_path / "a.jsonl").write_text(line)
    assert [each.to_dict() for each in read_lattices(stored)] == [json.loads(line)]
    table = run(*flags, "entities", stdin=DOSES[0][0]).stdout
    header, row = (each.split("\t") for each in table.splitlines())
    assert (header[-1], json.loads(row[-1])) == ("fields", expected)
    write_lattices(read_lattices(stored), tmp_path / "b.tsv", "entities")
    assert (tmp_path / "b.tsv").read_text() == table


def test_a_recognisers_lattice(project, notes, tmp_path):
    (path := tmp_path / "call.slf").write_text(SLF)
    flags = "--bundle", project / "bundle", "--from", "slf", "-f", "entities"
    *_, start, end, fields = run("convert", path, *flags).stdout.splitlines()[1].split("\t")
    assert (float(start), float(end)) == (0.4, 2.8)
    assert list(json.loads(fields).values()) == ["metformin", "500", "mg", "1/d"]
    [heard] = read_lattices(path)
    analysed = notes.analyse(heard)
    assert sum(a.cost for a in analysed.best()) == pytest.approx(sum(a.cost for a in heard.best()))


def test_any_text_gives_a_sound_lattice(notes):
    chance = random.Random(0)
    words = [
        "aspirin",
        "asprin",
        "81",
        "ten",
        "mg",
        "daily",
        "b.i.d.",
        "ward",
        "Bed",
        "stopped",
        "for",
        ",",
        "(",
        "v.",
        "U.S.",
        "\ue208",
        "§",
        "she",
    ]
    for _ in range(300):
        text = "".join(chance.choice(words) + chance.choice(["", " ", " "]) for _ in range(12))
        assert_valid(notes(text), text)


@pytest.mark.parametrize(
    ("grammar", "text", "said"),
    [
        ("dose", "Take aspirin 81 mg.", ["matches “aspirin 81 mg”", "amount: 81"]),
        ("dose.toml", "Take aspirin 2 tablets.", ["reads “aspirin 2”", "“tablets.”", "“mcg”"]),
        ("dose", "Take insulin now.", ["reads “insulin”", "the rest of an entry of drugs.txt"]),
        ("dose", "Take a rest.", ["no word here can start one", "an entry of drugs.txt"]),
        ("dose", "Take aspirin. 81 mg.", ["expects: _NUMBER"]),
        ("taking", "Then she drank.", ["reads “she”", "{lemma chew}, {lemma swallow}"]),
        ("room", "He is in bay 3 now.", ["matches “bay 3”", "loses by 3.00 to bay _NUMBER"]),
        ("room", "He was on the ward 12 weeks.", ["“12” would match", "rules it out"]),
        ("email", "Write to jo@example now.", ["reads “jo@example”", "a letter, a sign"]),
    ],
)
def test_why(project, grammar, text, said):
    output = run("why", "--bundle", project / "bundle", grammar, text).stdout
    assert [each for each in said if each not in output] == [], output


def test_samples_are_matches(project, notes):
    flags = "why", "--bundle", project / "bundle"
    samples = run(*flags, "dose", "--samples", "8").stdout.splitlines()
    assert len(set(samples)) == 8
    for sample in samples:
        assert matches(notes, sample.replace("_NUMBER", "5"), "dose"), sample
    assert len(run(*flags, "time", "--samples", "3").stdout.splitlines()) == 3
