"""One output for each input file, with a receipt that tells a later run whether it is complete."""

import hashlib
import json
import logging
import os
import secrets
import shutil
import stat
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from fst_pipe import __version__
from fst_pipe.access import made_from
from fst_pipe.engine.pipeline import converter_of
from fst_pipe.errors import UsageError
from fst_pipe.files import digest_of, drafts_for, remembered_digest, side_file, unpacked_name
from fst_pipe.formats import FORMATS
from fst_pipe.formats.writer import Entry
from fst_pipe.tools.jobs.conversion import Conversion, Input
from fst_pipe.tools.jobs.receipts import STATE_FOLDER, Receipt, receipt_path, receipt_text


@dataclass(frozen=True)
class Task:
    """One input and its output. Paths are absolute, since another machine may do the work."""

    path: Path
    name: str
    output: Path
    side_files: tuple[Path, ...]
    receipt: Path
    guessed_source: str | None = None

    @property
    def input(self) -> Input:
        return Input(self.path, self.name, self.guessed_source)

    def origin(self, settings: str) -> dict[str, str]:
        """What the output is made from. Call it first: the input may change while it is read."""
        origin = {"input": digest_of(self.path), "name": self.name, "settings": settings}
        if self.guessed_source not in (None, "text"):
            origin["source"] = str(self.guessed_source)
        return origin

    def is_due(self, origin: dict[str, str], *, resume: bool) -> bool:
        """Whether to write the output. A resumed run leaves one that is complete, or was edited.

        Raise if writing it would replace anything but what an earlier run wrote.
        """
        receipt = Receipt.read(self.receipt)
        if not (resume and (file := self._not_ours(receipt)) and file.name in receipt.files):
            self._check_replaceable(receipt)
            is_whole = all(self.output.with_name(name).exists() for name in receipt.files)
            return not (resume and is_whole and receipt.origin == origin)
        outdated = "" if receipt.origin == origin else ", though its input or options have changed"
        logging.getLogger("fst_pipe").warning(
            "%s was edited, so it is kept%s. Delete it to have it written again.", file, outdated
        )
        return False

    def write(
        self, conversion: Conversion, entries: Iterable[Entry], origin: dict[str, str], drafts: Path
    ) -> None:
        """Write the output and its side files in `drafts`, then move them, with their receipt."""
        is_copy = conversion.is_copy(self.input)
        with drafts_for(self.output, drafts) as own, made_from([self.path], is_copy=is_copy):
            (draft := own / "files").mkdir()
            conversion.writer(self.input).write(entries, draft / self.output.name)
            files = sorted(draft.iterdir())
            if is_copy and not self.path.stat().st_mode & stat.S_IWUSR:
                files[0].chmod(files[0].stat().st_mode & ~stat.S_IWUSR)
            (own / "receipt").write_text(receipt_text(origin, files))
            _mirror_folder(self.output.parent, self.path.parent)
            self.receipt.parent.mkdir(parents=True, exist_ok=True)
            self._check_replaceable(Receipt.read(self.receipt))
            # In this order, a run that is killed leaves no file that its receipt does not list.
            for file in self.output, *self.side_files:
                file.unlink(missing_ok=True)
            (own / "receipt").replace(self.receipt)
            for file in files:
                file.replace(self.output.with_name(file.name))

    def _not_ours(self, receipt: Receipt) -> Path | None:
        """A file in the way of the output, which is not as an earlier run left it."""
        present = (f for f in (self.output, *self.side_files) if f.exists() or f.is_symlink())
        return next((file for file in present if not receipt.vouches_for(file)), None)

    def _check_replaceable(self, receipt: Receipt) -> None:
        if not (file := self._not_ours(receipt)):
            return
        if file.name in receipt.files:
            raise UsageError(
                f"{file} was edited, and the edit would be lost. "
                "Keep it with --resume, or move it away."
            )
        raise UsageError(
            f"{file} is not from an earlier run, and would be lost. "
            "Move it away, or choose another -o."
        )


def tasks_for(
    conversion: Conversion, inputs: Sequence[Input], given: Sequence[Path], folder: Path
) -> list[Task]:
    """One task for each input, with its output in `folder`.

    `given` has the paths on the command line. The outputs mirror the layout of a folder among them.
    If it is empty, they mirror that of the folder which holds all the inputs.
    """
    files = [each.path for each in inputs if each.path and each.path.is_file()]
    if len(files) < len(inputs):
        raise UsageError("one output per input needs files to read, not standard input or a pipe.")
    roots = [path for path in given if path.is_dir()]
    _check_output_folder(folder, roots)

    folder = folder.resolve()
    sources = {file.resolve() for file in files}
    tasks: dict[Path, Task] = {}
    places = [_place_of(file, roots) for file in files] if given else _places_together(files)
    for file, each, name in zip(
        files, inputs, _output_names(conversion, inputs, places), strict=True
    ):
        output = folder / name
        sides = tuple(side_file(output, side) for side in FORMATS[conversion.format].side_files)
        receipt = receipt_path(folder, output)
        task = Task(file.absolute(), each.name, output, sides, receipt, each.guessed_source)
        if lost := sources.intersection([output, *sides]):
            raise UsageError(f"{min(lost)} is an input, and would be lost. Choose another -o.")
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
def drafts_in(folder: Path, given: Sequence[Path]) -> Iterator[Path]:
    """A temporary folder for unfinished outputs, so that killed workers leave nothing behind.

    If `folder` is new, it is as private as the folders among `given`.
    """
    mode = 0o777
    for root in filter(Path.is_dir, given):
        mode &= root.stat().st_mode
    folder.mkdir(mode | stat.S_IRWXU, parents=True, exist_ok=True)
    drafts = folder.resolve() / STATE_FOLDER / f"drafts-{secrets.token_hex(4)}"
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


def _mirror_folder(folder: Path, model: Path) -> None:
    """Make a folder and its parents, each as private as the input's folder that it mirrors."""
    if not folder.exists():
        _mirror_folder(folder.parent, model.parent)
        folder.mkdir(model.stat().st_mode & 0o777 | stat.S_IRWXU, exist_ok=True)


def _place_of(file: Path, roots: Sequence[Path]) -> Path:
    """A file's path below the folder that it was found in."""
    return next((file.relative_to(r) for r in roots if file.is_relative_to(r)), Path(file.name))


def _places_together(files: Sequence[Path]) -> list[Path]:
    paths = [file.parent.resolve() / file.name for file in files]
    root = os.path.commonpath([path.parent for path in paths])
    return [path.relative_to(root) for path in paths]


def _output_names(
    conversion: Conversion, inputs: Sequence[Input], places: Sequence[Path]
) -> Iterator[Path]:
    """The path of each output in its folder. A corrected file keeps its name.

    Others take their format's extension in place of their own, or after it if two files need that.
    """
    named = next(iter(FORMATS[conversion.format].extensions), ".txt")
    extension = ".xml" if conversion.embeds else named
    bare = [place.with_name(unpacked_name(place).stem) for place in places]
    counts = Counter(bare)
    for each, place, short in zip(inputs, places, bare, strict=True):
        stem = short if counts[short] == 1 else place
        yield place if conversion.rewrites(each) else Path(f"{stem}{extension}")
