"""What the command says of itself and of a bundle."""

from support import run

from fst_pipe import __version__


def test_version():
    assert run("--version").stdout == f"fst-pipe {__version__}\n"


def test_info_gives_the_licences():
    assert "LGPL-LR" in run("info").stdout
