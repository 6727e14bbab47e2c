"""Runs a conversion's tasks on a Dask cluster, whose workers see the same files as the command."""

import logging
import pickle
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import described
from fst_pipe.reading.passages import BATCH_SIZE
from fst_pipe.tools.jobs.conversion import Conversion, Rendered
from fst_pipe.tools.jobs.folder import Task, settings_of
from fst_pipe.tools.jobs.installations import check_installations
from fst_pipe.tools.jobs.messages import WarningRelay, held_warnings

_log = logging.getLogger("fst_pipe")


class Outcome(NamedTuple):
    """How a task ended: converted, skipped as complete, or failed with an error message."""

    skipped: bool = False
    error_message: str = ""
    warnings: Sequence[str] = ()


class _Run(NamedTuple):
    """What all tasks share."""

    conversion: bytes  # Pickled, so that the scheduler loads no bundle.
    settings: str
    drafts: Path
    resume: bool


def outcomes(
    address: str, conversion: Conversion, tasks: Sequence[Task], drafts: Path, *, resume: bool
) -> Generator[Outcome, None, None]:
    """Run the tasks, and yield each outcome as it comes. Dask reassigns a dead worker's tasks."""
    run = _Run(pickle.dumps(conversion), settings_of(conversion), drafts, resume)
    relay = WarningRelay()
    with _connected(address) as client:
        from distributed import KilledWorker, as_completed

        check_installations(client)
        if not client.nthreads():
            _log.warning("the cluster has no worker yet: waiting for one.")
        # The largest go first, so that none is left to run alone at the end.
        ordered = sorted(tasks, key=lambda task: -task.path.stat().st_size)
        futures = _submitted(client, ordered, run)
        task_of = dict(zip(futures, ordered, strict=True))
        for future in as_completed(futures, loop=client.loop):  # type: ignore[no-untyped-call]
            try:
                outcome = future.result()
            except KilledWorker:
                cause = "several workers died on this file. Do they have enough memory?"
                outcome = Outcome(error_message=f"{task_of[future].path}: {cause}")
            except ImportError as error:
                raise FstPipeError(f"a worker lacks fst-pipe ({error}). Install it.") from error
            # Else Dask would do the task again if the worker that holds its result died.
            future.release()
            relay(outcome.warnings)
            yield outcome


def _submitted(client: Any, tasks: Sequence[Task], run: _Run) -> Any:
    """Submit the tasks, and return their futures.

    A worker that lacks fst-pipe may join at any time, and Dask reports nothing if it cannot
    unpickle a task. So the tasks go as bytes to a local function, which Dask sends as code.
    A failed import then comes back as that task's exception.
    """

    def unpack_and_convert(task: bytes, shared: bytes) -> object:
        convert, run = pickle.loads(shared)
        return convert(pickle.loads(task), run)

    packed, shared = list(map(pickle.dumps, tasks)), pickle.dumps((_convert, run))
    return client.map(unpack_and_convert, packed, shared=shared, pure=False)


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise UsageError("--scheduler needs Dask: pip install 'fst-pipe[dask]'") from None
    # Dask logs tracebacks for the faults that are reported here in a line.
    for name in "distributed", "distributed.client":
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    try:
        client = Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
    except (ValueError, TypeError) as error:
        raise UsageError(f"{address!r} is not an address such as tcp://host:8786.") from error
    except (OSError, RuntimeError) as error:
        raise FstPipeError(f"no Dask scheduler answers at {address}. Is it running?") from error
    try:
        with client:
            yield client
    except (CancelledError, ConnectionError, TimeoutError) as error:
        raise FstPipeError(
            f"the scheduler at {address} was lost, or cancelled the work. Go on with --resume."
        ) from error


def _convert(task: Task, run: _Run) -> Outcome:
    """Do one task, on a worker."""
    with held_warnings() as warnings:
        try:
            return Outcome(skipped=not _ensure_output(task, run), warnings=warnings)
        except FstPipeError as error:
            return Outcome(error_message=str(error), warnings=warnings)
        except OSError as error:
            return Outcome(error_message=described(error), warnings=warnings)


def _ensure_output(task: Task, run: _Run) -> bool:
    """Write the task's output. Return False if it was left as it is."""
    if not run.drafts.is_dir():
        raise FstPipeError(f"{task.output}: a worker cannot see this folder. It must be shared.")
    origin = task.origin(run.settings)
    if not task.is_due(origin, resume=run.resume):
        return False
    conversion: Conversion = pickle.loads(run.conversion)
    if settings_of(conversion) != run.settings:
        raise FstPipeError(
            f"{task.path}: a worker has another version of fst-pipe or of the bundle. "
            "Install the same one everywhere."
        )
    entries = conversion.entries(_rendered_batches(conversion, task, run))
    task.write(conversion, entries, origin, run.drafts)
    return True


def _rendered_batches(conversion: Conversion, task: Task, run: _Run) -> Iterator[Rendered]:
    """Convert the task's input, but stop if the run has ended.

    Dask cannot stop a task that has begun. A run that ends deletes its drafts folder, which is the
    sign to stop.
    """
    for batch in conversion.batches([task.input], BATCH_SIZE, check_language=True):
        if not run.drafts.is_dir():
            raise FstPipeError(f"{task.path}: the run was stopped.")
        yield conversion.render(batch)
