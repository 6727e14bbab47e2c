"""What the corpus tools know of a language: its stemmer, stop words and normalisation list."""

from fst_pipe.tools.corpus.normalisation import read_entries

from .build import Build, Parts
from .entities.settings import Settings


def corpus_data(build: Build) -> Parts:
    return {
        "corpus": {
            "stemmer": Settings(build, "corpus.toml")["stemmer"],
            "stop_words": sorted(stop_words(build)),
            "normalisations": list(read_entries(build.rows("normalisations.tsv"))),
        }
    }


def stop_words(build: Build) -> set[str]:
    """The words of all the groups that corpus.toml lists."""
    return set(" ".join(Settings(build, "corpus.toml")["stop_words"].values()).split())
