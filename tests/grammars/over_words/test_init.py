import subprocess

from support import COMMAND, run


def test_a_new_project_builds_tests_and_exports(tmp_path):
    run("init", folder := tmp_path / "notes")
    make = ["make", "-C", folder, f"FST_PIPE={COMMAND}", "test", "export"]
    done = subprocess.run(make, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "3 tests passed" in done.stderr
    assert "100.00" in done.stdout
    assert "WORDS_DOSE" in (folder / "grammars.far.txt").read_text()
    assert len((folder / "dose.toml").read_text().splitlines()) < 30


def test_no_file_is_replaced(tmp_path):
    (tmp_path / "Makefile").write_text("mine")
    assert "would be lost" in run("init", tmp_path, status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["Makefile"]
