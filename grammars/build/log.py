"""The build's progress: two lines a language on the terminal, and the details in a file."""

import sys
import time
from pathlib import Path

import pywrapfst

from fst_pipe.engine.bundle import size_of

from .language import Language
from .step import Parts


class Log:
    """Logs one language's build. The file has each step that ran, its time and its FSTs' sizes."""

    def __init__(self, language: Language) -> None:
        self._lang = language.code
        self._path = language.work / "logs" / f"{language.code}.log"
        self._started = time.monotonic()
        self._step_started: float | None = None

    def start_step(self) -> None:
        if self._step_started is None:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.write_text("")
            self._tell(f"compiling; the details go to {self._path}")
        self._step_started = time.process_time()

    def end_step(self, name: str, parts: Parts) -> None:
        seconds = time.process_time() - (self._step_started or 0)
        with self._path.open("a", encoding="utf-8") as file:
            file.write(f"{name} took {seconds:.1f} s of processor time\n")
            for part, fst in parts.items():
                if isinstance(fst, pywrapfst.Fst):
                    size = size_of(fst)
                    file.write(f"  {part:32}{size['states']:9,} states{size['arcs']:11,} arcs\n")

    def wrote(self, folder: Path) -> None:
        self._tell(f"wrote {folder} in {time.monotonic() - self._started:.0f} s")

    def _tell(self, message: str) -> None:
        print(f"{self._lang}: {message}", file=sys.stderr, flush=True)
