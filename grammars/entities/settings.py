"""A TOML file of lexicon/, with errors that name the file."""

from typing import Any

from fst_pipe.errors import FstPipeError

from ..build import Build
from ..build.step import read_toml


class Settings(dict[str, Any]):
    """The keys of a TOML file in lexicon/. A missing key raises an error that names the file.

    The keys that the file lists in `from_cldr` come from CLDR, and its own values add to them.
    """

    def __init__(self, build: Build, file: str) -> None:
        super().__init__(build.toml(file))
        self._path = build.path(file)
        if keys := self.get("from_cldr"):
            self._take_from_cldr(keys, build.lang)

    def _take_from_cldr(self, keys: list[str], code: str) -> None:
        from ..cldr.keys import derived_keys, extended

        derived = derived_keys(code, self._path.name)
        own = read_toml(self._path)
        for key in keys:
            if key not in derived:
                raise self.error(f"CLDR gives no {key!r}, only {', '.join(derived) or 'nothing'}")
            self[key] = extended(derived[key], own[key]) if key in own else derived[key]

    def __missing__(self, key: str) -> Any:
        missing = f"the key {key!r}" if self._path.exists() else "the file"
        raise self.error(f"{missing} is missing")

    def error(self, cause: str) -> FstPipeError:
        return FstPipeError(f"{self._path}: {cause}. See docs/guides/add-a-language.md.")
