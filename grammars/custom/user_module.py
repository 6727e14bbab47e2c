"""Runs a user's Python file in its own folder, and notes every file that it reads.

This changes the process for good, so it is only for a process that `bounded` has made.
"""

import os
import sys
import traceback
from collections.abc import Callable
from contextlib import chdir
from dataclasses import dataclass, field
from pathlib import Path
from types import CodeType
from typing import Any

import pynini
import pywrapfst

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.inputs import read_blocks

from .cache import IN_CACHE

_MISSING_FILE = FileNotFoundError, pywrapfst.FstIOError
# Audit events, and names in a user's code, that bring in something which cannot be watched.
_UNWATCHED_EVENTS = "subprocess.", "os.system", "os.fork", "socket.", "sqlite3.", "ctypes.dlopen"
_UNWATCHED_NAMES = (
    *({name} for name in ("Far", "FarReader", "SymbolTable", "environ", "getenv", "argv")),
    *({name} for name in ("today", "now", "localtime", "strftime", "random", "access")),
    *({fst_type, "read"} for fst_type in ("Fst", "VectorFst")),
)


@dataclass
class UserModule:
    """A grammar's file once it has run: what it defines, and what that depends on."""

    path: Path
    names: dict[str, Any] = field(default_factory=dict)  # All that it defines.
    grammar: object = None  # What its function `grammar` returned.
    files_read: set[Path] = field(default_factory=set)
    is_reusable: bool = True

    def __post_init__(self) -> None:
        self._source = "".join(read_blocks(self.path))
        self._file = self.path.absolute()
        self._folder = self._file.resolve().parent
        # Last, so that a neighbour called `string.py` does not break Python's own modules.
        sys.path.append(str(self._folder))
        sys.dont_write_bytecode = True
        self._is_running = True
        self._watch()
        try:
            self._run()
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            self._is_running = False
            raise self._located(error) from error
        self._is_running = False

    def line_of(self, text: str) -> int:
        """The first line that holds a text, or else 1."""
        lines = enumerate(self._source.splitlines(), 1)
        return next((number for number, line in lines if text in line), 1)

    def _run(self) -> None:
        try:
            self._run_in(self._folder)
        except _MISSING_FILE as error:
            # It may name its files from the folder where the command is run.
            self.is_reusable = False
            try:
                self._run_in(Path.cwd())
            except _MISSING_FILE:
                raise error from None

    def _run_in(self, folder: Path) -> None:
        names: dict[str, Any] = {"__name__": __name__, "__file__": str(self._file)}
        with chdir(folder), pynini.default_token_type("utf8"):
            exec(compile(self._source, self._file, "exec", dont_inherit=True), names)
            self.grammar = names["grammar"]() if callable(names.get("grammar")) else None
        self.names = names

    def _watch(self) -> None:
        sys.addaudithook(self._audit)
        # These raise no audit event. `os.stat` serves `Path.exists` and its like.
        for module, name in (pynini, "string_file"), (os, "stat"):
            setattr(module, name, self._noting(getattr(module, name)))

    def _is_watching(self) -> bool:
        return self._is_running and not IN_CACHE.get()

    def _noting(self, function: Callable[..., Any]) -> Callable[..., Any]:
        def noted(*arguments: Any, **options: Any) -> Any:
            self._note(arguments[0] if arguments else options.get("filename", options.get("path")))
            return function(*arguments, **options)

        return noted

    def _audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if not self._is_watching():
            return
        if event == "open":
            self._note(arguments[0])
        elif event in ("os.listdir", "os.scandir"):
            # An import lists the folder, but depends only on the module that it finds.
            if "importlib" not in sys._getframe(1).f_code.co_filename:
                self._note(arguments[0] or ".")
        elif event == "exec" and isinstance(code := arguments[0], CodeType):
            if not code.co_filename.startswith("<"):
                self._note(code.co_filename)
            if self._is_own(code.co_filename):
                names = _names_in(code)
                self.is_reusable &= not any(each <= names for each in _UNWATCHED_NAMES)
        elif event.startswith(_UNWATCHED_EVENTS):
            self.is_reusable = False

    def _note(self, file: object) -> None:
        if self._is_watching() and isinstance(file, str | bytes | os.PathLike):
            self.files_read.add(Path(os.fsdecode(file)).absolute())

    def _is_own(self, file: str) -> bool:
        """Whether a source file is the user's, and not a library that is installed beside it."""
        is_beside = Path(file).is_relative_to(self._folder) and "site-packages" not in file
        return is_beside or file == str(self._file)

    def _located(self, error: BaseException) -> FstPipeError:
        """The error as a message that names the last line of the user's files that was running."""
        places = [(f.filename, f.lineno) for f in traceback.extract_tb(error.__traceback__)]
        cause = f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError):
            places.append((str(error.filename), error.lineno))
            cause = f"{type(error).__name__}: {error.msg}"
        if isinstance(error, ImportError) and self._is_hidden(error):
            cause += f". Python has another module of that name: rename your {error.name}.py."
        for file, line in reversed(places):
            if file == str(self._file):
                return FstPipeError.at(self.path, line or 1, cause)
            if self._is_own(file):
                neighbour = self.path.parent / Path(file).relative_to(self._folder)
                return FstPipeError.at(neighbour, line or 1, cause)
        return FstPipeError(f"{self.path}: {cause}")

    def _is_hidden(self, error: ImportError) -> bool:
        neighbour = self._folder / f"{error.name}.py"
        return neighbour.exists() and error.path != str(neighbour)


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(each) for each in code.co_consts if isinstance(each, CodeType))
    return set(code.co_names).union(*inner)
