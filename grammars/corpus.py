"""What the corpus tools know of a language: its stemmer, stop words and normalisation list."""

from fst_pipe.tools.corpus.normalisation import read_entries

from .build import Build, Parts


def corpus_data(build: Build) -> Parts:
    settings = build.toml("corpus.toml")
    return {
        "corpus": {
            "stemmer": settings["stemmer"],
            "stop_words": sorted(set(" ".join(settings["stop_words"].values()).split())),
            "normalisations": list(read_entries(build.rows("normalisations.tsv"))),
        }
    }
