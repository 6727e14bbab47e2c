"""A language: a folder of data with a language.toml. That of lexicon/shared explains the keys."""

import re
from importlib import import_module
from pathlib import Path

from fst_pipe.errors import FstPipeError

from .places import CHECKOUT_WORK, DATA, user_work
from .sources import Source
from .step import SHARED, Step, read_toml

LANGUAGE_FILE = "language.toml"
CODE = re.compile("[a-z]{2,3}")
_GRAMMARS = __name__.removesuffix(".build.language")


def shipped_codes() -> list[str]:
    """The languages that a checkout has the sources of."""
    return sorted({path.parent.name for path in DATA.glob(f"*/{LANGUAGE_FILE}")} - {SHARED})


class Language:
    """The folder's settings, checked against the shared file's."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self._path = folder / LANGUAGE_FILE
        if not self._path.is_file():
            raise FstPipeError(
                f"{folder}: no language here ({LANGUAGE_FILE} is missing). "
                "Give a folder that `fst-pipe compile --new` wrote."
            )
        defaults = read_toml(DATA / SHARED / LANGUAGE_FILE) | {"name": ""}
        self.settings = defaults | read_toml(self._path)
        for key, value in self.settings.items():
            if key not in defaults:
                raise self.error(f"{key!r} means nothing here. Choose from: {', '.join(defaults)}")
            if not isinstance(value, type(defaults[key])):
                raise self.error(f"write {key} as in `{key} = {defaults[key]!r}`")
        self.code: str = self.settings["code"] or self.folder.name
        self.name: str = self.settings["name"]
        if not (self.name and CODE.fullmatch(self.code)):
            raise self.error("give the language's `name`, and a `code` of two or three letters")

    @property
    def is_shipped(self) -> bool:
        return self.folder.parent == DATA.resolve()

    @property
    def work(self) -> Path:
        """The folder of its cache and its log."""
        return CHECKOUT_WORK if self.is_shipped else user_work()

    def has(self, file: str) -> bool:
        return (self.folder / file).exists()

    def steps(self, key: str) -> list[Step]:
        """The functions of grammars/ that a key names."""
        steps = []
        for name in self.settings[key]:
            module, _, function = str(name).rpartition(".")
            try:
                steps.append(getattr(import_module(f"{_GRAMMARS}.{module}"), function))
            except (ModuleNotFoundError, AttributeError) as error:
                raise self.error(f"cannot load the step {name!r} of grammars/: {error}") from error
        return steps

    def own_sources(self) -> list[Source]:
        """Its dictionary, as a bundle credits it."""
        file, credit, licence = (self.settings[key] for key in ("dictionary", "credit", "licence"))
        return [Source("dictionary", file, file, "", credit, licence, [])] if file else []

    def error(self, cause: str) -> FstPipeError:
        return FstPipeError(f"{self._path}: {cause}.")
