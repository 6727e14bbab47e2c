"""No command loses a file: not its input, nor an older output when a write fails."""

import csv
import resource
import shutil
import subprocess
import sys

import pytest
import pywrapfst
from support import COMMAND, ROOT, run

from fst_pipe.engine.bundle import SHIPPED
from fst_pipe.files import write_fst_archive
from fst_pipe.reading.spreadsheets import read_user_table

TREEBANK = "# text = Oui.\n1\tOui\toui\tINTJ\t_\t_\t0\troot\t_\tSpaceAfter=No\n"
TREEBANK += "2\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_\n\n"
FORMULAS = '=SUM(A1) et =SUM(A1) "bonjour @moi +33199001234 -6 degrés, a,b'


@pytest.fixture
def folder(tmp_path):
    shutil.copy(ROOT / "docs/sample.txt", tmp_path / "a.txt")
    (tmp_path / "p.tsv").write_text("aporte\tapporte\n")
    (tmp_path / "words.txt").write_text("zorglub\n")
    (tmp_path / "gold.conllu").write_text(TREEBANK * 3)
    return tmp_path


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def full_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))


@pytest.mark.parametrize(
    "command",
    [
        "convert a.txt --format jsonl",
        "convert a.txt --format att",
        "convert a.txt --format corrected",
        "convert a.txt --format edits",
        "convert a.txt --format far",
        "convert a.txt --format kaldi",
        "corpus tokens a.txt",
        "corpus vocab a.txt",
        "corpus concord . a.txt",
        "corpus collocations a.txt",
        "export --lang it",
        "train spelling p.tsv",
        "train tagger gold.conllu",
    ],
)
def test_a_failed_write_keeps_the_older_file(folder, command):
    (folder / "out").write_text("older")
    before = contents(folder)
    done = run(*command.split(), "-o", "out", cwd=folder, status=1, preexec_fn=full_disk)
    [line] = done.stderr.splitlines()
    assert "out" in line and "File too large" in line
    assert contents(folder) == before


@pytest.mark.parametrize("largest", ["out.far", "out.index.jsonl"])
def test_an_archive_and_its_side_files_are_replaced_together(folder, largest):
    """The limit lets the smaller of the three files through."""
    run("convert", "a.txt", "-o", "out.far", cwd=folder)
    limit = (folder / largest).stat().st_size - 1
    run("convert", "-o", "out.far", stdin="Oui.", cwd=folder)
    before = contents(folder)

    def nearly_full_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    done = run(
        "convert", "a.txt", "-o", "out.far", cwd=folder, status=1, preexec_fn=nearly_full_disk
    )
    [line] = done.stderr.splitlines()
    assert "File too large" in line and contents(folder) == before


@pytest.mark.parametrize(
    "command",
    ["compile --base en --words words.txt", "train tokens a.txt", "train sentences a.txt"],
)
def test_a_failed_write_keeps_the_older_bundle(folder, command):
    def nearly_full_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20))

    shutil.copytree(SHIPPED / "en", folder / "mine")
    before = contents(folder)
    done = run(*command.split(), "-o", "mine", cwd=folder, status=1, preexec_fn=nearly_full_disk)
    assert done.stderr == f"fst-pipe: {folder / 'mine'}: File too large\n"
    assert contents(folder) == before


def test_an_archive_has_the_bytes_that_openfst_writes(tmp_path, french):
    fsts = {"a": french("Oui.")[0].to_fst(), "é": french("du pain")[0].to_fst()}
    writer = pywrapfst.FarWriter.create(str(tmp_path / "theirs"))
    for key, fst in fsts.items():
        writer[key] = fst
    del writer
    write_fst_archive(tmp_path / "ours", ((k, fst.write_to_string()) for k, fst in fsts.items()))
    assert (tmp_path / "ours").read_bytes() == (tmp_path / "theirs").read_bytes()


