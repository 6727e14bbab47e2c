"""A TOML file of lexicon/, with errors that name the file."""

from typing import Any

from fst_pipe.errors import FstPipeError

from ..build import Build


class Settings(dict[str, Any]):
    """The keys of a TOML file in lexicon/. A missing key raises an error that names the file."""

    def __init__(self, build: Build, file: str) -> None:
        super().__init__(build.toml(file))
        self._path = build.path(file)

    def __missing__(self, key: str) -> Any:
        missing = f"the key {key!r}" if self._path.exists() else "the file"
        raise self.error(f"{missing} is missing")

    def error(self, cause: str) -> FstPipeError:
        return FstPipeError(f"{self._path}: {cause}. See docs/guides/add-a-language.md.")
