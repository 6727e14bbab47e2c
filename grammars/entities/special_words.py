"""Other names for the special words, which `--special-words` chooses from."""

from ..build import Build, Parts


def special_words(build: Build) -> Parts:
    return {"special_words": build.toml("special_words.toml")}
