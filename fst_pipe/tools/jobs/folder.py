"""One output for each input file, with a record that tells a later run whether it is complete."""

import hashlib
import json
import secrets
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fst_pipe import __version__
from fst_pipe.engine.pipeline import converter_of
from fst_pipe.errors import UsageError
from fst_pipe.files import digest_of, remembered_digest, text_output, unpacked_name
from fst_pipe.formats import FORMATS
from fst_pipe.formats.writer import Entry
from fst_pipe.reading.documents.sources import SOURCES
from fst_pipe.tools.jobs.conversion import Conversion, Input

FORMAT_VERSION = 1
# Inside the output folder: the records, and the outputs that are being written.
_STATE_FOLDER = ".fst-pipe"


@dataclass(frozen=True)
class Task:
    """One input and its output. Paths are absolute, since another machine may do the work."""

    path: Path
    name: str
    output: Path
    record: Path
    guessed_source: str | None = None

    @property
    def input(self) -> Input:
        return Input(self.path, self.name, self.guessed_source)

    def origin(self, settings: str) -> dict[str, Any]:
        """What the output is made from. Call it first: the input may change while it is read."""
        made_from = {"input": digest_of(self.path), "name": self.name, "settings": settings}
        if self.guessed_source not in (None, "text"):
            made_from["source"] = str(self.guessed_source)
        return {"format_version": FORMAT_VERSION, **made_from}

    def is_complete(self, origin: dict[str, Any]) -> bool:
        """Whether an earlier run made the output from `origin`, and its files keep their sizes."""
        try:
            record = json.loads(self.record.read_bytes())
            sizes = {name: self.output.with_name(name).stat().st_size for name in record["sizes"]}
        except (OSError, ValueError, LookupError, TypeError):
            return False
        return self.output.name in sizes and record == origin | {"sizes": sizes}

    def write(
        self, conversion: Conversion, entries: Iterable[Entry], origin: dict[str, Any], drafts: Path
    ) -> None:
        """Write the output and its side files in `drafts`, then move and record them."""
        draft = Path(tempfile.mkdtemp(dir=drafts))
        try:
            conversion.writer().write(entries, draft / self.output.name)
            sizes = {file.name: file.stat().st_size for file in sorted(draft.iterdir())}
            self.record.unlink(missing_ok=True)
            for folder in self.output.parent, self.record.parent:
                folder.mkdir(parents=True, exist_ok=True)
            for name in sizes:
                (draft / name).replace(self.output.with_name(name))
            with text_output(self.record) as file:
                file.write(json.dumps(origin | {"sizes": sizes}) + "\n")
        except OSError as error:
            if error.filename and Path(error.filename).parent == draft:
                error.filename = str(self.output.with_name(Path(error.filename).name))
            raise
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def tasks_for(
    conversion: Conversion, inputs: Sequence[Input], given: Sequence[Path], folder: Path
) -> list[Task]:
    """One task for each input, with its output in `folder`.

    `given` has the paths on the command line. The outputs mirror the layout of a folder among them.
    """
    files = [each.path for each in inputs if each.path and each.path.is_file()]
    if len(files) < len(inputs):
        raise UsageError("one output per input needs files to read, not standard input or a pipe.")
    roots = [path for path in given if path.is_dir()]
    _check_output_folder(folder, roots)

    folder = folder.resolve()
    sources = {file.resolve() for file in files}
    tasks: dict[Path, Task] = {}
    for file, each, stem in zip(files, inputs, _output_stems(files, roots), strict=True):
        relative = f"{stem}{_extension(conversion, each)}"
        record = folder / _STATE_FOLDER / "records" / f"{relative}.json"
        task = Task(file.absolute(), each.name, folder / relative, record, each.guessed_source)
        if task.output in sources:
            raise UsageError(f"{task.output} is an input, and would be lost. Choose another -o.")
        if (earlier := tasks.setdefault(task.output, task)) is not task:
            raise UsageError(
                f"{earlier.path} and {task.path} would both be written to {task.output}. "
                "Give a folder that holds them both, or convert them apart."
            )
    return list(tasks.values())


def settings_of(conversion: Conversion) -> str:
    """A digest of all that shapes an output besides its input."""
    options = vars(conversion.options).copy()
    for table in "symbols", "from_symbols":
        options[table] = options[table] and digest_of(Path(options[table]))
    model = conversion.rescoring and conversion.rescoring.lm
    described = {name: getattr(conversion, name) for name in conversion.__dataclass_fields__} | {
        "pipeline": conversion.pipeline and converter_of(conversion.pipeline).fingerprint,
        "options": options,
        "rescoring": model and [repr(conversion.rescoring), remembered_digest(Path(model))],
        "version": __version__,
    }
    return hashlib.sha256(json.dumps(described, sort_keys=True).encode()).hexdigest()


@contextmanager
def drafts_in(folder: Path) -> Iterator[Path]:
    """A temporary folder for unfinished outputs, so that killed workers leave nothing behind."""
    drafts = folder.resolve() / _STATE_FOLDER / f"drafts-{secrets.token_hex(4)}"
    drafts.mkdir(parents=True)
    try:
        yield drafts
    finally:
        shutil.rmtree(drafts, ignore_errors=True)


def _check_output_folder(folder: Path, input_folders: Sequence[Path]) -> None:
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder} is a file. With one output per input, -o names a folder.")
    for root in input_folders:
        if folder.resolve().is_relative_to(root.resolve()):
            raise UsageError(f"{folder} lies in {root}, and would be read too. Choose another -o.")


def _output_stems(files: Sequence[Path], roots: Sequence[Path]) -> list[Path]:
    """Each file's path below its folder. The extension stays only where two files need it."""
    places = [
        next((file.relative_to(r) for r in roots if file.is_relative_to(r)), Path(file.name))
        for file in files
    ]
    bare = [place.with_name(unpacked_name(place).stem) for place in places]
    counts = Counter(bare)
    return [short if counts[short] == 1 else full for short, full in zip(bare, places, strict=True)]


def _extension(conversion: Conversion, each: Input) -> str:
    if conversion.rewrites(each) and (own := SOURCES[conversion.source_of(each)].extensions):
        return own[0]
    if conversion.embeds:
        return ".xml"
    return next(iter(FORMATS[conversion.format].extensions), ".txt")