@pytest.mark.parametrize(
    "command",
    [
        "convert a.txt -o a.txt",
        "convert a.txt -o link.txt",
        "convert . -o a.txt",
        "convert . -o gold.conllu",
        "convert a.txt words.txt --format corrected -o a.txt",
        "convert --from xml --select p a.txt --format macaon -o a.txt",
        "convert a.txt --format att --symbols words.txt -o words.txt",
        "convert . --from text-jsonl -o posts.jsonl",
        "convert a.words.txt --format kaldi -o a.ark",
        "convert --from kaldi a.txt --format kaldi-lattice -o a.lat",
        "corpus vocab a.txt --stop-words words.txt -o words.txt",
        "corpus tokens . -o a.txt",
        "train spelling p.tsv -o p.tsv",
        "train tagger gold.conllu -o gold.conllu",
        "export --bundle . -o a.txt",
    ],
)
def test_an_input_is_never_the_output(folder, command):
    (folder / "a.words.txt").write_text("<eps> 0\n")
    (folder / "link.txt").symlink_to("a.txt")
    (folder / "posts.jsonl").write_text('{"id":"1","text":"Oui."}\n')
    before = contents(folder)
    assert "one of the inputs" in run(*command.split(), cwd=folder, status=2).stderr
    assert contents(folder) == before


@pytest.mark.parametrize("rest", ["-o a.txt < a.txt", "a.txt >> a.txt"])
def test_nor_through_the_shell(folder, rest):
    before = contents(folder)
    assert subprocess.run(f"{COMMAND} convert {rest}", shell=True, cwd=folder).returncode == 2
    assert contents(folder) == before


@pytest.mark.parametrize(
    ("command", "mine"),
    [
        ("convert a.txt -o out.far", "out.syms"),
        ("convert a.txt -o out.far", "out.index.jsonl"),
        ("convert a.txt --format kaldi -o p.tsv", "p.words.txt"),
        ("convert a.txt --format jsonl -o out/", "out/a.jsonl"),
        ("convert a.txt --format att -o out/ --resume", "out/a.syms"),
        ("convert a.txt --format slf --keep-ids -o out/", "out/a-1.slf"),
        ("export --lang it -o it.far", "it.far.txt"),
    ],
)
def test_a_file_that_was_not_named_is_never_replaced(folder, command, mine):
    (folder / "out").mkdir()
    (folder / mine).write_text("<eps> 0\n")
    before = contents(folder)
    assert "would be lost" in run(*command.split(), cwd=folder, status=2).stderr
    assert contents(folder) == before


def test_side_files_belong_to_one_output(folder):
    run("convert", "-o", "out.far", stdin="Oui.", cwd=folder)
    assert "out.syms" in run("convert", "-o", "out.att", stdin="Si.", cwd=folder, status=2).stderr
    (folder / "out.far").unlink()
    run("convert", "-o", "out.far", stdin="Non.", cwd=folder)
    assert "non" in (folder / "out.syms").read_text()


def test_lattices_are_not_written_among_their_sources(folder):
    run("convert", "--format", "slf", "-o", "each/", stdin="Oui.", cwd=folder)
    done = run("convert", "--from", "slf", "each", "-f", "slf", "-o", "each/", cwd=folder, status=2)
    assert "one of the inputs" in done.stderr


@pytest.mark.parametrize("command", ["compile --base en --words words.txt", "train tokens a.txt"])
def test_only_a_real_bundle_is_replaced(folder, command):
    (folder / "web/licences").mkdir(parents=True)
    (folder / "web/manifest.json").write_text('{"name": "app"}')
    (folder / "web/licences/contract.txt").write_text("mine")
    before = contents(folder)
    assert "not a bundle" in run(*command.split(), "-o", "web", cwd=folder, status=1).stderr
    assert contents(folder) == before


def test_a_text_is_corrected_in_place(tmp_path):
    (tmp_path / "a.txt").write_text("Il aporte du pain.\n")
    run("convert", "a.txt", "--format", "corrected", "-o", "a.txt", cwd=tmp_path)
    assert (tmp_path / "a.txt").read_text() == "Il apporte du pain.\n"


@pytest.mark.parametrize("output", ["all.jsonl", "all.far"])
def test_a_second_run_does_not_read_the_first(tmp_path, output):
    (tmp_path / "a.txt").write_text("Oui.")
    run("convert", tmp_path, "-o", tmp_path / output)
    first = contents(tmp_path)
    run("convert", tmp_path, "-o", tmp_path / output)
    assert contents(tmp_path) == first
    (tmp_path / output).write_text("my edit")
    assert "one of the inputs" in run("convert", tmp_path, "-o", tmp_path / output, status=2).stderr


