"""`fst-pipe apply`, from the table that `convert` lists to the files that it writes."""

import gzip
import random
import shutil

import pytest
from review_support import DOCUMENTS, READING_FLAGS, listed, reviewed, save_rows
from support import run

TEXT = "Il aporte une fenetre.\n\nLa fenetre du gateau est tres belle.\n"


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and ".fst-pipe" not in path.parts)
    return {
        str(path.relative_to(folder)): (gzip.decompress if path.suffix == ".gz" else bytes)(
            path.read_bytes()
        )
        for path in files
    }


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "in/sub dir").mkdir(parents=True)
    for name, content in DOCUMENTS.items():
        (tmp_path / "in/sub dir" / name).write_bytes(content)
    (tmp_path / "in/right.txt").write_text("Rien à dire.")
    return tmp_path


@pytest.fixture(scope="module")
def listing(tmp_path_factory):
    folder = tmp_path_factory.mktemp("listing")
    for name in "a.txt", "b.txt":
        (folder / name).write_text(TEXT)
    return folder, listed(folder, "a.txt", "b.txt")


@pytest.fixture
def rows(listing, tmp_path):
    """The edits of two files, which are copied to `tmp_path`."""
    shutil.copytree(listing[0], tmp_path, dirs_exist_ok=True)
    return listing[1]


def applied(folder, rows, *flags, status=0):
    save_rows(folder / "edits.csv", rows)
    return run("apply", "edits.csv", *flags, cwd=folder, status=status)


@pytest.mark.parametrize(
    "flags", [(), ("--threshold", 0, "--tag"), ("--group", "--threshold", 3, "--chunk", "-j", 2)]
)
def test_a_review_of_every_kind_of_file_gives_what_corrected_gives(corpus, flags):
    rows = [
        row for row in listed(corpus, "in", *READING_FLAGS, *flags) if row["after"] != "apporte"
    ]
    random.Random(1).shuffle(rows)
    save_rows(corpus / "edits.csv", rows, "cp1252", delimiter=";")
    run("apply", "edits.csv", "in", *READING_FLAGS, "-o", "applied/", cwd=corpus)
    (corpus / "keep.txt").write_text("aporte")
    keeping = "--keep", "keep.txt", "-f", "corrected", "-o", "corrected/"
    run("convert", "in", *READING_FLAGS, *keeping, cwd=corpus)
    assert contents(corpus / "applied") == contents(corpus / "corrected")
    assert "fenêtre".encode() in contents(corpus / "applied")["sub dir/notes.md"]


def test_in_place_a_file_keeps_its_encoding_and_a_table_in_parquet_serves(corpus):
    run("convert", "in", *READING_FLAGS, "-f", "edits", "-o", "edits.parquet", cwd=corpus)
    run("apply", "edits.parquet", *READING_FLAGS, "--in-place", cwd=corpus)
    assert listed(corpus, "in", *READING_FLAGS) == []
    assert (
        (corpus / "in/sub dir/utf16.txt").read_text("utf-16").startswith("Il apporte une fenêtre")
    )


@pytest.mark.parametrize("flags", [(), ("--threshold", 0, "--tag")])
def test_a_suggestion_is_made_only_once_it_is_accepted(tmp_path, flags):
    (tmp_path / "a.txt").write_text(TEXT)
    rows = listed(tmp_path, "a.txt", "--min-probability", 1, *flags)
    rows = [row for row in rows if row["accept"] == "?"]
    assert applied(tmp_path, rows).stdout == TEXT
    chosen = applied(tmp_path, reviewed(rows, aporte={"accept": "Oui", "after": "emporte"}))
    assert chosen.stdout == TEXT.replace("aporte", "emporte")


def test_the_reviewers_own_text_is_escaped_for_its_document(tmp_path):
    (tmp_path / "a.html").write_text("<p>Il <b>aporte</b> tout.")
    (tmp_path / "b.csv").write_text('text\n"Il aporte tout."')
    rows = listed(tmp_path, "a.html", "b.csv", "--field", "text")
    done = applied(tmp_path, reviewed(rows, aporte={"after": 'a, <"dit">'}), "--field", "text")
    assert done.stdout == '<p>Il <b>a, &lt;"dit"&gt;</b> tout.\ntext\n"Il a, <""dit""> tout."'
    assert "edits.csv:3: b.csv is read only with the --field" in (
        applied(tmp_path, rows, status=1).stderr
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace("La ", "Cette "), "edits.csv:9: b.txt:3:4 has 'te fene', not 'fenetre'"),
        (TEXT + "Fin.", "edits.csv:7: b.txt has changed"),
        (None, "edits.csv:7: b.txt is not there"),
    ],
)
@pytest.mark.parametrize("output", [("--in-place",), ("-o", "out/"), ()])
def test_a_changed_file_stops_everything(tmp_path, rows, text, message, output):
    (tmp_path / "b.txt").unlink()
    if text:
        (tmp_path / "b.txt").write_text(text)
    done = applied(tmp_path, rows, *output, status=1)
    assert message in done.stderr
    assert (tmp_path / "a.txt").read_text() == TEXT
    assert not done.stdout and not (tmp_path / "out").exists()


@pytest.mark.parametrize("output", ["edits.csv", "a.txt", "./"])
def test_no_input_is_lost(tmp_path, rows, output):
    assert "would be lost" in applied(tmp_path, rows, "-o", output, status=2).stderr
    assert (tmp_path / "a.txt").read_text() == TEXT


def test_files_may_have_moved_and_a_released_table_serves(tmp_path, rows):
    (tmp_path / "moved").mkdir()
    for name in "a.txt", "b.txt":
        (tmp_path / name).rename(tmp_path / "moved" / name)
    applied(tmp_path, [dict(list(rows[0].items())[:6])], "moved", "-o", "out/")
    corrected = TEXT.replace("aporte", "apporte")
    assert contents(tmp_path / "out") == {"a.txt": corrected.encode(), "b.txt": TEXT.encode()}


def test_a_common_words_places_fit_a_spreadsheets_cells(tmp_path):
    (tmp_path / "a.txt").write_text("Une fenetre.\n\n" * 5000)
    [row] = listed(tmp_path, "a.txt", "--group")
    assert row["places_2"] and max(map(len, row.values())) < 32_767
    assert applied(tmp_path, [row]).stdout == "Une fenêtre.\n\n" * 5000
    assert "count is 5000" in applied(tmp_path, [row | {"places_2": ""}], status=1).stderr


def test_rejected_words_are_kept_unless_they_are_accepted_elsewhere(tmp_path, rows):
    rows = reviewed(rows, gateau={"accept": "no"}, tres={"accept": "?"}, aporte={"after": "aporte"})
    rows[1] = rows[1] | {"accept": "no"}
    save_rows(tmp_path / "edits.csv", rows, "utf-16", delimiter="\t")
    done = run("convert", "a.txt", "--keep", "edits.csv", "-f", "corrected", cwd=tmp_path)
    assert done.stdout == TEXT.replace("fenetre", "fenêtre").replace("tres", "très")


def test_the_table_may_come_from_a_pipe(tmp_path, rows):
    table = "".join((tmp_path / "edits.csv").read_text().splitlines(keepends=True)[:2])
    assert run("apply", "-", stdin=table, cwd=tmp_path).stdout == TEXT.replace("aporte", "apporte")


def test_one_read_only_file_stops_all_from_being_written_in_place(tmp_path, rows):
    (tmp_path / "b.txt").chmod(0o444)
    assert "b.txt is read-only" in applied(tmp_path, rows, "--in-place", status=1).stderr
    assert (tmp_path / "a.txt").read_text() == TEXT
