"""The tasks of a run on a Dask cluster, whose workers see the same files as the command."""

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
from fst_pipe.tools.jobs.messages import Relay, held_warnings

_log = logging.getLogger("fst_pipe")


class Outcome(NamedTuple):
    skipped: bool = False
    fault: str = ""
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
    """One for each task, as they end. Dask gives a dead worker's tasks to the others."""
    run = _Run(pickle.dumps(conversion), settings_of(conversion), drafts, resume)
    relay = Relay()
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
                outcome = Outcome(fault=f"{task_of[future].path}: {cause}")
            except ImportError as error:
                raise FstPipeError(f"a worker lacks fst-pipe ({error}). Install it.") from error
            # Else Dask would do the task again if the worker that holds its result died.
            future.release()
            relay(outcome.warnings)
            yield outcome


def _submitted(client: Any, tasks: Sequence[Task], run: _Run) -> Any:
    """A worker that cannot unpack a task drops out in silence, and one may join at any time.

    So a task is bytes, and a local function, which travels as code: a failed import comes back.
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
    with held_warnings() as warnings:
        try:
            return Outcome(skipped=not _ensure_output(task, run), warnings=warnings)
        except FstPipeError as error:
            return Outcome(fault=str(error), warnings=warnings)
        except OSError as error:
            return Outcome(fault=described(error), warnings=warnings)


def _ensure_output(task: Task, run: _Run) -> bool:
    """Whether there was anything to do."""
    if not run.drafts.is_dir():
        raise FstPipeError(f"{task.output}: a worker cannot see this folder. It must be shared.")
    origin = task.origin(run.settings)
    if run.resume and task.is_complete(origin):
        return False
    conversion: Conversion = pickle.loads(run.conversion)
    if settings_of(conversion) != run.settings:
        raise FstPipeError(
            f"{task.path}: a worker has another version of fst-pipe or of the bundle. "
            "Install the same one everywhere."
        )
    entries = conversion.entries(_while_wanted(conversion, task, run))
    task.write(conversion, entries, origin, run.drafts)
    return True


def _while_wanted(conversion: Conversion, task: Task, run: _Run) -> Iterator[Rendered]:
    """Dask cannot stop a task that has begun; but a run that ends takes its drafts away."""
    for batch in conversion.batches([task.input], BATCH_SIZE, check_language=True):
        if not run.drafts.is_dir():
            raise FstPipeError(f"{task.path}: the run was stopped.")
        yield conversion.render(batch)