def test_a_final_slash_names_a_folder(folder):
    run("convert", "a.txt", "--format", "jsonl", "-o", "out/", cwd=folder)
    assert (folder / "out/a.jsonl").is_file()
    run("convert", "--format", "slf", "-o", "each/", stdin="Oui. Non.", cwd=folder)
    assert len(list(folder.glob("each/*.slf"))) == 2
    assert "is a folder" in run("corpus", "vocab", "-o", "new/", cwd=folder, status=2).stderr


@pytest.mark.parametrize("command", ["convert a.txt", "corpus vocab a.txt", "train spelling p.tsv"])
def test_a_dash_names_standard_output(folder, command):
    assert run(*command.split(), "-o", "-", cwd=folder).stdout
    assert not (folder / "-").exists()


@pytest.mark.parametrize(("name", "separator"), [("out.csv", ","), ("out.tsv", "\t")])
@pytest.mark.parametrize("command", ["vocab", "tokens", "collocations"])
def test_a_table_holds_only_text(tmp_path, command, name, separator):
    run("corpus", command, "--level", "rough", "-o", tmp_path / name, stdin=FORMULAS)
    header, *rows = csv.reader((tmp_path / name).read_text().splitlines(), delimiter=separator)
    assert {len(row) for row in rows} == {len(header)} != {1}
    assert {row[0] for row in rows} >= {"'=SUM(A1)", '"bonjour', "'@moi", "'-6", "degrés,"}


@pytest.mark.parametrize(("name", "separator"), [("out.csv", ","), ("out.tsv", "\t")])
def test_the_cheapest_readings_hold_only_text(tmp_path, name, separator):
    run("convert", "-f", "nbest", "--nbest", 1, "-o", tmp_path / name, stdin="= oui, non")
    rows = csv.reader((tmp_path / name).read_text().splitlines(), delimiter=separator)
    assert [(row[0], row[1], row[3]) for row in rows] == [("stdin-1", "1", "'= oui , non")]


@pytest.mark.parametrize(
    ("mixed", "ordered"),
    [
        ("convert a.txt -f corrected words.txt", "convert -f corrected a.txt words.txt"),
        ("convert words.txt -f corrected -- -b.txt", "convert -f corrected words.txt words.txt"),
        (
            "corpus concord zorglub --width 9 words.txt",
            "corpus concord --width 9 zorglub words.txt",
        ),
        ("spell aporte -l fr fenetre", "spell aporte fenetre"),
    ],
)
def test_a_flag_may_stand_between_arguments(folder, mixed, ordered):
    shutil.copy(folder / "words.txt", folder / "-b.txt")
    assert run(*mixed.split(), cwd=folder).stdout == run(*ordered.split(), cwd=folder).stdout != ""


def test_a_concordance_is_a_table_if_its_name_says_so(tmp_path):
    run("corpus", "concord", "et", "--width", "9", "-o", tmp_path / "out.csv", stdin=FORMULAS)
    assert (tmp_path / "out.csv").read_text() == "left,keyword,right\n'=SUM(A1) ,et, =SUM(A1)\n"


def test_a_table_is_read_back_as_it_was_meant(tmp_path):
    flags = "corpus", "vocab", "--level", "dirty"
    run(*flags, "-o", tmp_path / "out.csv", stdin='dit-il "oui"')
    rows = read_user_table(tmp_path / "out.csv", columns=[["form"]])
    assert {row[0] for row in rows} == {"dit", "-il", '"', "oui"}


def test_a_bundle_wins_over_another_language_with_a_warning():
    assert "--lang de is ignored" in run("spell", "--bundle", SHIPPED / "en", "--lang", "de").stderr
    assert not run("spell", "--bundle", SHIPPED / "en").stderr


def test_ctrl_c_during_start_up_shows_no_traceback():
    script = """import sys
class Interrupter:
    def find_spec(self, name, *_):
        if name in ("argparse", "fst_pipe.errors"):
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupter())
from fst_pipe.cli import main
sys.exit(main(["convert"]))"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "fst-pipe: interrupted\n")
