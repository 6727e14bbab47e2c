"""Where the build finds the shared data, and where it keeps what it makes along the way."""

from pathlib import Path

from platformdirs import user_cache_path

# The checkout, or the installed package, which carries lexicon/ without the shipped languages.
ROOT = Path(__file__).parents[2]
DATA = ROOT / "lexicon"
CHECKOUT_WORK = ROOT / "build"


def user_work() -> Path:
    """The folder for the cache and the logs of a user's languages."""
    return user_cache_path("fst-pipe") / "build"


def downloads() -> Path:
    is_checkout = (ROOT / "fst_pipe").is_dir()
    return (CHECKOUT_WORK if is_checkout else user_work()) / "downloads"
